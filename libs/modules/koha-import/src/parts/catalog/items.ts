import { shelfKeyOf } from '@carrel/catalog';
import { normaliseCode } from '@carrel/core';
import { dataFields, type Subfield } from '@carrel/marc';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import type { Values } from '../../moving/row-writer';
import { UniqueValues } from '../../moving/unique-values';
import { mendMarc } from './mend-marc';
import { addRecord, titled } from './records';

const KEY = 'itemnumber';

/** What Carrel has no column for stays a subfield of the item's 952, where exports and reports find it. */
const TEXT_SUBFIELDS = Object.entries({
  2: 'cn_source',
  3: 'materials',
  5: 'restricted',
  e: 'booksellerid',
  f: 'coded_location_qualifier',
  i: 'stocknumber',
  j: 'stack',
});
const DAY_SUBFIELDS = Object.entries({
  r: 'datelastseen',
  s: 'datelastborrowed',
  w: 'replacementpricedate',
});

/** What the views will count for each item among the rows that come with it. */
interface Counted {
  loans: Map<number, number>;
  renewals: Map<number, number>;
}

function raise(counts: Map<number, number>, id: number, by: number): void {
  if (by) counts.set(id, (counts.get(id) ?? 0) + by);
}

async function countedInLoans(move: Move): Promise<Counted> {
  const counted: Counted = { loans: new Map(), renewals: new Map() };
  for (const table of ['issues', 'old_issues'])
    await move.scan(table, KEY, (loan) => {
      raise(counted.loans, loan.id, 1);
      raise(counted.renewals, loan.id, loan.int('renewals_count') ?? loan.int('renewals') ?? 0);
    });
  return counted;
}

async function countedInStatistics(move: Move, ids: Set<number>): Promise<Counted> {
  const counted: Counted = { loans: new Map(), renewals: new Map() };
  if (ids.size > 0)
    await move.scan('statistics', KEY, (row) => {
      if (!ids.has(row.id)) return;
      raise(counted.loans, row.id, Number(row.raw('type') === 'issue'));
      raise(counted.renewals, row.id, Number(row.raw('type') === 'renew'));
    });
  return counted;
}

function otherSubfieldsOf(row: KohaRow, { loans, renewals }: Counted): Subfield[] {
  const earlier = (column: string, counted = 0): string | null => {
    const count = (row.int(column) ?? 0) - counted;
    return count > 0 ? String(count) : null;
  };
  const unmapped = row.text('more_subfields_xml');
  return [
    ...TEXT_SUBFIELDS.map(([code, column]) => ({ code, value: row.text(column) })),
    ...DAY_SUBFIELDS.map(([code, column]) => ({ code, value: row.day(column) })),
    { code: 'l', value: earlier('issues', loans.get(row.id)) },
    { code: 'm', value: earlier('renewals', renewals.get(row.id)) },
    { code: 'n', value: earlier('reserves') },
    ...(unmapped ? dataFields(mendMarc(unmapped).marc).flatMap((it) => it.subfields) : []),
  ].flatMap(({ code, value }) => (value ? { code, value: value.slice(0, 1000) } : []));
}

function detailsOf(row: KohaRow, counted: Counted): Values {
  const [callNumber, otherSubfields] = [row.text('itemcallnumber'), otherSubfieldsOf(row, counted)];
  return {
    id: row.id,
    location: row.text('location'),
    call_number: callNumber,
    shelf_key: shelfKeyOf({ callNumber, otherSubfields }),
    price: row.decimal('replacementprice'),
    acquisition_price: row.decimal('price'),
    lost_state: row.int('itemlost') ?? 0,
    damaged_state: row.int('damaged') ?? 0,
    withdrawn_state: row.int('withdrawn') ?? 0,
    not_for_loan_state: row.int('notforloan') ?? 0,
    lost_at: row.instant('itemlost_on'),
    damaged_at: row.instant('damaged_on'),
    withdrawn_at: row.instant('withdrawn_on'),
    collection_code: row.text('ccode'),
    copy_number: row.text('copynumber'),
    enumeration: row.text('enumchron'),
    acquired_on: row.day('dateaccessioned'),
    public_note: row.text('itemnotes'),
    staff_note: row.text('itemnotes_nonpublic'),
    url: row.text('uri'),
    other_subfields: otherSubfields.length > 0 ? JSON.stringify(otherSubfields) : null,
  };
}

async function bringItems(move: Move): Promise<number> {
  const { libraries, itemTypes, records } = move;
  const counted = await countedInLoans(move);
  const barcodes = new UniqueValues(32);
  const typesAreOnRecords = move.preference('item-level_itypes') === '0';
  const forNoNumber = (await move.highest('biblionumber', 'biblio', 'deletedbiblio', 'items')) + 1;
  return move.eachOfMany('items', KEY, (row) => {
    const recordId = row.int('biblionumber') || forNoNumber;
    if (!records.has(recordId)) {
      addRecord(move, recordId, titled(`[Record ${recordId} was missing in Koha]`), row);
      row.repaired('biblionumber', `Its record is gone, and record ${recordId} stands in.`);
    }
    const recordType = records.get(recordId) ?? null;
    const type =
      (typesAreOnRecords && itemTypes.find(recordType)) ||
      itemTypes.required(row, 'itype', recordType);
    const held = libraries.find(row.text('holdingbranch'));
    const home = libraries.required(row, 'homebranch', held ?? libraries.first());
    const barcode = normaliseCode(row.raw('barcode') ?? '');
    if (!barcode) row.kept('barcode', 'The item has no barcode.');
    const item = Object.assign(detailsOf(row, counted), {
      record_id: recordId,
      barcode: barcode ? barcodes.claim(row, 'barcode', barcode) : null,
      item_type_code: type,
      home_library_code: home,
      current_library_code: libraries.required(row, 'holdingbranch', home),
      updated_at: row.instant('timestamp'),
    });
    move.add('item', item, row);
    move.items.set(row.id, { recordId, type, home });
    if (!itemTypes.find(recordType)) records.set(recordId, type);
  });
}

async function bringDeletedItems(move: Move): Promise<number> {
  const ids = new Set<number>();
  await move.scan('deleteditems', KEY, ({ id }) => ids.add(id));
  const counted = await countedInStatistics(move, ids);
  return move.each('deleteditems', KEY, (row) => {
    const item = Object.assign(detailsOf(row, counted), {
      record_id: row.int('biblionumber') ?? 0,
      barcode: row.text('barcode'),
      item_type_code: row.text('itype') ?? '',
      home_library_code: row.text('homebranch') ?? '',
      current_library_code: row.text('holdingbranch') ?? '',
      deleted_at: row.instant('deleted_on') ?? row.instant('timestamp') ?? move.now,
    });
    move.add('deleted_item', item, row);
  });
}

export const ITEMS: Part = {
  step: 'Items',
  reads: ['items', 'deleteditems'],
  async bring(move) {
    move.tally('items', await bringItems(move), 'item');
    move.tally('deletedItems', await bringDeletedItems(move), 'deleted_item');
    await move.reserveIds('item', {
      id: await move.highest(KEY, 'deleteditems'),
      record_id: 0,
      item_type_code: '',
      home_library_code: '',
      current_library_code: '',
    });
  },
};
