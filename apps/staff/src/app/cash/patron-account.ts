import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  Icon,
  listState,
  query,
  type RowAction,
  type RowOf,
  Session,
} from '@carrel/web';
import { SlipPrinter } from '../notices/writing/slips/slip-printer';
import { AccountActions } from './account-actions';
import {
  AccountBalanceDocument,
  AccountLinesDocument,
  type AccountLinesQuery,
} from './generated/account';
import { isZero, moneyOf, MoneyPipe, moneyText } from './money';
import { Refunds } from './refunds';

type Line = RowOf<AccountLinesQuery>;

const isUnpaid = ({ outstanding }: Line): boolean => Number(outstanding.amount) > 0;

function entryText({ kind, amount, reason, otherLineId }: Line['entries'][number]): string {
  const size = moneyText({ ...amount, amount: amount.amount.replace('-', '') });
  const other = otherLineId ?? '';
  const words = {
    CREATE: size,
    INCREASE: $localize`Raised by ${size}`,
    DECREASE: $localize`Lowered by ${size}`,
    SETTLE: $localize`${size} against no. ${other}`,
    APPLY: $localize`${size} against no. ${other}`,
    RELEASE: $localize`${size} released from no. ${other}`,
    CARRIED: $localize`${size} settled in Koha`,
  }[kind];
  return reason ? `${words} (${reason})` : words;
}

/** A patron's charges and credits, with what staff can do about them. */
@Component({
  selector: 'staff-patron-account',
  imports: [Cell, Chip, DataTable, Icon, MatButton, MoneyPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './patron-account.html',
})
export class PatronAccount {
  readonly patronId = input.required<string>();

  private readonly session = inject(Session);
  private readonly refunds = inject(Refunds);
  protected readonly actions = inject(AccountActions);
  protected readonly slips = inject(SlipPrinter);
  protected readonly isZero = isZero;
  protected readonly entryText = entryText;

  protected readonly balance = query(AccountBalanceDocument, () => ({ id: this.patronId() }));
  protected readonly lines = listState(AccountLinesDocument, {
    id: 'account',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    variables: () => ({ patronId: this.patronId() }),
  });
  protected readonly selected = signal<Line[]>([]);
  protected readonly unpaid = computed(() => this.selected().filter(isUnpaid));

  protected readonly columns: Column<Line>[] = [
    { id: 'type', label: $localize`Type`, value: (line) => line.typeName, sortBy: 'TYPE' },
    { id: 'id', label: $localize`No.`, value: (line) => line.id, format: 'code' },
    {
      id: 'createdAt',
      label: $localize`Date`,
      value: (line) => line.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    {
      id: 'description',
      label: $localize`Details`,
      value: ({ description, paymentType, note }) =>
        [description, paymentType?.name, note].filter(Boolean).join(' · '),
    },
    {
      id: 'barcode',
      label: $localize`Barcode`,
      value: (line) => line.item?.barcode,
      format: 'code',
      isHidden: true,
    },
    {
      id: 'entries',
      label: $localize`History`,
      value: (line) => line.entries.slice(1).map(entryText).join('; '),
    },
    {
      id: 'amount',
      label: $localize`Amount`,
      value: (line) => moneyText(line.amount),
      format: 'number',
    },
    {
      id: 'outstanding',
      label: $localize`Outstanding`,
      value: (line) => moneyText(line.outstanding),
      format: 'number',
    },
  ];

  protected readonly rowActions: RowAction<Line>[] = [
    {
      label: $localize`Pay this`,
      icon: 'payments',
      when: (line) => isUnpaid(line) && this.may('remaining_permissions'),
      run: (line) => this.settle('pay', [line]),
    },
    {
      label: $localize`Refund`,
      icon: 'undo',
      when: (line) => !isZero(line.refundable) && this.may('refund'),
      run: (line) => this.refunds.refund([line]),
    },
    {
      label: $localize`Void`,
      icon: 'block',
      when: (line) => line.canBeVoided && this.may('remaining_permissions'),
      run: (line) => this.actions.void(line),
    },
    {
      label: $localize`Print receipt`,
      icon: 'print',
      when: () => this.may('remaining_permissions'),
      run: (line) => this.slips.receipt(line),
    },
  ];

  protected may(permission: string): boolean {
    return this.session.may(`updatecharges.${permission}`);
  }

  protected async settle(how: 'pay' | 'writeOff', lines: Line[]): Promise<void> {
    const total = lines.reduce((sum, { outstanding }) => sum + Number(outstanding.amount), 0);
    const owed =
      lines.length === 1 ? lines[0].outstanding : moneyOf(total, lines[0].outstanding.currency);
    const lineIds = lines.map(({ id }) => id);
    if (await this.actions[how](this.patronId(), owed, lineIds)) this.selected.set([]);
  }
}
