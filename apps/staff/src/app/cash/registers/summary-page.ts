import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import {
  addDays,
  Dates,
  DayTimePipe,
  Notice,
  PageHeader,
  PageState,
  query,
  Session,
} from '@carrel/web';
import { currentLibrary } from '../../circulation/libraries';
import { moneyOf, MoneyPipe } from '../money';
import { CashUpForm } from './cash-up-form';
import { CashSummaryDocument } from './generated/registers';
import { TakingsChart } from './takings-chart';

/** Koha's "Cash summary for library". */
@Component({
  imports: [
    DayTimePipe,
    MatButton,
    MoneyPipe,
    Notice,
    PageHeader,
    PageState,
    RouterLink,
    TakingsChart,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './summary-page.html',
  styleUrl: '../figures.scss',
  styles: `
    .figures {
      position: relative;
    }
    thead td {
      border-top: 0;
    }
  `,
})
export default class SummaryPage {
  private readonly dates = inject(Dates);
  private readonly library = currentLibrary();
  protected readonly session = inject(Session);
  protected readonly cashUp = inject(CashUpForm);
  protected readonly crumbs = [{ label: $localize`Tools`, link: '/tools' }];
  protected readonly noRegisters = $localize`This library has no register in use. Add one under Administration, Cash registers.`;
  protected readonly figures = [
    'startingFloat',
    'income',
    'outgoings',
    'inDrawer',
    'bankable',
  ] as const;
  protected readonly spans = [14, 30, 90];

  protected readonly days = signal(14);
  protected readonly from = computed(() => addDays(this.dates.today(), 1 - this.days()));
  protected readonly answer = query(
    CashSummaryDocument,
    () => ({ libraryCode: this.library(), from: this.from(), to: this.dates.today() }),
    { keepPrevious: true },
  );
  protected readonly currency = computed(() => this.session.site()?.currency ?? '');
  protected readonly mayCashUp = computed(() => this.session.may('cash_management.cashup'));
  protected readonly archived = computed(
    () => this.answer.data()?.cashRegisters.nodes.filter((it) => it.isArchived) ?? [],
  );
  protected readonly totals = computed(() => {
    const registers = this.answer.data()?.cashSummary ?? [];
    return this.figures.map((figure) =>
      moneyOf(
        registers.reduce((sum, { takings }) => sum + Number(takings[figure]), 0),
        this.currency(),
      ),
    );
  });
}
