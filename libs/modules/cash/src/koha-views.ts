import { type KohaView, nullColumns, sqlCase } from '@carrel/core';

const OUTSTANDING = 'SELECT SUM(amount) FROM account_entry WHERE line_id = account_line.id';
const CORRECTED = `SELECT ${sqlCase('later.type', { VOID: 'VOID', CANCELLATION: 'CANCELLED', REFUND: 'REFUNDED' })}
  FROM account_line later WHERE later.corrects_id = account_line.id AND later.type <> 'PAYOUT' LIMIT 1`;
const IS_CREDIT = '(SELECT is_credit FROM account_line WHERE account_line.id = line_id)';

const TYPE_COLUMNS = {
  code: 'code',
  description: 'name',
  is_system: 'is_system',
  archived: 'is_archived',
};

export const CASH_VIEWS: KohaView[] = [
  {
    name: 'accountlines',
    from: 'account_line',
    columns: {
      accountlines_id: 'id',
      borrowernumber: 'patron_id',
      issue_id: 'loan_id',
      itemnumber: 'item_id',
      date: 'created_at',
      timestamp: 'created_at',
      amount: `(${OUTSTANDING} AND other_line_id IS NULL)`,
      amountoutstanding: `(${OUTSTANDING})`,
      description: 'description',
      accounttype: 'type',
      debit_type_code: 'IF(is_credit, NULL, type)',
      credit_type_code: 'IF(is_credit, type, NULL)',
      status: `(${CORRECTED})`,
      payment_type: 'payment_type_code',
      note: 'note',
      manager_id: 'actor_id',
      register_id: 'register_id',
      branchcode: 'library_code',
      // Koha stores none of these three, and receipts need them.
      tendered: 'tendered',
      quantity: 'quantity',
      payment_type_name: '(SELECT name FROM payment_type WHERE code = payment_type_code)',
      ...nullColumns('credit_number interface'),
    },
  },
  {
    name: 'account_offsets',
    from: 'account_entry',
    // Koha has one row where the ledger has a pair: that of the charge.
    where: `other_line_id IS NULL OR NOT ${IS_CREDIT}`,
    columns: {
      id: 'id',
      debit_id: `IF(${IS_CREDIT}, NULL, line_id)`,
      credit_id: `IF(${IS_CREDIT}, line_id, other_line_id)`,
      type: sqlCase('kind', {
        CREATE: 'CREATE',
        INCREASE: 'OVERDUE_INCREASE',
        DECREASE: 'OVERDUE_DECREASE',
        SETTLE: 'APPLY',
        APPLY: 'APPLY',
        RELEASE: 'VOID',
      }),
      amount: 'amount',
      created_on: 'created_at',
      // Indexed stand-ins for credit_id and debit_id, on the rows that have both.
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
      timestamp: 'created_at',
    },
  },
];
