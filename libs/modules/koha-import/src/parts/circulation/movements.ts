import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';
import { UniqueValues } from '../../moving/unique-values';

const TRANSFER_REASONS: Record<string, string | undefined> = {
  Reserve: 'HOLD',
  Recall: 'RECALL',
  ReturnToHome: 'RETURN_HOME',
  ReturnToHolding: 'RETURN_HOME',
  RotatingCollection: 'ROTATION',
};

/** The others keep Koha's name, in capitals. */
const STATISTIC_TYPES: Record<string, string | undefined> = {
  issue: 'CHECKOUT',
  return: 'CHECKIN',
  renew: 'RENEWAL',
  item_lost: 'LOST',
};

/** Why a transfer that has not ended is no longer under way. */
function lapseOf(row: KohaRow, sentAt: string | null, latest: number | undefined): string | null {
  if (!sentAt) return 'It was never sent';
  return latest === row.id ? null : 'Its item was sent again';
}

async function bringTransfers(move: Move): Promise<void> {
  const key = 'branchtransfer_id';
  const latestOfItem = new Map<number | null, number>();
  await move.scan('branchtransfers', key, (row) => {
    const itemId = row.int('itemnumber');
    if (row.instant('datesent') && !row.instant('datearrived') && !row.instant('datecancelled'))
      latestOfItem.set(itemId, Math.max(row.id, latestOfItem.get(itemId) ?? 0));
  });
  const count = await move.each('branchtransfers', key, (row) => {
    const itemId = move.parent(row, 'itemnumber', move.items);
    if (itemId === null) return;
    const [sent, arrived, cancelled] = ['datesent', 'datearrived', 'datecancelled'].map((column) =>
      row.instant(column),
    );
    const lapse = !arrived && !cancelled && lapseOf(row, sent, latestOfItem.get(itemId));
    if (lapse) row.repaired(null, `${lapse}, so it is cancelled.`);
    const home = move.items.get(itemId)?.home;
    const transfer = {
      id: row.int(key),
      item_id: itemId,
      from_library_code: move.libraries.required(row, 'frombranch', home),
      to_library_code: move.libraries.required(row, 'tobranch', home),
      reason: TRANSFER_REASONS[row.text('reason') ?? ''] ?? 'MANUAL',
      sent_at: sent ?? row.instant('daterequested') ?? arrived ?? move.now,
      arrived_at: arrived,
      cancelled_at: lapse ? move.now : cancelled,
      open_item_id: arrived || cancelled || lapse ? null : itemId,
    };
    move.add('transfer', transfer, row);
  });
  move.tally('transfers', count, 'transfer');
}

async function bringCollections(move: Move): Promise<void> {
  const titles = new UniqueValues(100);
  const collections = await move.each('collections', 'colid', (row) => {
    const collection = {
      id: row.id,
      title: titles.claim(row, 'colTitle', row.text('coltitle') ?? `Collection ${row.id}`),
      description: row.text('coldesc'),
      library_code: move.libraries.optional(row, 'colbranchcode'),
    };
    move.add('rotating_collection', collection, row);
  });
  const items = await move.each('collections_tracking', 'collections_tracking_id', (row) => {
    const itemId = move.parent(row, 'itemnumber', move.items);
    if (itemId === null) return;
    const member = { item_id: itemId, collection_id: row.int('colid'), added_at: move.now };
    move.add('rotating_collection_item', member, row);
  });
  move.tally('rotatingCollections', collections, 'rotating_collection');
  move.tally('rotatingCollectionItems', items, 'rotating_collection_item');
}

async function bringStatistics(move: Move): Promise<void> {
  const count = await move.eachOfMany('statistics', 'datetime type itemnumber', (row) => {
    const [at, type] = [row.instant('datetime'), row.text('type')];
    if (!at || !type) return row.leftOut(null, 'It has no time or no type.');
    const statistic = {
      happened_at: at,
      type: STATISTIC_TYPES[type] ?? type.toUpperCase(),
      library_code: move.libraries.find(row.text('branch')) ?? row.text('branch') ?? '',
      // A later patron could get the number of one who is gone.
      patron_id: move.anyPatron(row, 'borrowernumber'),
      category_code: row.text('categorycode'),
      item_id: row.int('itemnumber'),
      item_type_code: row.text('itemtype'),
      location: row.text('location'),
      amount: row.decimal('value'),
    };
    move.add('circulation_statistic', statistic, row);
  });
  move.tally('statistics', count, 'circulation_statistic');
}

export const MOVEMENTS: Part = {
  step: 'Transfers and statistics',
  reads: ['branchtransfers', 'collections', 'collections_tracking', 'statistics'],
  async bring(move) {
    await bringTransfers(move);
    await bringCollections(move);
    await bringStatistics(move);
  },
};
