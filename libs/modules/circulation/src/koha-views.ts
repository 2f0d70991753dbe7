import { type KohaView, nullColumns, sqlCase } from '@carrel/core';

const LOAN_COLUMNS = {
  issue_id: 'id',
  borrowernumber: 'patron_id',
  itemnumber: 'item_id',
  date_due: 'due_at',
  branchcode: 'library_code',
  returndate: 'ended_at',
  lastreneweddate: 'renewed_at',
  renewals: 'renewals',
  renewals_count: 'renewals',
  issuedate: 'checked_out_at',
  timestamp: 'COALESCE(ended_at, renewed_at, checked_out_at)',
  onsite_checkout: '0',
  // A later renewal at the desk leaves the night's outcome behind.
  auto_renew_error:
    '(SELECT reason FROM automatic_renewal WHERE loan_id = loan.id AND renewals_after = loan.renewals)',
  note: 'note',
  notedate: 'noted_at',
  noteseen: 'is_note_seen',
  ...nullColumns('issuer_id unseen_renewals auto_renew'),
};

const HOLD_COLUMNS = {
  reserve_id: 'id',
  borrowernumber: 'patron_id',
  reservedate: 'DATE(placed_at)',
  biblionumber: 'record_id',
  branchcode: 'pickup_library_code',
  cancellationdate: "IF(state IN ('CANCELLED', 'EXPIRED'), DATE(ended_at), NULL)",
  reservenotes: 'note',
  priority: `IF(state = 'QUEUED', (SELECT COUNT(*) FROM hold ahead WHERE ahead.record_id = hold.record_id
    AND ahead.state = 'QUEUED' AND (ahead.sort_key, ahead.id) <= (hold.sort_key, hold.id)), 0)`,
  found: sqlCase('state', { WAITING: 'W', IN_TRANSIT: 'T', FILLED: 'F' }),
  timestamp: 'COALESCE(ended_at, placed_at)',
  itemnumber: 'COALESCE(item_id, requested_item_id)',
  waitingdate: 'waiting_since',
  expirationdate: 'COALESCE(pickup_by, expires_on)',
  patron_expiration_date: 'expires_on',
  item_level_hold: 'requested_item_id IS NOT NULL',
  suspend: '0',
  lowestPriority: '0',
  ...nullColumns(
    'notificationdate reminderdate suspend_until itemtype item_group_id desk_id cancellation_reason non_priority',
  ),
};

/** Koha keeps a row for each value of a rule. These are its names for ours. */
const RULE_VALUES = {
  issuelength: 'loan_length',
  lengthunit: 'LOWER(unit)',
  maxissueqty: 'max_loans',
  renewalsallowed: 'renewals_allowed',
  renewalperiod: 'renewal_length',
  auto_renew: 'renews_automatically',
  reservesallowed: 'max_holds',
  fine: 'fine',
  chargeperiod: 'fine_interval',
  chargeperiod_charge_at: 'charges_at_start',
  firstremind: 'grace_length',
  overduefinescap: 'fine_cap',
};

const RULE_NAMES = Object.keys(RULE_VALUES).map(
  (name, index) => `SELECT ${index} AS place, '${name}' AS name`,
);

export const CIRCULATION_VIEWS: KohaView[] = [
  { name: 'issues', from: 'loan', where: 'ended_at IS NULL', columns: LOAN_COLUMNS },
  { name: 'old_issues', from: 'loan', where: 'ended_at IS NOT NULL', columns: LOAN_COLUMNS },
  { name: 'reserves', from: 'hold', where: 'ended_at IS NULL', columns: HOLD_COLUMNS },
  { name: 'old_reserves', from: 'hold', where: 'ended_at IS NOT NULL', columns: HOLD_COLUMNS },
  {
    name: 'branchtransfers',
    from: 'transfer',
    columns: {
      branchtransfer_id: 'id',
      itemnumber: 'item_id',
      daterequested: 'sent_at',
      datesent: 'sent_at',
      frombranch: 'from_library_code',
      datearrived: 'arrived_at',
      datecancelled: 'cancelled_at',
      tobranch: 'to_library_code',
      reason: sqlCase('reason', {
        MANUAL: 'Manual',
        HOLD: 'Reserve',
        RETURN_HOME: 'ReturnToHome',
        ROTATION: 'RotatingCollection',
      }),
      ...nullColumns('comments cancellation_reason'),
    },
  },
  {
    name: 'statistics',
    from: 'circulation_statistic',
    columns: {
      datetime: 'happened_at',
      branch: 'library_code',
      type: `COALESCE(${sqlCase('type', { CHECKOUT: 'issue', CHECKIN: 'return', SEEN: 'return', RENEWAL: 'renew' })}, LOWER(type))`,
      itemnumber: 'item_id',
      itemtype: 'item_type_code',
      location: 'location',
      borrowernumber: 'patron_id',
      categorycode: 'category_code',
      ...nullColumns('proccode value other usercode ccode interface'),
    },
  },
  {
    name: 'circulation_rules',
    from: `circulation_rule CROSS JOIN (${RULE_NAMES.join(' UNION ALL ')}) AS names`,
    columns: {
      id: 'id * 100 + place',
      branchcode: 'library_code',
      categorycode: 'category_code',
      itemtype: 'item_type_code',
      rule_name: 'name',
      rule_value: `ELT(place + 1, ${Object.values(RULE_VALUES).join(', ')})`,
    },
  },
  {
    name: 'collections',
    from: 'rotating_collection',
    columns: {
      colId: 'id',
      colTitle: 'title',
      colDesc: 'description',
      colBranchcode: 'library_code',
    },
  },
  {
    name: 'collections_tracking',
    from: 'rotating_collection_item',
    columns: { collections_tracking_id: 'item_id', colId: 'collection_id', itemnumber: 'item_id' },
  },
];
