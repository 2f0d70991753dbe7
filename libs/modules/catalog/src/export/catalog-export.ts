import { ApiError, BatchStore, Database, inChunks, RequestContext } from '@carrel/core';
import { MARCXML_HEAD, MARCXML_TAIL, type MarcRecord, toIso2709, toMarcXml } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { Field, ID, ObjectType } from '@nestjs/graphql';
import { CATALOG_IMPORT } from '../import/catalog-import';
import { ItemStore } from '../items/item-store';
import { itemField } from '../items/item-subfields';
import { withKohaFields } from '../records/koha-fields';
import { RecordStore } from '../records/record-store';
import { titleOf } from '../records/record-summary';

const RECORDS_AT_A_TIME = 250;
const MOST_NAMED = 100;

export const EXPORT_FORMATS = ['marc', 'marc8', 'marcxml'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** With neither, the whole catalogue. */
export interface ExportScope {
  batchId?: number | null;
  recordId?: number | null;
}

@ObjectType({ description: 'A record that ISO 2709 has no room for.' })
export class OversizeRecord {
  @Field(() => ID, { description: "The record's number." })
  id!: number;

  @Field({ description: 'Its title.' })
  title!: string;

  @Field({ description: 'What is too long, and by how much.' })
  message!: string;
}

type Chunk = { id: number; marc: MarcRecord }[];
export type ExportedRecords = AsyncIterable<Chunk>;

function asIso2709(
  chunk: Chunk,
  format: ExportFormat,
  report: (record: OversizeRecord) => void,
): Buffer {
  const pieces: Buffer[] = [];
  for (const { id, marc } of chunk) {
    const written = toIso2709(marc, format === 'marc8' ? 'marc8' : 'utf8');
    if (written.ok) pieces.push(written.bytes);
    else report({ id, title: titleOf(marc), message: written.message });
  }
  return Buffer.concat(pieces);
}

/** Writes records with their items in 952 and their numbers in 999 $c, as Koha does. */
@Injectable()
export class CatalogExport {
  constructor(
    private readonly db: Database,
    private readonly batches: BatchStore,
    private readonly records: RecordStore,
    private readonly items: ItemStore,
  ) {}

  /** The records in the order of their numbers. An unknown batch or record is refused at once. */
  async select(ctx: RequestContext, scope: ExportScope): Promise<ExportedRecords> {
    const { batchId, recordId } = scope;
    if (recordId != null) {
      if ((await this.records.read(ctx, [recordId])).size === 0)
        throw new ApiError('NOT_FOUND', 'There is no such record.', 404);
      return this.read(ctx, [[recordId]]);
    }
    if (batchId == null) return this.read(ctx, this.allIds(ctx));
    if ((await this.batches.find(ctx, batchId))?.kind !== CATALOG_IMPORT)
      throw new ApiError('NOT_FOUND', 'There is no MARC import with that batch number.', 404);
    const rows = await this.db.query<{ id: number }>(
      ctx,
      'SELECT DISTINCT subject_id AS id FROM batch_row WHERE batch_id = ? AND subject_id IS NOT NULL ORDER BY id',
      [batchId],
    );
    return this.read(
      ctx,
      inChunks(
        rows.map(({ id }) => id),
        RECORDS_AT_A_TIME,
      ),
    );
  }

  /** The file, piece by piece. A record that does not fit the format is reported and left out. */
  async *file(
    records: ExportedRecords,
    format: ExportFormat,
    report: (record: OversizeRecord) => void,
  ): AsyncIterable<Buffer> {
    if (format === 'marcxml') {
      yield Buffer.from(MARCXML_HEAD);
      for await (const chunk of records)
        yield Buffer.from(chunk.map(({ marc }) => toMarcXml(marc)).join(''));
      yield Buffer.from(MARCXML_TAIL);
      return;
    }
    for await (const chunk of records) yield asIso2709(chunk, format, report);
  }

  /** A download can't say afterwards what it lacks, so this finds out first. */
  async oversize(
    ctx: RequestContext,
    scope: ExportScope,
    format: ExportFormat,
  ): Promise<OversizeRecord[]> {
    const records = await this.select(ctx, scope);
    const found: OversizeRecord[] = [];
    if (format === 'marcxml') return found;
    for await (const chunk of records) {
      asIso2709(chunk, format, (record) => found.push(record));
      if (found.length >= MOST_NAMED) break;
    }
    return found.slice(0, MOST_NAMED);
  }

  private async *allIds(ctx: RequestContext): AsyncIterable<number[]> {
    for (let after = 0; ;) {
      const rows = await this.db.query<{ id: number }>(
        ctx,
        'SELECT id FROM record WHERE id > ? ORDER BY id LIMIT ?',
        [after, RECORDS_AT_A_TIME],
      );
      if (rows.length === 0) return;
      yield rows.map(({ id }) => id);
      after = rows[rows.length - 1].id;
    }
  }

  /** Each chunk's records that exist, with their items, in the order of their numbers. */
  async *read(ctx: RequestContext, chunks: AsyncIterable<number[]> | number[][]): ExportedRecords {
    for await (const ids of chunks) {
      const [marcs, items] = await Promise.all([
        this.records.read(ctx, ids),
        this.items.ofRecords(ctx, ids),
      ]);
      yield [...marcs].map(([id, marc]) => ({
        id,
        marc: withKohaFields(marc, id, (items.get(id) ?? []).map(itemField)),
      }));
    }
  }
}
