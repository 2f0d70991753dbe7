import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { type Params, Router, RouterLink } from '@angular/router';
import {
  Chip,
  type Column,
  DataTable,
  Dates,
  type Field,
  FieldInput,
  Icon,
  listState,
  Notice,
  PageHeader,
  PageState,
  query,
  type RowAction,
  Session,
} from '@carrel/web';
import { currentLibrary, libraryChoices } from '../circulation/libraries';
import { CalendarActions } from './calendar-actions';
import { type Closure, daysInWords, MONTHS } from './closure-words';
import {
  CalendarDaysDocument,
  ClosuresDocument,
  DueOnClosedDaysDocument,
} from './generated/calendar';
import { MonthGrid } from './month-grid';

function monthsOn(month: string, count: number): string {
  const date = new Date(`${month}-01`);
  date.setUTCMonth(date.getUTCMonth() + count);
  return date.toISOString().slice(0, 7);
}

@Component({
  imports: [
    Chip,
    DataTable,
    FieldInput,
    Icon,
    MatButton,
    MatIconButton,
    MonthGrid,
    Notice,
    PageHeader,
    PageState,
    RouterLink,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './calendar-page.html',
  styles: `
    .toolbar {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: space-between;
      gap: 8px 16px;
    }
    ui-field {
      width: 15rem;
    }
    #period {
      min-width: 10rem;
      text-align: center;
    }
    .year {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
      gap: 16px 20px;
    }
    summary {
      color: var(--accent);
      cursor: pointer;
      line-height: 24px;
    }
  `,
})
export default class CalendarPage {
  // From the address.
  readonly at = input<string>();
  readonly month = input<string>();
  readonly view = input<string>();

  private readonly dates = inject(Dates);
  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly ownLibrary = currentLibrary();
  protected readonly actions = inject(CalendarActions);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly today = this.dates.today();

  protected readonly libraries = libraryChoices();
  protected readonly code = computed(() => this.at() ?? this.ownLibrary());
  protected readonly library = computed(
    () =>
      this.libraries().find(({ value }) => value === this.code()) ?? {
        value: this.code(),
        label: this.code(),
      },
  );
  protected readonly libraryField = computed((): Field => ({
    name: 'library',
    label: $localize`Library`,
    kind: 'choice',
    isRequired: true,
    choices: this.libraries(),
  }));
  protected readonly weekStart = computed(() => (this.session.site()?.dateFormat === 'us' ? 0 : 1));

  protected readonly isYear = computed(() => this.view() === 'year');
  private readonly shownMonth = computed(
    () => /^[12]\d{3}-(0[1-9]|1[0-2])$/.exec(this.month() ?? '')?.[0] ?? this.today.slice(0, 7),
  );
  private readonly year = computed(() => this.shownMonth().slice(0, 4));
  protected readonly months = computed(() =>
    this.isYear()
      ? MONTHS.map((_, index) => monthsOn(`${this.year()}-01`, index))
      : [this.shownMonth()],
  );
  protected readonly period = computed(() =>
    this.isYear()
      ? this.year()
      : `${MONTHS[Number(this.shownMonth().slice(5)) - 1]} ${this.year()}`,
  );

  // A whole year is asked for, so that turning the months needs no waiting.
  protected readonly days = query(CalendarDaysDocument, () => ({
    libraryCode: this.code(),
    from: `${this.year()}-01-01`,
    to: `${this.year()}-12-31`,
  }));
  protected readonly marks = computed(
    () => new Map(this.days.data()?.calendarDays.map((day) => [day.date, day])),
  );
  protected readonly comingDays = computed(() => ({ libraryCode: this.code(), from: this.today }));
  protected readonly due = query(DueOnClosedDaysDocument, () => ({ input: this.comingDays() }));

  protected readonly closures = listState(ClosuresDocument, {
    id: 'closures',
    sort: { field: 'KIND', direction: 'DESC' },
    variables: () => ({ filter: { appliesTo: this.code() } }),
  });
  protected readonly columns: Column<Closure>[] = [
    { id: 'title', label: $localize`Title`, value: (it) => it.title, sortBy: 'TITLE' },
    {
      id: 'days',
      label: $localize`Days`,
      value: (it) => daysInWords(it, this.dates),
      sortBy: 'KIND',
    },
    {
      id: 'library',
      label: $localize`Applies to`,
      value: (it) => (it.libraryCode ? this.library().label : $localize`All libraries`),
    },
    { id: 'description', label: $localize`Description`, value: (it) => it.description },
    {
      id: 'notBefore',
      label: $localize`Holds from`,
      value: (it) => it.notBefore,
      format: 'date',
      isHidden: true,
    },
  ];
  protected readonly rowActions: RowAction<Closure>[] = [
    {
      label: $localize`Edit`,
      icon: 'edit',
      run: (closure) => this.actions.edit({ library: this.library(), day: this.today, closure }),
    },
    { label: $localize`Delete`, icon: 'bin', run: (closure) => this.actions.delete(closure) },
  ];

  protected pick(day: string): Promise<void> {
    return this.actions.edit({
      library: this.library(),
      day,
      closure: this.marks().get(day)?.closure,
    });
  }

  protected turn(direction: number): Promise<boolean> {
    return this.show({
      month: monthsOn(this.shownMonth(), this.isYear() ? 12 * direction : direction),
    });
  }

  protected show(queryParams: Params): Promise<boolean> {
    return this.router.navigate([], {
      queryParams,
      queryParamsHandling: 'merge',
      replaceUrl: true,
    });
  }
}
