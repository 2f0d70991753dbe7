import { type KohaView, localDay, localTime, nullColumns, sqlText } from '@carrel/core';

/** Koha's item prices have two decimals, and a notice prints them as they are. */
const inCents = (column: string): string => `CAST(${column} AS DECIMAL(18, 2))`;

/** A subfield of the 952 with which the item was imported. */
function imported(code: string): string {
  const path = `JSON_UNQUOTE(JSON_SEARCH(other_subfields COLLATE utf8mb4_bin, 'one', '${code}', NULL, '$[*].code'))`;
  return sqlText(
    `JSON_UNQUOTE(JSON_EXTRACT(other_subfields, REPLACE(${path}, '.code', '.value')))`,
  );
}

const importedNumber = (code: string): string => `CAST(${imported(code)} AS SIGNED)`;

/** Counts on from what the item's earlier system had counted. As in Koha, never is NULL. */
const countedOn = (code: string, count: string): string =>
  `NULLIF(COALESCE(${importedNumber(code)}, 0) + COALESCE(${count}, 0), 0)`;

const inStatistics = (table: string, value: string, types: string[]): string =>
  `(SELECT ${value} FROM circulation_statistic WHERE item_id = ${table}.id AND type IN ('${types.join("', '")}'))`;

/** What became of an item at the desk. */
interface Use {
  loans: string;
  renewals: string;
  lastLentOn: string;
}

function columnsOf(table: string, { loans, renewals, lastLentOn }: Use): KohaView['columns'] {
  const lastScan = inStatistics(table, localTime('MAX(happened_at)'), [
    'CHECKOUT',
    'CHECKIN',
    'SEEN',
    'TRANSFER_SENT',
  ]);
  return {
    itemnumber: 'id',
    biblionumber: 'record_id',
    biblioitemnumber: 'record_id',
    barcode: 'barcode',
    dateaccessioned: 'acquired_on',
    booksellerid: imported('e'),
    homebranch: 'home_library_code',
    price: inCents('acquisition_price'),
    replacementprice: inCents('price'),
    replacementpricedate: `CAST(${imported('w')} AS DATE)`,
    datelastborrowed: `COALESCE(${lastLentOn}, CAST(${imported('s')} AS DATE))`,
    datelastseen: `COALESCE(${lastScan}, CAST(${imported('r')} AS DATETIME), CAST(acquired_on AS DATETIME))`,
    stack: importedNumber('j'),
    notforloan: 'not_for_loan_state',
    damaged: 'damaged_state',
    damaged_on: localTime('damaged_at'),
    itemlost: 'lost_state',
    itemlost_on: localTime('lost_at'),
    withdrawn: 'withdrawn_state',
    withdrawn_on: localTime('withdrawn_at'),
    itemcallnumber: 'call_number',
    coded_location_qualifier: imported('f'),
    issues: `COALESCE(${importedNumber('l')}, 0) + ${loans}`,
    renewals: countedOn('m', renewals),
    reserves: countedOn('n', inStatistics(table, 'COUNT(*)', ['HOLD_FILLED'])),
    restricted: importedNumber('5'),
    itemnotes: 'public_note',
    itemnotes_nonpublic: 'staff_note',
    holdingbranch: 'current_library_code',
    location: 'location',
    permanent_location: 'location',
    cn_source: imported('2'),
    cn_sort: 'COALESCE(shelf_key, call_number)',
    ccode: 'collection_code',
    materials: imported('3'),
    uri: 'url',
    itype: 'item_type_code',
    enumchron: 'enumeration',
    copynumber: 'copy_number',
    stocknumber: imported('i'),
    ...nullColumns(
      'bookable localuse paidfor more_subfields_xml new_status exclude_from_local_holds_priority',
    ),
  };
}

const ofLoans = (value: string): string =>
  `(SELECT ${value} FROM loan WHERE loan.item_id = item.id)`;

export const ITEM_VIEWS: KohaView[] = [
  {
    name: 'items',
    from: 'item',
    columns: {
      ...columnsOf('item', {
        loans: ofLoans('COUNT(*)'),
        renewals: ofLoans('CAST(SUM(loan.renewals) AS SIGNED)'),
        lastLentOn: ofLoans(localDay('MAX(checked_out_at)')),
      }),
      onloan: `(SELECT ${localDay('due_at')} FROM loan WHERE open_item_id = item.id)`,
      timestamp: localTime('updated_at'),
      ...nullColumns('deleted_on'),
    },
  },
  {
    name: 'deleteditems',
    from: 'deleted_item',
    columns: {
      // Loans forget a deleted item, and the statistics do not.
      ...columnsOf('deleted_item', {
        loans: inStatistics('deleted_item', 'COUNT(*)', ['CHECKOUT']),
        renewals: inStatistics('deleted_item', 'COUNT(*)', ['RENEWAL']),
        lastLentOn: inStatistics('deleted_item', localDay('MAX(happened_at)'), ['CHECKOUT']),
      }),
      ...nullColumns('onloan'),
      timestamp: localTime('deleted_at'),
      deleted_on: localTime('deleted_at'),
    },
  },
];
