import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { MatIconButton } from '@angular/material/button';
import {
  addDays,
  Cell,
  Chip,
  type Column,
  DataTable,
  Dates,
  type Field,
  FieldInput,
  type FieldValue,
  Icon,
  ListFilter,
  listState,
  type RowOf,
} from '@carrel/web';
import { scopeChoices } from '../../../circulation/rules/scope-choices';
import { transportList } from '../words';
import { OverdueForecastDocument, type OverdueForecastQuery } from './generated/overdue';
import { scopeName } from './trigger-scope';

type Entry = RowOf<OverdueForecastQuery>;

const letterOf = ({ letterCode, transports }: Entry): string =>
  letterCode ? `${letterCode} · ${transportList(transports)}` : '';

@Component({
  imports: [Cell, Chip, DataTable, FieldInput, Icon, ListFilter, MatIconButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="row">
      <button matIconButton i18n-aria-label aria-label="The day before" (click)="move(-1)">
        <ui-icon name="chevronLeft" />
      </button>
      <ui-field [field]="dayField" [value]="day()" (valueChange)="choose($event)" />
      <button matIconButton i18n-aria-label aria-label="The day after" (click)="move(1)">
        <ui-icon name="chevronRight" />
      </button>
      <p class="muted">{{ explanation() }}</p>
    </div>
    <ui-data-table
      i18n-label
      label="Forecast"
      i18n-searchLabel
      searchLabel="Name or card"
      i18n-emptyText
      emptyText="Nobody gets an overdue notice on this day."
      [list]="entries"
      [columns]="columns"
      [rowKey]="keyOf"
      [rowLink]="linkOf"
    >
      <ui-list-filter
        name="library"
        i18n-label
        label="Lent by"
        [list]="entries"
        [choices]="scopes()[0].choices"
      />
      <ng-template uiCell="gets" [of]="entries" let-entry>
        <div class="row gets">
          {{ letterOf(entry) }}
          @if (entry.restricts) {
            <ui-chip tone="warn" i18n>Restrict</ui-chip>
          }
        </div>
      </ng-template>
      <ng-template uiCell="loans" [of]="entries" let-entry>
        @for (loan of entry.loans; track loan.id) {
          <p class="loan">
            {{ loan.item?.record?.title }}
            <span class="small muted" i18n>due {{ dates.day(dates.local(loan.dueAt).day) }}</span>
          </p>
        }
      </ng-template>
      <ng-template uiCell="state" [of]="entries" let-entry>
        <ui-chip [tone]="entry.isDone ? 'good' : 'info'">{{ stateOf(entry) }}</ui-chip>
      </ng-template>
    </ui-data-table>
  `,
  styles: `
    ui-field {
      width: 11rem;
    }
    .gets,
    .loan span {
      white-space: nowrap;
    }
    .loan {
      min-width: 12rem;
    }
  `,
})
export default class ForecastPage {
  protected readonly dates = inject(Dates);
  protected readonly scopes = scopeChoices();
  protected readonly dayField: Field = { name: 'day', label: $localize`Day`, kind: 'date' };
  protected readonly letterOf = letterOf;
  protected readonly keyOf = (it: Entry): string => `${it.patron.id} ${it.level} ${it.isDone}`;
  protected readonly linkOf = ({ patron }: Entry): string => `/patrons/${patron.id}`;
  protected readonly stateOf = ({ isDone }: Entry): string =>
    isDone ? $localize`Done` : $localize`To come`;

  protected readonly entries = listState(OverdueForecastDocument, {
    id: 'overdue-forecast',
    urlPrefix: '',
    filters: ['day', 'library'],
    variables: ({ day, library }) => ({ day: this.dayOf(day), libraryCode: library }),
  });
  protected readonly day = computed(() => this.dayOf(this.entries.filters()['day']));
  protected readonly explanation = computed(() => {
    if (this.day() === this.dates.today())
      return $localize`What today's run did, or has yet to do.`;
    return this.day() < this.dates.today()
      ? $localize`What that day's run did.`
      : $localize`What that day's run will do, if nothing is returned or renewed before.`;
  });
  protected readonly columns: Column<Entry>[] = [
    { id: 'patron', label: $localize`Patron`, value: (it) => it.patron.name },
    { id: 'card', label: $localize`Card`, value: (it) => it.patron.cardNumber, isHidden: true },
    { id: 'level', label: $localize`Level`, value: (it) => it.level, format: 'number' },
    {
      id: 'gets',
      label: $localize`Gets`,
      value: (it) =>
        [letterOf(it), it.restricts && $localize`Restrict`].filter(Boolean).join(' · '),
    },
    {
      id: 'loans',
      label: $localize`For`,
      value: (it) => it.loans.map(({ item }) => item?.record.title).join('; '),
    },
    {
      id: 'trigger',
      label: $localize`By the trigger for`,
      value: (it) => it.triggers.map((trigger) => scopeName(this.scopes(), trigger)).join('; '),
    },
    { id: 'state', label: $localize`State`, value: this.stateOf },
  ];

  protected move(days: number): void {
    this.choose(addDays(this.day(), days));
  }

  protected choose(day: FieldValue): void {
    if (typeof day === 'string') this.entries.set({ day: day === this.dates.today() ? null : day });
  }

  private dayOf(inAddress: string | undefined): string {
    return inAddress && /^\d{4}-\d\d-\d\d$/.test(inAddress) ? inAddress : this.dates.today();
  }
}
