import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { query } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { pageTitle } from '../../kit/page-title';
import { pageNumber, Pager } from '../../kit/pager';
import { State } from '../../kit/state';
import { Entry } from '../entry';
import { AccountOptions } from '../options';
import { PAGE_SIZE, pageOf } from '../words';
import { OwnHistoryDocument } from './generated/history';
import { PrivacyCard } from './privacy-card';

@Component({
  imports: [DayPipe, Entry, Pager, PrivacyCard, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>History</h1>
    <opac-state [of]="answer">
      @if (answer.data(); as data) {
        <div class="stack">
          @if (options()?.mayChoosePrivacy) {
            <opac-privacy-card [privacy]="data.viewerDetails.historyPrivacy" />
          }
          @if (data.viewerPastLoans.totalCount > 0) {
            <ul class="rows card">
              @for (loan of data.viewerPastLoans.nodes; track loan.id) {
                <li>
                  <opac-account-entry [of]="loan">
                    @if (loan.wasLost) {
                      <p class="small" i18n>
                        Borrowed {{ loan.checkedOutAt | day }}, lost {{ loan.endedAt | day }}
                      </p>
                    } @else {
                      <p class="small" i18n>
                        Borrowed {{ loan.checkedOutAt | day }}, returned {{ loan.endedAt | day }}
                      </p>
                    }
                  </opac-account-entry>
                </li>
              }
            </ul>
            <opac-pager [page]="number()" [size]="size" [total]="data.viewerPastLoans.totalCount" />
          } @else if (options()?.showsHistory) {
            <p class="empty" i18n>
              The library has no record of anything that you borrowed before.
            </p>
          }
        </div>
      }
    </opac-state>
  `,
})
export default class HistoryPage {
  readonly page = input<string>();

  protected readonly options = inject(AccountOptions).current;
  protected readonly size = PAGE_SIZE;
  protected readonly number = computed(() => pageNumber(this.page()));
  protected readonly answer = query(OwnHistoryDocument, () => pageOf(this.number()));

  constructor() {
    pageTitle(() => $localize`History`);
  }
}
