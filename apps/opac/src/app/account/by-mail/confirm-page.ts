import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api, query, Session } from '@carrel/web/start';
import { Block } from '../../content/block';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { OpacSignInDocument } from '../../sign-in/generated/sign-in';
import { NewPassword } from '../new-password';
import { RegistrationConfirmDocument, RegistrationLinkDocument } from './generated/by-mail';
import { linkToken } from './link-token';

/** Opening the link changes nothing, so a mail filter that follows it does not use it up. */
@Component({
  imports: [Block, Errors, NewPassword, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="narrow card stack">
      @if (cardNumber(); as number) {
        <h1 i18n>Welcome to the library</h1>
        <p class="message good" role="status" i18n>
          Your card number is <strong>{{ number }}</strong>. Note it down: you sign in with it.
        </p>
        <opac-block location="PatronSelfRegistrationAdditionalInstructions" />
        <a class="button primary" routerLink="/account" i18n>Go to your account</a>
      } @else {
        <h1 i18n>Finish joining</h1>
        <opac-state [of]="answer">
          @if (answer.data()?.registrationLinkWorks) {
            <form class="stack" (submit)="confirm($event)">
              <p i18n>Choose a password, and you are a member.</p>
              <opac-errors [of]="submission" />
              <opac-new-password />
              <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
                Finish
              </button>
            </form>
          } @else {
            <p class="message warn" i18n>
              This link has expired, or has been used. You can
              <a routerLink="/sign-in">sign in</a> or
              <a routerLink="/account/register">start again</a>.
            </p>
          }
        </opac-state>
      }
    </div>
  `,
})
export default class ConfirmPage {
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly token = linkToken();
  protected readonly answer = query(RegistrationLinkDocument, () => ({ token: this.token() }));
  protected readonly submission = new Submission();
  protected readonly cardNumber = signal<string | null>(null);

  constructor() {
    pageTitle(() => $localize`Finish joining`);
  }

  protected async confirm(event: Event): Promise<void> {
    const { password } = submitted(event);
    await this.submission.run(async () => {
      const payload = await this.api.mutate(
        RegistrationConfirmDocument,
        { token: this.token(), password },
        { refresh: false },
      );
      if (payload.cardNumber) await this.welcome(payload.cardNumber, password);
      return payload;
    });
  }

  /** The number is shown even if signing in fails, since the link is now used. */
  private async welcome(username: string, password: string): Promise<void> {
    await this.api.mutate(OpacSignInDocument, { username, password }, { refresh: false });
    await this.session.load().catch(() => undefined);
    this.cardNumber.set(username);
    this.api.refresh();
  }
}
