import { type KohaView, localTime, nullColumns, sqlCase } from '@carrel/core';

const OUTSTANDING = 'SELECT SUM(amount) FROM account_entry WHERE line_id = account_line.id';
const CORRECTED = `SELECT ${sqlCase('later.type', { VOID: 'VOID', CANCELLATION: 'CANCELLED', REFUND: 'REFUNDED' })}
  FROM account_line later WHERE later.corrects_id = account_line.id AND later.type <> 'PAYOUT' LIMIT 1`;
const FINE_STATUS = `IF(type = 'OVERDUE', (SELECT CASE WHEN ended_at IS NULL THEN 'UNRETURNED'
  WHEN was_lost THEN 'LOST' ELSE 'RETURNED' END FROM loan WHERE loan.id = loan_id), NULL)`;

/** What Koha called the types until 19.11. The others kept their codes. */
const OLD_TYPES = {
  PAYMENT: 'Pay',
  WRITEOFF: 'W',
  CREDIT: 'C',
  FORGIVEN: 'FOR',
  MANUAL: 'M',
  NEW_CARD: 'N',
  ACCOUNT: 'A',
  RESERVE: 'Res',
  PROCESSING: 'PF',
  RESERVE_EXPIRED: 'HE',
};

/** The ledger needs a payment type where Koha needed none. */
export const UNRECORDED_PAYMENT_TYPE = 'UNRECORDED';

// Both lines are joined, and the OR repeats a test, so that a report can go from either to its offsets by index.
const ENTRY_WITH_LINES = `account_entry entry
  LEFT JOIN account_line debit ON debit.id = line_id AND NOT debit.is_credit
  LEFT JOIN account_line credit ON credit.id = COALESCE(other_line_id, line_id) AND credit.is_credit
    AND (line_id = credit.id OR other_line_id = credit.id)`;

const TYPE_COLUMNS = {
  code: 'code',
  description: 'name',
  is_system: 'is_system',
  archived: 'is_archived',
};

export const CASH_VIEWS: KohaView[] = [
  {
    name: 'accountlines',
    from: 'account_line LEFT JOIN loan past ON past.id = loan_id AND past.ended_at IS NOT NULL',
    columns: {
      accountlines_id: 'account_line.id',
      borrowernumber: 'account_line.patron_id',
      issue_id: 'loan_id',
      old_issue_id: 'past.id',
      itemnumber: 'account_line.item_id',
      date: localTime('created_at'),
      timestamp: `(SELECT ${localTime('MAX(account_entry.created_at)')} FROM account_entry WHERE line_id = account_line.id)`,
      amount: `(${OUTSTANDING} AND other_line_id IS NULL)`,
      amountoutstanding: `(${OUTSTANDING})`,
      description: 'description',
      accounttype: sqlCase('type', OLD_TYPES, 'type'),
      debit_type_code: 'IF(is_credit, NULL, type)',
      credit_type_code: 'IF(is_credit, type, NULL)',
      status: `COALESCE((${CORRECTED}), ${FINE_STATUS})`,
      payment_type: `NULLIF(payment_type_code, '${UNRECORDED_PAYMENT_TYPE}')`,
      note: 'account_line.note',
      manager_id: 'actor_id',
      register_id: 'register_id',
      interface: "IF(actor_id IS NULL, 'cron', 'intranet')",
      branchcode: 'account_line.library_code',
      // Koha stores none of these three, and receipts need them.
      tendered: 'tendered',
      quantity: 'quantity',
      payment_type_name: '(SELECT name FROM payment_type WHERE code = payment_type_code)',
      ...nullColumns('credit_number accountno'),
    },
  },
  {
    name: 'account_offsets',
    from: ENTRY_WITH_LINES,
    // Koha has one row where the ledger has a pair: that of the charge.
    where: "(other_line_id IS NULL OR debit.id IS NOT NULL) AND kind <> 'CARRIED'",
    columns: {
      id: 'entry.id',
      debit_id: 'debit.id',
      credit_id: 'credit.id',
      type: sqlCase('kind', {
        CREATE: 'CREATE',
        INCREASE: 'OVERDUE_INCREASE',
        DECREASE: 'OVERDUE_DECREASE',
        SETTLE: 'APPLY',
        APPLY: 'APPLY',
        RELEASE: 'VOID',
      }),
      amount: 'amount',
      created_on: localTime('entry.created_at'),
      // For receipts: credit_id and debit_id without their joins, on the rows that have both.
      applied_credit_id: 'other_line_id',
      charged_line_id: 'line_id',
      is_initial: "kind = 'SETTLE'",
    },
  },
  {
    name: 'account_debit_types',
    from: 'account_type',
    where: 'NOT is_credit',
    columns: {
      ...TYPE_COLUMNS,
      can_be_invoiced: 'is_manual',
      can_be_sold: 'is_sold',
      default_amount: 'default_amount',
      restricts_checkouts: '1',
    },
  },
  {
    name: 'account_credit_types',
    from: 'account_type',
    where: 'is_credit',
    columns: { ...TYPE_COLUMNS, can_be_added_manually: 'is_manual', credit_number_enabled: '0' },
  },
  {
    name: 'cash_registers',
    from: 'cash_register',
    columns: {
      id: 'id',
      name: 'name',
      description: 'description',
      branch: 'library_code',
      branch_default: 'is_default',
      starting_float: 'starting_float',
      archived: 'is_archived',
    },
  },
  {
    name: 'cash_register_actions',
    from: 'cash_up',
    columns: {
      id: 'id',
      code: "'CASHUP'",
      register_id: 'register_id',
      manager_id: 'actor_id',
      amount:
        '(SELECT SUM(income - outgoings) FROM cash_up_total WHERE cash_up_id = cash_up.id AND is_cash)',
      timestamp: localTime('created_at'),
    },
  },
];
