import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { DayTimePipe, query, Session } from '@carrel/web';
import { DischargeActions, type NamedPatron } from './discharge-actions';
import { PatronDischargeDocument } from './generated/discharges';

@Component({
  selector: 'staff-patron-discharge',
  imports: [DayTimePipe, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (answer.data()?.patronDischarge; as discharge) {
      @let isClear = discharge.loans === 0 && +discharge.balance.amount <= 0;
      <section class="card" aria-labelledby="discharge">
        <div class="row spread">
          <h2 id="discharge" i18n>Discharge</h2>
          <div class="row">
            @if (discharge.state === 'REQUESTED') {
              <button matButton (click)="actions.decline(patron())" i18n>Decline</button>
            }
            @if (discharge.letterUrl) {
              <a matButton [href]="discharge.letterUrl" i18n>Download the certificate</a>
            } @else if (isClear) {
              <button matButton (click)="actions.grant(patron())" i18n>Discharge</button>
            }
          </div>
        </div>
        @if (discharge.state === 'REQUESTED') {
          <p i18n>They asked for one on {{ discharge.since | dayTime }}.</p>
        } @else if (discharge.state === 'DISCHARGED') {
          <p i18n>
            Discharged on {{ discharge.since | dayTime }}. Lifting the restriction ends it.
          </p>
        }
        @if (discharge.loans > 0) {
          <p class="muted" i18n>They can't have a certificate while they have items on loan.</p>
        } @else if (!isClear) {
          <p class="muted" i18n>They can't have a certificate while they owe money.</p>
        } @else if (discharge.state !== 'DISCHARGED') {
          <p class="muted" i18n>They have no loans and no debts.</p>
        }
      </section>
    }
  `,
  styles: ':host { display: contents }',
})
export class PatronDischarge {
  readonly patron = input.required<NamedPatron>();

  private readonly session = inject(Session);
  protected readonly actions = inject(DischargeActions);
  protected readonly answer = query(PatronDischargeDocument, () =>
    this.session.uses('useDischarge') && this.session.may('borrowers.edit_borrowers')
      ? { patronId: this.patron().id }
      : undefined,
  );
}
