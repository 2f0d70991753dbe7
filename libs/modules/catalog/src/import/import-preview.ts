import { AuthorisedValues, Libraries } from '@carrel/admin';
import {
  BatchRefusal,
  codeKey,
  formatCount,
  groupBy,
  Outcome,
  type PlannedRow,
  type Preview,
  quoted,
  RequestContext,
  type Upload,
} from '@carrel/core';
import {
  dataFields,
  MarcError,
  type MarcFile,
  type MarcRecord,
  openMarc,
  type ReadRecord,
} from '@carrel/marc';
import { Injectable } from '@nestjs/common';
import { In, IsNull } from 'typeorm';
import { ItemTypes } from '../item-types/item-types';
import { ItemStore } from '../items/item-store';
import { ITEM_FIELD_LIST } from '../items/item-values';
import { ITEM_TAG, kohaIdOf, withoutKohaFields } from '../records/koha-fields';
import { RecordStore } from '../records/record-store';
import { NO_TITLE, titleOf } from '../records/record-summary';
import { type CatalogImportSettings, RecordMatching } from './import-settings';
import { type Codes, IncomingItems, type KnownCodes } from './incoming-items';
import { matchKeysOf, RecordMatcher } from './record-matcher';
import { type Holdings, type Incoming, RowPlanner } from './row-planner';

const MAX_RECORDS = 500_000;

const codesOf = (codes: string[]): Codes => new Map(codes.map((code) => [codeKey(code), code]));

/** Plans the import of a MARC file. It reads the file twice, and holds one chunk at a time. */
@Injectable()
export class ImportPreview {
  constructor(
    private readonly libraries: Libraries,
    private readonly itemTypes: ItemTypes,
    private readonly authorisedValues: AuthorisedValues,
    private readonly matcher: RecordMatcher,
    private readonly records: RecordStore,
    private readonly items: ItemStore,
  ) {}

  async open(
    ctx: RequestContext,
    upload: Upload,
    settings: CatalogImportSettings,
  ): Promise<Preview> {
    const known = await this.knownCodes(ctx, settings);
    try {
      const file = await openMarc(upload, { maxRecords: MAX_RECORDS });
      // This first reading also meets any fault of the file as a whole, before a row is planned.
      return { ...(await survey(file, known)), chunks: this.plan(ctx, file, known, settings) };
    } catch (error) {
      throw error instanceof MarcError ? new BatchRefusal(error.code, error.message) : error;
    }
  }

  private async *plan(
    ctx: RequestContext,
    file: MarcFile,
    known: KnownCodes,
    settings: CatalogImportSettings,
  ): AsyncIterable<PlannedRow[]> {
    const matching = settings.match ?? RecordMatching.STANDARD;
    const overwrites = settings.overwrite ?? false;
    const planner = new RowPlanner({ overwrites, skipsRepeats: matching !== RecordMatching.NONE });
    const itemReader = new IncomingItems(known);
    for await (const chunk of file.records()) {
      const read = chunk.map((each) => incomingOf(each, itemReader));
      const incoming = read.filter((each) => 'marc' in each);
      const matches = await this.matcher.match(
        ctx,
        incoming.map(({ keys }) => keys),
        matching,
      );
      const ids = [
        ...new Set(matches.flatMap((match) => match?.candidates.map(({ id }) => id) ?? [])),
      ];
      const holdings = await this.holdings(ctx, incoming, ids, overwrites);
      let next = 0;
      yield read.map((each) =>
        'marc' in each ? planner.plan(each, matches[next++], holdings) : each,
      );
    }
  }

  private async holdings(
    ctx: RequestContext,
    incoming: Incoming[],
    ids: number[],
    needsMarc: boolean,
  ): Promise<Holdings> {
    const barcodes = incoming.flatMap(({ items }) => items.flatMap(({ barcode }) => barcode ?? []));
    const uncoded = await this.items.find(ctx, { recordId: In(ids), barcode: IsNull() });
    return {
      marcs: await this.records.read(ctx, needsMarc ? ids : []),
      byBarcode: await this.items.byBarcodes(ctx, barcodes),
      uncoded: groupBy(uncoded, ({ recordId }) => recordId),
    };
  }

  private async knownCodes(
    ctx: RequestContext,
    settings: CatalogImportSettings,
  ): Promise<KnownCodes> {
    const [libraries, itemTypes] = [
      await this.libraries.all(ctx),
      await this.itemTypes.all(ctx),
    ].map((all) => codesOf([...all.values()].map(({ code }) => code)));
    const values = new Map<string, Codes>();
    for (const [, { category }] of ITEM_FIELD_LIST) {
      if (!category) continue;
      const listed = await this.authorisedValues.inCategory(ctx, category);
      values.set(category, codesOf(listed.map(({ value }) => value)));
    }
    return {
      libraries,
      itemTypes,
      values,
      defaultLibrary: defaultAmong(libraries, settings.defaultLibraryCode, 'library'),
      defaultItemType: defaultAmong(itemTypes, settings.defaultItemTypeCode, 'item type'),
    };
  }
}

function defaultAmong(codes: Codes, given: string | null | undefined, noun: string): string | null {
  if (!given) return null;
  const code = codes.get(codeKey(given));
  if (code) return code;
  throw new BatchRefusal(
    'UNKNOWN_DEFAULT',
    `There is no ${noun} ${quoted(given)} to be the default.`,
  );
}

async function survey(file: MarcFile, known: KnownCodes): Promise<Omit<Preview, 'chunks'>> {
  const itemReader = new IncomingItems(known);
  let totalRows = 0;
  let items = 0;
  for await (const chunk of file.records()) {
    totalRows += chunk.length;
    for (const each of chunk.filter((read) => 'record' in read)) {
      items += dataFields(each.record, ITEM_TAG).length;
      itemReader.read(each.record);
    }
  }
  const format = file.format === 'marcxml' ? 'MARCXML' : 'ISO 2709';
  const found = `Read as ${format}. Records: ${formatCount(totalRows)}. Items: ${formatCount(items)}.`;
  return { totalRows, notes: [found, ...itemReader.notes()] };
}

/** A record that can be planned, or the failed row of one that can't. */
function incomingOf(read: ReadRecord, itemReader: IncomingItems): Incoming | PlannedRow {
  const { position, offset } = read;
  const failed = (cause: string): PlannedRow => ({
    line: position,
    subjectId: null,
    label: `Record ${position}`,
    outcome: Outcome.FAILED,
    problems: [{ column: null, message: `Record ${position}, at ${offset}: ${cause}` }],
  });
  if ('problem' in read) return failed(read.problem);
  const marc: MarcRecord = withoutKohaFields(read.record);
  if (marc.fields.length === 0) return failed('It has items or a number, but no description.');
  const warnings =
    titleOf(marc) === NO_TITLE
      ? [...read.warnings, 'It has no title in field 245.']
      : read.warnings;
  const { items, problems } = itemReader.read(read.record);
  return {
    position,
    marc,
    keys: matchKeysOf(marc, kohaIdOf(read.record)),
    items,
    warnings: warnings.map((message) => ({ column: null, message })),
    itemProblems: problems,
  };
}
