import { type KohaView, localDay, localTime, nullColumns, sqlCase } from '@carrel/core';

// The item is joined, and the IN repeats the test, so that a report can go from an item to its holds by index.
const WITH_ITEM = `hold LEFT JOIN item
  ON item.id = COALESCE(item_id, requested_item_id) AND (item_id = item.id OR requested_item_id = item.id)`;

const HOLD_COLUMNS = {
  reserve_id: 'hold.id',
  borrowernumber: 'patron_id',
  reservedate: localDay('placed_at'),
  biblionumber: 'hold.record_id',
  branchcode: 'pickup_library_code',
  cancellationdate: `IF(state IN ('CANCELLED', 'EXPIRED'), ${localDay('ended_at')}, NULL)`,
  cancellation_reason: sqlCase('state', { EXPIRED: 'EXPIRED' }),
  reservenotes: 'note',
  priority: `IF(state = 'QUEUED', (SELECT COUNT(*) FROM hold ahead WHERE ahead.record_id = hold.record_id
    AND ahead.state = 'QUEUED' AND (ahead.sort_key, ahead.id) <= (hold.sort_key, hold.id)), 0)`,
  // A hold that was never picked up stays W, which is how Koha's reports find those.
  found: sqlCase(
    'state',
    { WAITING: 'W', IN_TRANSIT: 'T', FILLED: 'F' },
    "IF(ended_at IS NOT NULL AND waiting_since IS NOT NULL, 'W', NULL)",
  ),
  timestamp: localTime('COALESCE(ended_at, placed_at)'),
  itemnumber: 'item.id',
  waitingdate: 'waiting_since',
  expirationdate: 'COALESCE(pickup_by, expires_on)',
  patron_expiration_date: 'expires_on',
  item_level_hold: 'requested_item_id IS NOT NULL',
  suspend: '0',
  lowestPriority: '0',
  non_priority: '0',
  ...nullColumns(`notificationdate reminderdate suspend_until itemtype item_group_id hold_group_id
    desk_id deleted_biblionumber`),
};

export const HOLD_VIEWS: KohaView[] = [
  { name: 'reserves', from: WITH_ITEM, where: 'ended_at IS NULL', columns: HOLD_COLUMNS },
  { name: 'old_reserves', from: WITH_ITEM, where: 'ended_at IS NOT NULL', columns: HOLD_COLUMNS },
];
