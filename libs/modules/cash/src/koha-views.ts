import { type KohaView, nullColumns, sqlCase } from '@carrel/core';

const AMOUNT = '(SELECT SUM(amount) FROM account_entry WHERE line_id = account_line.id)';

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
      amount: AMOUNT,
      amountoutstanding: AMOUNT,
      description: 'description',
      accounttype: 'type',
      debit_type_code: 'type',
      branchcode: 'library_code',
      ...nullColumns(
        'credit_type_code credit_number status payment_type note manager_id register_id interface',
      ),
    },
  },
  {
    name: 'account_offsets',
    from: 'account_entry',
    columns: {
      id: 'id',
      debit_id: 'line_id',
      type: sqlCase('kind', {
        CREATE: 'CREATE',
        INCREASE: 'OVERDUE_INCREASE',
        DECREASE: 'OVERDUE_DECREASE',
      }),
      amount: 'amount',
      created_on: 'created_at',
      ...nullColumns('credit_id'),
    },
  },
];
