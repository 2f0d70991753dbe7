import type { Invariant } from '@carrel/core';

const about =
  (subject: string) =>
  (rule: string, broken: string): Invariant => ({
    rule,
    subject,
    sql: `SELECT id FROM ${subject} WHERE ${broken}`,
  });
const [ofLoans, ofHolds, ofTransfers] = ['loan', 'hold', 'transfer'].map(about);

const HAS_PATRON = 'EXISTS (SELECT 1 FROM patron WHERE patron.id = patron_id)';
const SET_ASIDE = "state IN ('IN_TRANSIT', 'WAITING')";
const IS_OPEN = "state IN ('QUEUED', 'IN_TRANSIT', 'WAITING')";

export const CIRCULATION_INVARIANTS: Invariant[] = [
  // With the unique index on the mark, this is what keeps an item to one loan.
  ofLoans(
    'A loan is marked on its item for just as long as it is open.',
    'IF(ended_at IS NULL, item_id IS NULL OR NOT open_item_id <=> item_id, open_item_id IS NOT NULL)',
  ),
  ofLoans('An open loan has a patron.', `ended_at IS NULL AND NOT ${HAS_PATRON}`),
  ofHolds(
    'A hold has an end just when it is no longer open.',
    `(${IS_OPEN}) = (ended_at IS NOT NULL)`,
  ),
  ofHolds(
    'An open hold has a patron and a record.',
    `${IS_OPEN} AND (record_id IS NULL OR NOT ${HAS_PATRON})`,
  ),
  ofHolds(
    'A hold that is waiting or on its way has an item of its record.',
    `${SET_ASIDE} AND NOT EXISTS (SELECT 1 FROM item WHERE item.id = item_id AND item.record_id = hold.record_id)`,
  ),
  ofHolds(
    'An item that is set aside for a hold is not on loan.',
    `${SET_ASIDE} AND EXISTS (SELECT 1 FROM loan WHERE open_item_id = hold.item_id)`,
  ),
  {
    rule: 'An item is set aside for one hold or recall at most.',
    subject: 'item',
    sql: `SELECT item_id AS id FROM (
        SELECT item_id FROM hold WHERE ${SET_ASIDE} UNION ALL SELECT item_id FROM recall WHERE ${SET_ASIDE}
      ) claims WHERE item_id IS NOT NULL GROUP BY item_id HAVING COUNT(*) > 1`,
  },
  ofTransfers(
    'A transfer is marked on its item for just as long as it is open.',
    'IF(COALESCE(arrived_at, cancelled_at) IS NULL, NOT open_item_id <=> item_id, open_item_id IS NOT NULL)',
  ),
];
