import { CatalogRecord, RecordStore } from '@carrel/catalog';
import {
  Database,
  groupBy,
  indexBy,
  ok,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { type MarcRecord, recordErrors } from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { pathOf, type StoredFile } from './stored-file.entity';

const LINK_TAG = '856';

type MarcField = MarcRecord['fields'][number];

const linksTo =
  ({ hash }: Pick<StoredFile, 'hash'>) =>
  (field: MarcField): boolean =>
    field.tag === LINK_TAG &&
    'subfields' in field &&
    field.subfields.some(({ code, value }) => code === 'u' && value.includes(hash));

/** Links from records to files, in 856$u. The MARC decides: a cataloguer may take a link out. */
@Injectable()
export class FileLinks {
  constructor(
    private readonly db: Database,
    private readonly records: RecordStore,
  ) {}

  async recordsOf(ctx: RequestContext, file: StoredFile): Promise<CatalogRecord[]> {
    const linked = await ctx.load('file records', file.id, async (fileIds) => {
      const links = await this.db.query<{ fileId: number; id: number }>(
        ctx,
        'SELECT file_id AS fileId, record_id AS id FROM stored_file_record WHERE file_id IN (?)',
        [fileIds],
      );
      const ids = links.map(({ id }) => id);
      const marc = ids.length > 0 ? await this.records.read(ctx, ids) : undefined;
      const records = indexBy(await this.db.find(ctx, CatalogRecord, ids), ({ id }) => id);
      return groupBy(
        links.map(({ fileId, id }) => ({ fileId, marc: marc?.get(id), record: records.get(id) })),
        ({ fileId }) => fileId,
      );
    });
    return (linked ?? []).flatMap(({ marc, record }) =>
      record && marc?.fields.some(linksTo(file)) ? [record] : [],
    );
  }

  /** It reads every item, which only the deletion of a file has to wait for. */
  async titleOfLinkingItem(ctx: RequestContext, { hash }: StoredFile): Promise<string | undefined> {
    const [item] = await this.db.query<{ title: string }>(
      ctx,
      'SELECT title FROM item JOIN record ON record.id = record_id WHERE INSTR(url, ?) LIMIT 1',
      [hash],
    );
    return item?.title;
  }

  async add(
    tx: Transaction,
    file: StoredFile,
    id: number,
    { site, label }: { site: string; label: string },
  ): Promise<Result<null>> {
    const before = (await this.records.read(tx, [id])).get(id);
    if (!before) return refuse('NOT_FOUND', 'There is no such record.', 'recordId');
    await this.db.execute(tx, 'INSERT IGNORE INTO stored_file_record VALUES (?, ?)', [file.id, id]);
    if (before.fields.some(linksTo(file))) return ok();
    const subfields = [
      { code: 'u', value: site + pathOf(file) },
      { code: 'y', value: label },
    ];
    const link = { tag: LINK_TAG, ind1: '4', ind2: ' ', subfields };
    const [fault] = recordErrors({ ...before, fields: [link] });
    if (fault) return refuse('INVALID', fault.message, 'label');
    const place = before.fields.findLastIndex(({ tag }) => tag <= LINK_TAG) + 1;
    const after = { ...before, fields: before.fields.toSpliced(place, 0, link) };
    await this.records.replace(tx, [{ id, before, after }]);
    return ok();
  }

  async remove(tx: Transaction, file: StoredFile, id: number): Promise<Result<null>> {
    const before = (await this.records.read(tx, [id])).get(id);
    if (!before?.fields.some(linksTo(file)))
      return refuse('NOT_FOUND', 'The file is not attached to that record.', 'recordId');
    const after = { ...before, fields: before.fields.filter((field) => !linksTo(file)(field)) };
    await this.records.replace(tx, [{ id, before, after }]);
    return ok();
  }
}
