import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { query } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { MoneyPipe, PAGE_SIZE, pageOf } from '../words';
import { OwnChargesDocument } from './generated/charges';

@Component({
  imports: [DayPipe, MoneyPipe, Pager, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Charges</h1>
    <opac-state [of]="answer" [empty]="total() === 0 && none">
      @if (answer.data(); as data) {
        <div class="stack">
          @if (+data.viewerBalance.amount > 0) {
            <p class="message warn" i18n>
              You owe <strong>{{ data.viewerBalance | money }}</strong>. You can pay at the library.
            </p>
          } @else if (+data.viewerBalance.amount < 0) {
            <p class="message good" i18n>
              You are <strong>{{ data.viewerBalance | money }}</strong> in credit.
            </p>
          } @else {
            <p class="message good" i18n>You owe nothing.</p>
          }
          <ul class="rows card">
            @for (line of data.viewerAccountLines.nodes; track line.id) {
              <li>
                <div>
                  <strong>{{ line.typeName }}</strong>
                  <p class="small">{{ line.description }}</p>
                  <p class="muted small">{{ line.createdAt | day }}</p>
                </div>
                <div class="sum">
                  <p>{{ line.isCredit ? '−' : '' }}{{ line.amount | money }}</p>
                  @if (+line.outstanding.amount > 0) {
                    <span class="chip warn" i18n>{{ line.outstanding | money }} to pay</span>
                  } @else if (!line.isCredit) {
                    <span class="chip" i18n>Settled</span>
                  }
                </div>
              </li>
            }
          </ul>
          <opac-pager [page]="number()" [size]="size" [total]="total()" />
        </div>
      }
    </opac-state>
  `,
  styles: `
    li {
      display: flex;
      justify-content: space-between;
      gap: 16px;
    }
    .sum {
      flex: none;
      font-variant-numeric: tabular-nums;
      text-align: end;
    }
  `,
})
export default class ChargesPage {
  readonly page = input<string>();

  protected readonly size = PAGE_SIZE;
  protected readonly none = $localize`You have no charges.`;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnChargesDocument, () => pageOf(this.number()));
  protected readonly total = computed(() => this.answer.data()?.viewerAccountLines.totalCount ?? 0);

  constructor() {
    pageTitle(() => $localize`Charges`);
  }
}
