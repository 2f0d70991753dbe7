import { type KohaView, localTime, nullColumns, sqlCase } from '@carrel/core';
import { ARTICLE_REQUEST_VIEW } from './article-requests/article-request-view';
import { HOLD_VIEWS } from './holds/hold-views';
import { LOAN_VIEWS } from './loans/loan-views';
import { RECALL_VIEW } from './recalls/recall-view';
import { RULE_VIEWS } from './rules/rule-views';

/** Carrel also counts holds and transfers, which would swell the totals of Koha's reports. */
const STATISTIC_TYPES = {
  CHECKOUT: 'issue',
  CHECKIN: 'return',
  SEEN: 'return',
  RENEWAL: 'renew',
  LOST: 'item_lost',
  PAYMENT: 'payment',
  WRITEOFF: 'writeoff',
  RECALL: 'recall',
  // Only a move from Koha brings these.
  LOCALUSE: 'localuse',
  ONSITE_CHECKOUT: 'onsite_checkout',
  ITEM_FOUND: 'item_found',
};

const collectionIn = (table: string): string =>
  `(SELECT collection_code FROM ${table} WHERE ${table}.id = item_id)`;

export const CIRCULATION_VIEWS: KohaView[] = [
  ...LOAN_VIEWS,
  ...HOLD_VIEWS,
  ...RULE_VIEWS,
  RECALL_VIEW,
  ARTICLE_REQUEST_VIEW,
  {
    name: 'branchtransfers',
    from: 'transfer',
    columns: {
      branchtransfer_id: 'id',
      itemnumber: 'item_id',
      daterequested: localTime('sent_at'),
      datesent: localTime('sent_at'),
      frombranch: 'from_library_code',
      datearrived: localTime('arrived_at'),
      datecancelled: localTime('cancelled_at'),
      tobranch: 'to_library_code',
      reason: sqlCase('reason', {
        MANUAL: 'Manual',
        HOLD: 'Reserve',
        RECALL: 'Recall',
        RETURN_HOME: 'ReturnToHome',
        ROTATION: 'RotatingCollection',
      }),
      ...nullColumns('comments cancellation_reason'),
    },
  },
  {
    name: 'statistics',
    from: 'circulation_statistic',
    where: `type IN ('${Object.keys(STATISTIC_TYPES).join("', '")}')`,
    columns: {
      datetime: localTime('happened_at'),
      branch: 'library_code',
      value: 'CAST(COALESCE(amount, 0) AS DECIMAL(16, 4))',
      type: sqlCase('type', STATISTIC_TYPES),
      other: "''",
      itemnumber: 'item_id',
      itemtype: 'item_type_code',
      location: 'location',
      borrowernumber: 'patron_id',
      ccode: `COALESCE(${collectionIn('item')}, ${collectionIn('deleted_item')})`,
      categorycode: 'category_code',
      ...nullColumns('proccode usercode illrequest_id interface'),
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
