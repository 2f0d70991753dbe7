import { type KohaView, localTime, sqlCase } from '@carrel/core';
import { RecallState } from './recall.entity';

const STATUSES = Object.fromEntries(
  Object.values(RecallState).map((state) => [state, state.toLowerCase()]),
);
const IS_OVERDUE = `state = 'REQUESTED' AND EXISTS (
  SELECT 1 FROM loan WHERE loan.id = loan_id AND loan.ended_at IS NULL AND due_at < UTC_TIMESTAMP())`;

export const RECALL_VIEW: KohaView = {
  name: 'recalls',
  from: 'recall',
  columns: {
    recall_id: 'id',
    patron_id: 'patron_id',
    created_date: localTime('placed_at'),
    biblio_id: 'record_id',
    pickup_library_id: 'pickup_library_code',
    completed_date: localTime('ended_at'),
    notes: 'note',
    priority: 'NULL',
    status: `IF(${IS_OVERDUE}, 'overdue', ${sqlCase('state', STATUSES)})`,
    timestamp: localTime('COALESCE(ended_at, placed_at)'),
    item_id: 'COALESCE(item_id, requested_item_id)',
    waiting_date: 'waiting_since',
    expiration_date: 'COALESCE(pickup_by, expires_on)',
    completed: 'ended_at IS NOT NULL',
    item_level: 'requested_item_id IS NOT NULL',
  },
};
