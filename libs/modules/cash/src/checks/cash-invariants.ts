import type { Invariant } from '@carrel/core';

const LINES = `(SELECT line.*, COALESCE(SUM(amount), 0) AS outstanding,
    COALESCE(SUM(IF(other_line_id IS NULL, amount, 0)), 0) AS amount,
    COALESCE(SUM(kind = 'CREATE'), 0) AS beginnings, COALESCE(SUM(kind IN ('INCREASE', 'DECREASE')), 0) AS changes
  FROM (SELECT id, patron_id, type, is_credit, payment_type_code, register_id, period, tendered FROM account_line) line
  LEFT JOIN account_entry ON line_id = line.id
  GROUP BY line.id, patron_id, type, is_credit, payment_type_code, register_id, period, tendered) line`;

const ofLines = (rule: string, broken: string): Invariant => ({
  rule,
  subject: 'account line',
  sql: `SELECT id FROM ${LINES} WHERE ${broken}`,
});

const PAIRED = `account_entry JOIN account_line line ON line.id = line_id
  JOIN account_line other ON other.id = other_line_id AND kind <> 'CARRIED'`;

const ofPairs = (rule: string, broken: string): Invariant => ({
  rule,
  subject: 'account line',
  sql: `SELECT DISTINCT line.id FROM ${PAIRED} WHERE ${broken}`,
});

export const CASH_INVARIANTS: Invariant[] = [
  ofLines('Every line has one first entry.', 'beginnings <> 1'),
  ofLines(
    'No charge is negative or overpaid.',
    'NOT is_credit AND outstanding NOT BETWEEN 0 AND amount',
  ),
  ofLines(
    'No credit is used for more than it is worth.',
    'is_credit AND outstanding NOT BETWEEN amount AND 0',
  ),
  ofLines(
    'Sales, write-offs, refunds, voids, payouts and cancellations leave nothing open.',
    "type IN ('PURCHASE', 'WRITEOFF', 'REFUND', 'VOID', 'PAYOUT', 'CANCELLATION') AND outstanding <> 0",
  ),
  ofLines(
    'Money that changed hands has a payment type, and an amount that never moved.',
    `type IN ('PAYMENT', 'PURCHASE', 'PAYOUT') AND payment_type_code IS NULL
     OR payment_type_code IS NOT NULL AND changes > 0 OR tendered < -amount`,
  ),
  {
    rule: 'What is set against a charge is taken from a credit, to the same amount.',
    subject: 'account line',
    sql: `SELECT DISTINCT LEAST(line_id, other_line_id) AS id FROM account_entry
      WHERE other_line_id IS NOT NULL AND kind <> 'CARRIED'
      GROUP BY LEAST(line_id, other_line_id), GREATEST(line_id, other_line_id)
      HAVING SUM(amount) <> 0`,
  },
  {
    rule: 'No more is refunded or released than was set against a charge.',
    subject: 'account line',
    sql: `SELECT DISTINCT line.id FROM ${PAIRED} WHERE NOT line.is_credit
      GROUP BY line.id, other.id HAVING SUM(amount) > 0`,
  },
  ofPairs(
    'A credit settles only charges on its own account.',
    'line.is_credit = other.is_credit OR NOT (line.patron_id <=> other.patron_id)',
  ),
  ofPairs(
    'Only money that was received is paid out.',
    "line.type = 'PAYOUT' AND other.type NOT IN ('PAYMENT', 'PURCHASE')",
  ),
  {
    rule: "A register's money is in a cash-up, or in the one period after the last.",
    subject: 'account line',
    sql: `SELECT id FROM account_line line WHERE register_id IS NOT NULL
      AND (payment_type_code IS NULL OR COALESCE(period, 0) NOT BETWEEN 1
        AND 1 + (SELECT COUNT(*) FROM cash_up WHERE register_id = line.register_id))`,
  },
  {
    rule: 'Each cash-up agrees with the ledger, for every payment type.',
    subject: 'cash-up',
    sql: `SELECT DISTINCT id FROM (
        SELECT cash_up_id AS id, payment_type_code, income, outgoings FROM cash_up_total
        UNION ALL
        SELECT cash_up.id, payment_type_code, LEAST(amount, 0), -GREATEST(amount, 0)
        FROM cash_up JOIN account_line line USING (register_id, period)
        JOIN account_entry ON line_id = line.id AND other_line_id IS NULL
      ) sides GROUP BY id, payment_type_code HAVING SUM(income) <> 0 OR SUM(outgoings) <> 0`,
  },
  {
    rule: 'Each cash-up comes to the same by payment type as by purpose.',
    subject: 'cash-up',
    sql: `SELECT id FROM (
        SELECT cash_up_id AS id, income, outgoings FROM cash_up_total
        UNION ALL SELECT cash_up_id, -income, -outgoings FROM cash_up_purpose
      ) sides GROUP BY id HAVING SUM(income) <> 0 OR SUM(outgoings) <> 0`,
  },
];
