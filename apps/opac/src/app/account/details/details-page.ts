import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Api, Dates, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { Toasts } from '../../kit/toasts';
import { NewPassword } from '../new-password';
import { OwnDetailsDocument, OwnPasswordChangeDocument } from './generated/details';

const joined = (by: string, ...parts: (string | null)[]): string => parts.filter(Boolean).join(by);

@Component({
  imports: [Errors, NewPassword, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <h1 i18n>Your details</h1>
    <opac-state [of]="answer">
      <div class="card stack">
        <dl class="facts">
          @for (fact of facts(); track fact[0]) {
            <dt>{{ fact[0] }}</dt>
            <dd>{{ fact[1] }}</dd>
          }
        </dl>
        <p class="muted small" i18n>To change any of these, tell your library: {{ contact() }}</p>
      </div>
    </opac-state>
    <form class="card stack" (submit)="changePassword($event)">
      <h2 i18n>Change your password</h2>
      <opac-errors [of]="submission" />
      <label class="field">
        <span i18n>Present password</span>
        <input name="current" type="password" required autocomplete="current-password" />
      </label>
      <opac-new-password />
      <div class="row">
        <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
          Change password
        </button>
      </div>
    </form>
  `,
})
export default class DetailsPage {
  private readonly api = inject(Api);
  private readonly dates = inject(Dates);
  private readonly toasts = inject(Toasts);
  protected readonly answer = query(OwnDetailsDocument);
  protected readonly submission = new Submission();

  protected readonly facts = computed(() => {
    const it = this.answer.data()?.viewerDetails;
    if (!it) return [];
    const street = joined(' ', it.streetNumber, it.address);
    return [
      [$localize`Name`, joined(' ', it.firstName, it.middleName, it.surname)],
      [$localize`Known as`, it.preferredName],
      [$localize`Pronouns`, it.pronouns],
      [$localize`Born`, this.dates.day(it.bornOn)],
      [$localize`Card`, it.cardNumber],
      [$localize`Username`, it.username],
      [$localize`E-mail`, joined(', ', it.email, it.secondaryEmail)],
      [$localize`Phone`, joined(', ', it.phone, it.mobile)],
      [$localize`Texts to`, it.smsNumber],
      [
        $localize`Address`,
        joined(', ', street, it.address2, it.city, it.state, it.postcode, it.country),
      ],
      [$localize`Library`, it.library.name],
      [$localize`Joined`, this.dates.day(it.enrolledOn)],
      [$localize`Valid until`, this.dates.day(it.expiresOn)],
    ].filter(([, value]) => value);
  });

  protected readonly contact = computed(() => {
    const library = this.answer.data()?.viewerDetails.library;
    return library && joined(', ', library.name, library.phone, library.email);
  });

  constructor() {
    pageTitle(() => $localize`Your details`);
  }

  protected async changePassword(event: Event): Promise<void> {
    const form = event.target as HTMLFormElement;
    const { current, password } = submitted(event);
    if (
      !(await this.submission.run(() =>
        this.api.mutate(OwnPasswordChangeDocument, { current, password }),
      ))
    )
      return;
    form.reset();
    this.toasts.say($localize`Your password is changed, and you are signed out everywhere else.`);
  }
}
