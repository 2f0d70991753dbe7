import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  type ListState,
  type RowAction,
  Session,
} from '@carrel/web';
import { isZero, moneyText } from '../../cash/money';
import { recordLink } from '../../catalog/catalog-links';
import { patronLink } from '../links';
import { CIRCULATE } from '../permissions';
import { LoanActions, type LoanRow, titleOf } from './loan-actions';
import { dueText } from './loan-words';

export type LoanView = 'open' | 'past' | 'overdue';

const VIEWS: Record<LoanView, { label: string; empty: string; without: string[] }> = {
  open: {
    label: $localize`Open loans`,
    empty: $localize`Nothing is on loan.`,
    without: ['patron', 'card', 'endedAt'],
  },
  past: {
    label: $localize`Past loans`,
    empty: $localize`No loan has ended yet.`,
    without: ['patron', 'card'],
  },
  overdue: {
    label: $localize`Overdue loans`,
    empty: $localize`Nothing is overdue.`,
    without: ['checkedOutAt', 'endedAt'],
  },
};

/** Any list of loans. Its content is the list's filters. */
@Component({
  selector: 'staff-loan-table',
  imports: [Cell, Chip, DataTable, MatButton, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-searchLabel
      searchLabel="Title, barcode or card"
      [label]="words().label"
      [emptyText]="words().empty"
      [list]="list()"
      [columns]="columns()"
      [rowLink]="linkOf"
      [rowActions]="mayAct() ? rowActions : []"
      [(selection)]="selection"
    >
      <ng-content />
      <button bulkAction matButton (click)="renewSelected()" i18n>Renew selected</button>
      <ng-template uiCell="patron" [of]="list()" let-loan>
        @if (loan.patron; as patron) {
          <a [routerLink]="patronLink(patron)">{{ patron.name }}</a>
        }
      </ng-template>
      <ng-template uiCell="dueAt" [of]="list()" let-loan>
        {{ due(loan) }}
        @if (loan.isOverdue && view() === 'open') {
          <ui-chip tone="bad" i18n>Overdue</ui-chip>
        } @else if (loan.wasLost) {
          <ui-chip tone="bad" i18n>Lost</ui-chip>
        }
      </ng-template>
    </ui-data-table>
  `,
  styles: `
    ui-chip {
      margin-inline-start: 4px;
    }
  `,
})
export class LoanTable {
  readonly list = input.required<ListState<LoanRow>>();
  readonly view = input.required<LoanView>();

  private readonly actions = inject(LoanActions);
  private readonly dates = inject(Dates);
  private readonly session = inject(Session);

  protected readonly words = computed(() => VIEWS[this.view()]);
  protected readonly mayAct = computed(() => this.view() !== 'past' && this.session.may(CIRCULATE));
  protected readonly selection = linkedSignal<LoanRow[] | undefined>(() =>
    this.mayAct() ? [] : undefined,
  );
  protected readonly patronLink = patronLink;
  protected readonly linkOf = ({ item }: LoanRow): string | null => item && recordLink(item.record);
  protected readonly due = (loan: LoanRow): string => dueText(loan, this.dates);

  private readonly allColumns: Column<LoanRow>[] = [
    { id: 'title', label: $localize`Title`, value: titleOf },
    { id: 'barcode', label: $localize`Barcode`, value: (it) => it.item?.barcode, format: 'code' },
    {
      id: 'callNumber',
      label: $localize`Call number`,
      value: (it) => it.item?.callNumber,
      isHidden: true,
    },
    { id: 'patron', label: $localize`Patron`, value: (it) => it.patron?.name },
    {
      id: 'card',
      label: $localize`Card`,
      value: (it) => it.patron?.cardNumber,
      format: 'code',
      isHidden: true,
    },
    { id: 'dueAt', label: $localize`Due`, value: this.due, format: 'code', sortBy: 'DUE_AT' },
    {
      id: 'checkedOutAt',
      label: $localize`Checked out`,
      value: (it) => it.checkedOutAt,
      format: 'dateTime',
      sortBy: 'CHECKED_OUT_AT',
    },
    {
      id: 'endedAt',
      label: $localize`Ended`,
      value: (it) => it.endedAt,
      format: 'dateTime',
      sortBy: 'ENDED_AT',
    },
    { id: 'library', label: $localize`Library`, value: (it) => it.library.name, isHidden: true },
    { id: 'renewals', label: $localize`Renewals`, value: (it) => it.renewals, format: 'number' },
    {
      id: 'charges',
      label: $localize`Charges`,
      value: ({ charges }) => (isZero(charges) ? null : moneyText(charges)),
      format: 'number',
    },
  ];
  protected readonly columns = computed(() =>
    this.allColumns.filter(({ id }) => !this.words().without.includes(id)),
  );
  protected readonly rowActions: RowAction<LoanRow>[] = [
    { label: $localize`Renew`, icon: 'autorenew', run: (loan) => this.actions.renewRows([loan]) },
    { label: $localize`Mark lost`, icon: 'searchOff', run: (loan) => this.actions.markLost(loan) },
  ];

  protected renewSelected(): void {
    void this.actions.renewRows(this.selection() ?? []);
    this.selection.set([]);
  }
}
