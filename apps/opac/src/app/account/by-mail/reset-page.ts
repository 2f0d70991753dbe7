import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Api, query } from '@carrel/web/start';
import { Errors } from '../../kit/errors';
import { pageTitle } from '../../kit/page-title';
import { State } from '../../kit/state';
import { Submission, submitted } from '../../kit/submission';
import { NewPassword } from '../new-password';
import { PasswordResetCompleteDocument, PasswordResetLinkDocument } from './generated/by-mail';
import { linkToken } from './link-token';

@Component({
  imports: [Errors, NewPassword, RouterLink, State],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="narrow card stack">
      <h1 i18n>Choose a new password</h1>
      @if (isDone()) {
        <p class="message good" role="status" i18n>Your password is changed.</p>
        <!-- A fresh start, since a session that this browser had may have ended with the old password. -->
        <a class="button primary" href="/sign-in" i18n>Sign in</a>
      } @else {
        <opac-state [of]="answer">
          @if (answer.data()?.passwordResetLinkWorks) {
            <form class="stack" (submit)="save($event)">
              <opac-errors [of]="submission" />
              <opac-new-password />
              <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
                Change password
              </button>
            </form>
          } @else {
            <p class="message warn" i18n>
              This link has expired, or has been used or replaced.
              <a routerLink="/account/forgot">Ask for a new one</a>
            </p>
          }
        </opac-state>
      }
    </div>
  `,
})
export default class ResetPage {
  private readonly api = inject(Api);
  private readonly token = linkToken();
  protected readonly answer = query(PasswordResetLinkDocument, () => ({ token: this.token() }));
  protected readonly submission = new Submission();
  protected readonly isDone = signal(false);

  constructor() {
    pageTitle(() => $localize`Choose a new password`);
  }

  protected async save(event: Event): Promise<void> {
    const variables = { token: this.token(), password: submitted(event)['password'] };
    if (
      await this.submission.run(() =>
        this.api.mutate(PasswordResetCompleteDocument, variables, { refresh: false }),
      )
    )
      this.isDone.set(true);
  }
}
