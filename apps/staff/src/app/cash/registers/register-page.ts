import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  DayTimePipe,
  type Field,
  FieldInput,
  type FieldValue,
  listState,
  PageHeader,
  PageState,
  query,
  type RowAction,
  type RowOf,
  Session,
  Unreadable,
} from '@carrel/web';
import { SlipPrinter } from '../../notices/writing/slips/slip-printer';
import { isZero, MoneyPipe, moneyText } from '../money';
import { Refunds } from '../refunds';
import { CashUpForm } from './cash-up-form';
import { CASH_CRUMBS } from './crumbs';
import {
  CashUpsDocument,
  type CashUpsQuery,
  RegisterSummaryDocument,
  RegisterTransactionsDocument,
  type RegisterTransactionsQuery,
} from './generated/registers';
import { TakingsView } from './takings-view';

type Line = RowOf<RegisterTransactionsQuery>;
type PastCashUp = RowOf<CashUpsQuery>;

const NEWEST = { field: 'CREATED_AT', direction: 'DESC' } as const;

const refundableIn = ({ charges, isVoided }: Line): Line['charges'] =>
  isVoided ? [] : charges.filter(({ refundable }) => !isZero(refundable));

function purposeOf({ charges, corrects, note }: Line): string {
  const names = charges.map(({ quantity, typeName }) =>
    quantity ? `${quantity} × ${typeName}` : typeName,
  );
  const corrected = corrects && $localize`${corrects.typeName}, no. ${corrects.id}`;
  return [names.join(', '), corrected, note].filter(Boolean).join(' · ');
}

/** A credit is money coming in, so the ledger's sign is turned round. */
function flowOf({ amount }: Line, isIncome: boolean): string | null {
  return amount.amount.startsWith('-') === isIncome
    ? moneyText({ ...amount, amount: amount.amount.replace('-', '') })
    : null;
}

const figure = (
  id: 'income' | 'outgoings' | 'bankable' | 'difference',
  label: string,
): Column<PastCashUp> => ({
  id,
  label,
  format: 'number',
  value: ({ takings }) => {
    const amount = takings[id];
    return amount && moneyText({ amount, currency: takings.currency });
  },
});

/** Koha's "Transaction history for register". */
@Component({
  imports: [
    Cell,
    Chip,
    DataTable,
    DayTimePipe,
    FieldInput,
    MatButton,
    MoneyPipe,
    PageHeader,
    PageState,
    RouterLink,
    TakingsView,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './register-page.html',
  styles: `
    ui-field {
      width: 170px;
    }
  `,
})
export default class RegisterPage {
  readonly id = input.required<string>();

  private readonly slips = inject(SlipPrinter);
  private readonly refunds = inject(Refunds);
  protected readonly session = inject(Session);
  protected readonly cashUp = inject(CashUpForm);
  protected readonly crumbs = CASH_CRUMBS;
  protected readonly missing = $localize`There is no such register.`;
  protected readonly dayFields: Field[] = [
    { name: 'from', label: $localize`From`, kind: 'date' },
    { name: 'to', label: $localize`To`, kind: 'date' },
  ];

  protected readonly answer = query(RegisterSummaryDocument, () => ({ id: this.id() }));
  protected readonly transactions = listState(RegisterTransactionsDocument, {
    id: 'register-transactions',
    sort: NEWEST,
    filters: ['from', 'to'],
    variables: ({ from, to }) => ({ registerId: this.id(), from, to }),
  });
  protected readonly transactionsHeading = computed(() =>
    Object.keys(this.transactions.filters()).length > 0
      ? $localize`Transactions on the chosen days`
      : $localize`Transactions since the last cash-up`,
  );
  protected readonly columns: Column<Line>[] = [
    {
      id: 'type',
      label: $localize`Type`,
      value: ({ typeName, isVoided }) => (isVoided ? $localize`${typeName} (voided)` : typeName),
    },
    { id: 'id', label: $localize`No.`, value: (line) => line.id, format: 'code' },
    {
      id: 'createdAt',
      label: $localize`Date`,
      value: (line) => line.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    { id: 'for', label: $localize`For`, value: purposeOf },
    { id: 'patron', label: $localize`Patron`, value: (line) => line.patron?.name },
    { id: 'paymentType', label: $localize`Payment type`, value: (line) => line.paymentType?.name },
    {
      id: 'period',
      label: $localize`Cash-up`,
      value: (line) => line.period,
      format: 'number',
      isHidden: true,
    },
    { id: 'in', label: $localize`In`, value: (line) => flowOf(line, true), format: 'number' },
    { id: 'out', label: $localize`Out`, value: (line) => flowOf(line, false), format: 'number' },
  ];
  protected readonly rowActions: RowAction<Line>[] = [
    {
      label: $localize`Refund`,
      icon: 'undo',
      when: (line) =>
        refundableIn(line).length > 0 &&
        this.session.may(
          line.isOnAccount ? 'updatecharges.refund' : 'cash_management.anonymous_refund',
        ),
      run: (line) => this.refunds.refund(refundableIn(line), { registerId: this.id() }),
    },
    {
      label: $localize`Print receipt`,
      icon: 'print',
      when: (line) =>
        this.session.may(
          line.isOnAccount ? 'updatecharges.remaining_permissions' : 'cash_management.takepayment',
        ),
      run: (line) => this.slips.receipt(line),
    },
  ];

  protected readonly cashUps = listState(CashUpsDocument, {
    id: 'cash-ups',
    sort: NEWEST,
    variables: () => ({ registerId: this.id() }),
  });
  protected readonly linkOf = ({ id }: PastCashUp): string => `/cash/cash-ups/${id}`;
  protected readonly cashUpColumns: Column<PastCashUp>[] = [
    {
      id: 'period',
      label: $localize`Summary`,
      value: ({ period }) => $localize`Cash-up ${period}`,
    },
    {
      id: 'createdAt',
      label: $localize`Date`,
      value: (it) => it.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    { id: 'by', label: $localize`By`, value: (it) => it.actorName },
    { id: 'note', label: $localize`Note`, value: (it) => it.note },
    figure('income', $localize`Income`),
    figure('outgoings', $localize`Outgoings`),
    figure('bankable', $localize`To bank`),
    figure('difference', $localize`Difference`),
  ];

  protected setDay(name: string, day: FieldValue): void {
    if (!(day instanceof Unreadable))
      this.transactions.set({ [name]: day === null ? null : String(day) });
  }
}
