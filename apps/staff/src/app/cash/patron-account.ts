import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import {
  Cell,
  type Column,
  DataTable,
  DayTimePipe,
  listState,
  query,
  type RowOf,
} from '@carrel/web';
import {
  AccountBalanceDocument,
  AccountLinesDocument,
  type AccountLinesQuery,
} from './generated/account';
import { MoneyPipe, moneyText } from './money';

const TYPES: Partial<Record<string, string>> = {
  OVERDUE: $localize`Overdue fine`,
  LOST: $localize`Lost item`,
};

/** A patron's charges, each with the entries that make it up. */
@Component({
  selector: 'staff-patron-account',
  imports: [Cell, DataTable, DayTimePipe, MoneyPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-data-table
      i18n-label
      label="Account"
      i18n-emptyText
      emptyText="Nothing has been charged."
      [searchLabel]="null"
      [list]="lines"
      [columns]="columns"
    >
      @if (balance.data()?.patron; as patron) {
        <h2 i18n>Balance: {{ patron.balance | money }}</h2>
      }
      <ng-template uiCell="entries" [of]="lines" let-line>
        @for (entry of line.entries; track entry.id) {
          <p class="small">
            <span class="muted">{{ entry.createdAt | dayTime }}</span>
            {{ kinds[entry.kind] }} {{ entry.amount | money }}
            @if (entry.reason) {
              ({{ entry.reason }})
            }
          </p>
        }
      </ng-template>
    </ui-data-table>
  `,
  styles: `
    h2 {
      padding: 6px 4px;
    }
  `,
})
export class PatronAccount {
  readonly patronId = input.required<string>();

  protected readonly balance = query(AccountBalanceDocument, () => ({ id: this.patronId() }));
  protected readonly lines = listState(AccountLinesDocument, {
    id: 'account',
    sort: { field: 'CREATED_AT', direction: 'DESC' },
    variables: () => ({ patronId: this.patronId() }),
  });
  protected readonly kinds = {
    CREATE: $localize`Charged`,
    INCREASE: $localize`Raised`,
    DECREASE: $localize`Lowered`,
  };
  protected readonly columns: Column<RowOf<AccountLinesQuery>>[] = [
    {
      id: 'type',
      label: $localize`Charge`,
      value: ({ type }) => TYPES[type] ?? type,
      sortBy: 'TYPE',
    },
    { id: 'description', label: $localize`For`, value: (line) => line.description },
    {
      id: 'barcode',
      label: $localize`Barcode`,
      value: (line) => line.item?.barcode,
      format: 'code',
      isHidden: true,
    },
    {
      id: 'createdAt',
      label: $localize`Date`,
      value: (line) => line.createdAt,
      format: 'dateTime',
      sortBy: 'CREATED_AT',
    },
    {
      id: 'entries',
      label: $localize`Entries`,
      value: (line) => line.entries.map(({ amount }) => moneyText(amount)).join('; '),
    },
    {
      id: 'amount',
      label: $localize`Amount`,
      value: (line) => moneyText(line.amount),
      format: 'number',
    },
  ];
}
