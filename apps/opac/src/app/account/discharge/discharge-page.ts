import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api, query, Session } from '@carrel/web/start';
import { DayPipe } from '../../kit/dates';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission } from '../../kit/submission';
import { MoneyPipe } from '../words';
import {
  OwnDischargeDocument,
  OwnDischargeRequestDocument,
  OwnDischargeWithdrawDocument,
} from './generated/discharge';

@Component({
  imports: [DayPipe, Errors, MoneyPipe, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let discharge = answer.data()?.viewerDischarge;
    <h1 i18n>Discharge</h1>
    <opac-state [of]="answer" [empty]="!discharge && notOffered">
      @if (discharge) {
        @let owes = +discharge.balance.amount > 0;
        <div class="card stack">
          <opac-errors [of]="submission" />
          @if (discharge.state === 'DISCHARGED') {
            <p class="message good" role="status" i18n>
              You were discharged on {{ discharge.since | day }}. To borrow again, ask at the
              library.
            </p>
          } @else {
            <p i18n>
              A discharge is a certificate that you owe the library nothing, which a school or
              employer may ask for when you leave. Once it is granted, you can no longer borrow.
            </p>
            @if (discharge.holds > 0) {
              <p i18n>Your <a routerLink="/account/holds">holds</a> will be cancelled.</p>
            }
            @if (session.uses('UseRecalls')) {
              <p i18n>Any <a routerLink="/account/recalls">recalls</a> will be cancelled.</p>
            }
          }
          @if (discharge.loans > 0) {
            <p class="message warn" i18n>
              First return <a routerLink="/account/loans">what you have on loan</a>.
            </p>
          }
          @if (owes) {
            <p class="message warn" i18n>
              First pay the
              <a routerLink="/account/charges">{{ discharge.balance | money }} that you owe</a>.
            </p>
          }
          @if (discharge.letterUrl) {
            <p>
              <a class="button primary" [href]="discharge.letterUrl" i18n
                >Download the certificate (PDF)</a
              >
            </p>
          } @else if (discharge.state === 'REQUESTED') {
            <p class="message" role="status" i18n>
              You asked on {{ discharge.since | day }}. The certificate will be here once the
              library has granted it.
            </p>
            <p>
              <button
                class="button"
                [attr.aria-disabled]="submission.isBusy()"
                (click)="withdraw()"
                i18n
              >
                Take back my request
              </button>
            </p>
          } @else if (discharge.loans === 0 && !owes) {
            <p>
              <button
                class="button primary"
                [attr.aria-disabled]="submission.isBusy()"
                (click)="request()"
                i18n
              >
                Ask for a discharge
              </button>
            </p>
          }
        </div>
      }
    </opac-state>
  `,
})
export default class DischargePage {
  private readonly api = inject(Api);
  protected readonly session = inject(Session);
  protected readonly notOffered = $localize`The library does not give discharges here.`;
  protected readonly submission = new Submission();
  protected readonly answer = query(OwnDischargeDocument);

  constructor() {
    pageTitle(() => $localize`Discharge`);
  }

  protected request(): void {
    void this.submission.run(() => this.api.mutate(OwnDischargeRequestDocument, {}));
  }

  protected withdraw(): void {
    void this.submission.run(() => this.api.mutate(OwnDischargeWithdrawDocument, {}));
  }
}
