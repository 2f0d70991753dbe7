import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Api, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { RegistrationFormDocument, RegistrationStartDocument } from './generated/by-mail';

const INPUT_TYPES: Partial<Record<string, string>> = { EMAIL: 'email', DATE: 'date' };

/** What a browser may fill each field with. */
const AUTOCOMPLETE: Partial<Record<string, string>> = {
  firstName: 'given-name',
  surname: 'family-name',
  email: 'email',
  bornOn: 'bday',
  phone: 'tel',
  address: 'address-line1',
  city: 'address-level2',
  postcode: 'postal-code',
};

@Component({
  imports: [Errors, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="narrow card stack">
      <h1 i18n>Join the library</h1>
      @if (sentTo(); as address) {
        <p class="message good" role="status" i18n>
          Nearly there. We are sending a link to <strong>{{ address }}</strong>. Open it within two
          days to choose a password and get your card number.
        </p>
      } @else {
        <opac-state [of]="answer" [empty]="fields().length === 0 && closed">
          <form class="stack" (submit)="register($event)">
            @for (field of fields(); track field.name) {
              <label class="field" [for]="'register-' + field.name">
                <span>
                  {{ field.label }}
                  @if (!field.isRequired) {
                    <span class="muted" i18n>(optional)</span>
                  }
                </span>
                @if (field.choices.length > 0) {
                  <select
                    [id]="'register-' + field.name"
                    [name]="field.name"
                    [required]="field.isRequired"
                    [attr.aria-invalid]="isAtFault(field.name)"
                  >
                    @if (field.choices.length > 1) {
                      <option value="" i18n>Choose…</option>
                    }
                    @for (choice of field.choices; track choice.value) {
                      <option [value]="choice.value">{{ choice.label }}</option>
                    }
                  </select>
                } @else {
                  <input
                    [id]="'register-' + field.name"
                    [name]="field.name"
                    [type]="types[field.kind] ?? 'text'"
                    [required]="field.isRequired"
                    [attr.maxlength]="field.maxLength"
                    [attr.autocomplete]="autocomplete[field.name]"
                    [attr.aria-invalid]="isAtFault(field.name)"
                  />
                }
              </label>
            }
            <opac-errors [of]="submission" />
            <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
              Join
            </button>
          </form>
        </opac-state>
      }
    </div>
  `,
})
export default class RegisterPage {
  private readonly api = inject(Api);
  protected readonly types = INPUT_TYPES;
  protected readonly autocomplete = AUTOCOMPLETE;
  protected readonly closed = $localize`To join, please come to the library.`;
  protected readonly answer = query(RegistrationFormDocument);
  protected readonly fields = computed(() => this.answer.data()?.registrationFields ?? []);
  protected readonly submission = new Submission();
  protected readonly sentTo = signal<string | null>(null);

  constructor() {
    pageTitle(() => $localize`Join the library`);
  }

  protected isAtFault(name: string): boolean {
    return this.submission.errors().some(({ field }) => field?.join('.') === name);
  }

  protected async register(event: Event): Promise<void> {
    const values = submitted(event);
    const answers = Object.entries(values).map(([name, value]) => ({ name, value }));
    if (!(await this.submission.run(() => this.api.mutate(RegistrationStartDocument, { answers }))))
      return;
    this.sentTo.set(values['email']);
    scrollTo({ top: 0 });
  }
}
