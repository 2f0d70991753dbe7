import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Api } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { AccountOptions } from '../options';
import { PasswordResetRequestDocument } from './generated/by-mail';

@Component({
  imports: [Errors, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="narrow card stack">
      <h1 i18n>Forgotten your password?</h1>
      <opac-state [of]="options.answer" [empty]="!options.current()?.mayResetPassword && closed">
        @if (isSent()) {
          <div class="stack" role="status">
            <p class="message good" i18n>
              If that is an account with an e-mail address, a link is on its way there. It works
              once, for two hours.
            </p>
            <p class="muted small" i18n>
              If nothing comes, look among your junk mail, or ask at the library. Library staff get
              no link, and should ask an administrator.
            </p>
          </div>
        } @else {
          <form class="stack" (submit)="ask($event)">
            <p i18n>We will e-mail you a link to choose a new one.</p>
            <opac-errors [of]="submission" />
            <label class="field">
              <span i18n>Card number, username or e-mail</span>
              <input
                name="login"
                required
                maxlength="255"
                autocomplete="username"
                autocapitalize="none"
                spellcheck="false"
              />
            </label>
            <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
              Send the link
            </button>
          </form>
        }
      </opac-state>
    </div>
  `,
})
export default class ForgotPage {
  private readonly api = inject(Api);
  protected readonly options = inject(AccountOptions);
  protected readonly closed = $localize`Please ask at the library for a new password.`;
  protected readonly submission = new Submission();
  protected readonly isSent = signal(false);

  constructor() {
    pageTitle(() => $localize`Forgotten password`);
  }

  protected async ask(event: Event): Promise<void> {
    const { login } = submitted(event);
    if (await this.submission.run(() => this.api.mutate(PasswordResetRequestDocument, { login })))
      this.isSent.set(true);
  }
}
