import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { query } from '@carrel/web/start';
import barcode from '@material-symbols/svg-400/rounded/barcode.svg';
import holds from '@material-symbols/svg-400/rounded/bookmark.svg';
import loans from '@material-symbols/svg-400/rounded/menu_book.svg';
import charges from '@material-symbols/svg-400/rounded/payments.svg';
import { Block } from '../../content/block';
import { DayPipe } from '../../kit/dates';
import { Icon } from '../../kit/icon';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { SignOutButton } from '../../sign-in/sign-out-button';
import { AccountOptions } from '../options';
import { DuePipe, MoneyPipe } from '../words';
import { AccountSummaryDocument } from './generated/summary';

@Component({
  imports: [Block, DayPipe, DuePipe, Icon, MoneyPipe, RouterLink, SignOutButton, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <div class="row spread">
      @if (name(); as name) {
        <h1 i18n>Hello, {{ name }}</h1>
      } @else {
        <h1 i18n>Your account</h1>
      }
      <opac-sign-out-button />
    </div>
    <opac-block location="OpacMySummaryNote" />
    <opac-state [of]="answer">
      @if (answer.data(); as data) {
        <div class="stack">
          @for (block of data.viewerBlocks; track $index) {
            <p class="message bad">{{ block.message }}</p>
          }
          @for (hold of ready(); track hold.id) {
            <p class="message good" i18n>
              <strong>{{ hold.name }}</strong> is ready for you at {{ hold.pickupLibrary.name }},
              until {{ hold.pickupBy | day }}.
            </p>
          }
          @if (data.viewerDetails.publicNote; as note) {
            <p class="message note" i18n><strong>From the library:</strong> {{ note }}</p>
          }
          <div class="tiles">
            <a class="card" routerLink="/account/loans">
              <opac-icon [svg]="icons.loans" />
              <strong i18n>{data.viewerLoans.totalCount, plural,
                =0 {No loans}
                =1 {1 loan}
                other {{{ data.viewerLoans.totalCount }} loans}
              }</strong>
              @for (first of data.viewerLoans.nodes; track $index) {
                @if (first.isOverdue) {
                  <span class="dot bad" i18n>Overdue since {{ first | due }}</span>
                } @else {
                  <span i18n>Next due {{ first | due }}</span>
                }
              }
            </a>
            <a class="card" routerLink="/account/holds">
              <opac-icon [svg]="icons.holds" />
              <strong i18n>{data.viewerHolds.totalCount, plural,
                =0 {No holds}
                =1 {1 hold}
                other {{{ data.viewerHolds.totalCount }} holds}
              }</strong>
              @if (ready().length; as count) {
                <span class="dot good" i18n>{{ count }} ready to pick up</span>
              }
            </a>
            <a class="card" routerLink="/account/charges">
              <opac-icon [svg]="icons.charges" />
              <strong>{{ data.viewerBalance | money }}</strong>
              @if (+data.viewerBalance.amount < 0) {
                <span i18n>In credit</span>
              } @else {
                <span i18n>To pay</span>
              }
            </a>
            @if (options()?.showsCard) {
              <a class="card" routerLink="/account/card">
                <opac-icon [svg]="icons.barcode" />
                <strong i18n>Your card</strong>
                <span i18n>Show it at the desk</span>
              </a>
            }
          </div>
          <p class="muted small">
            <ng-container i18n>Your library is {{ data.viewerDetails.library.name }}.</ng-container>
            @if (data.viewerDetails.expiresOn; as day) {
              &ngsp;<ng-container i18n
                >The last day of your membership is {{ day | day }}.</ng-container
              >
            }
          </p>
        </div>
      }
    </opac-state>
  `,
  styles: `
    .tiles {
      display: grid;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      gap: 12px;
    }
    .card {
      --icon-size: 28px;
      display: grid;
      align-content: start;
      gap: 2px;
      text-decoration: none;
    }
    .card:hover {
      border-color: var(--accent);
    }
    .card strong {
      color: var(--text);
      font: 600 1.375rem var(--serif);
    }
    .card span {
      color: var(--tone, var(--muted));
      font-size: 0.875rem;
    }
    .note {
      white-space: pre-line;
    }
  `,
})
export default class SummaryPage {
  protected readonly icons = { barcode, charges, holds, loans };
  protected readonly options = inject(AccountOptions).current;
  protected readonly answer = query(AccountSummaryDocument);
  protected readonly name = computed(() => {
    const details = this.answer.data()?.viewerDetails;
    return details && (details.preferredName ?? details.firstName ?? details.surname);
  });
  protected readonly ready = computed(
    () => this.answer.data()?.viewerHolds.nodes.filter(({ state }) => state === 'WAITING') ?? [],
  );

  constructor() {
    pageTitle(() => $localize`Your account`);
  }
}
