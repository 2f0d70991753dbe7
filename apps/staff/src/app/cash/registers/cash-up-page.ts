import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { DayTimePipe, Icon, PageHeader, PageState, query, DocumentPrinter } from '@carrel/web';
import { MoneyPipe, moneyText } from '../money';
import { CASH_CRUMBS } from './crumbs';
import { CashUpDocument } from './generated/registers';
import { TakingsView } from './takings-view';

const ON_PAPER = `body { font: 11pt sans-serif } table { width: 100%; margin-block: 6mm; border-collapse: collapse }
  th, td { padding: 1.5mm; border-bottom: 0.2mm solid; text-align: end } th:first-child { text-align: start }
  dl div { display: flex } dt { width: 40mm } dd { margin: 0 }`;

@Component({
  imports: [DayTimePipe, Icon, MatButton, MoneyPipe, PageHeader, PageState, TakingsView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ui-page-state [of]="answer" [empty]="answer.data()?.cashUp === null && missing">
      @if (answer.data()?.cashUp; as it) {
        <ui-page-header i18n-heading heading="Cash-up summary" [crumbs]="crumbs()">
          <button matButton="outlined" (click)="save(it.csv, it.id)">
            <ui-icon name="download" />
            <ng-container i18n>Export CSV</ng-container>
          </button>
          <button matButton="filled" (click)="print(sheet)">
            <ui-icon name="print" />
            <ng-container i18n>Print</ng-container>
          </button>
        </ui-page-header>
        <div #sheet class="card stack">
          <h2 i18n>{{ it.libraryName }}, {{ it.registerName }}: cash-up {{ it.period }}</h2>
          <dl>
            @if (it.since) {
              <div>
                <dt i18n>From</dt>
                <dd>{{ it.since | dayTime }}</dd>
              </div>
            }
            <div>
              <dt i18n>Recorded</dt>
              <dd>{{ it.createdAt | dayTime }}</dd>
            </div>
            <div>
              <dt i18n>By</dt>
              <dd>{{ it.actorName }}</dd>
            </div>
            <div>
              <dt i18n>Cash to bank</dt>
              <dd>{{ it.takings.bankable | money: it.takings.currency }}</dd>
            </div>
            <div>
              <dt i18n>Count</dt>
              <dd>{{ verdict() }}</dd>
            </div>
            @if (it.note) {
              <div>
                <dt i18n>Note</dt>
                <dd>{{ it.note }}</dd>
              </div>
            }
          </dl>
          <staff-takings [takings]="it.takings" [showsPurposes]="true" />
        </div>
      }
    </ui-page-state>
  `,
  styles: `
    dl {
      display: flex;
      flex-wrap: wrap;
      gap: 12px 36px;
    }
    dt {
      color: var(--muted);
      font-size: 0.8125rem;
    }
    dd {
      font-weight: 600;
      overflow-wrap: anywhere;
    }
  `,
})
export default class CashUpPage {
  readonly id = input.required<string>();

  private readonly printer = inject(DocumentPrinter);
  protected readonly missing = $localize`There is no such cash-up.`;
  protected readonly answer = query(CashUpDocument, () => ({ id: this.id() }));
  protected readonly crumbs = computed(() => {
    const { registerName = '', registerId = '' } = this.answer.data()?.cashUp ?? {};
    return [...CASH_CRUMBS, { label: registerName, link: `/cash/registers/${registerId}` }];
  });
  protected readonly verdict = computed(() => {
    const { totals = [], currency = '' } = this.answer.data()?.cashUp?.takings ?? {};
    const off = totals.flatMap(({ name, difference }) => {
      if (!difference || Number(difference) === 0) return [];
      const size = moneyText({ amount: difference.replace('-', ''), currency });
      return [
        Number(difference) < 0
          ? $localize`${name} is ${size} short`
          : $localize`${name} is ${size} over`,
      ];
    });
    const isCounted = totals.some(({ counted }) => counted !== null);
    return off.join('; ') || (isCounted ? $localize`As expected` : $localize`Not counted`);
  });

  protected print(sheet: HTMLElement): Promise<void> {
    const title = $localize`Cash-up summary`;
    return this.printer.print(
      `<!doctype html><title>${title}</title><style>${ON_PAPER}</style>${sheet.innerHTML}`,
    );
  }

  /** The byte order mark tells Excel that the file is UTF-8. */
  protected save(csv: string, id: string): void {
    const href = URL.createObjectURL(new Blob(['\uFEFF', csv], { type: 'text/csv' }));
    Object.assign(document.createElement('a'), { href, download: `cash-up-${id}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
