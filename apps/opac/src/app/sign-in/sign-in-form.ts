import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { Api, Session } from '@carrel/web/start';
import { SignInLinks } from '../account/sign-in-links';
import { Block } from '../content/block';
import { Errors } from '../kit/errors';
import { Submission, submitted } from '../kit/submission';
import { OpacSignInDocument } from './generated/sign-in';

@Component({
  selector: 'opac-sign-in-form',
  imports: [Block, Errors, SignInLinks],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    <form class="stack" (submit)="signIn($event)">
      <opac-errors [of]="submission" />
      <label class="field">
        <span i18n>Card number or username</span>
        <input
          name="username"
          required
          autocomplete="username"
          autocapitalize="none"
          spellcheck="false"
        />
      </label>
      <label class="field">
        <span i18n>Password</span>
        <input name="password" type="password" required autocomplete="current-password" />
      </label>
      <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
        Sign in
      </button>
    </form>
    <opac-sign-in-links />
    <opac-block location="OpacLoginInstructions" />
  `,
})
export class SignInForm {
  /** The page to go on to. */
  readonly next = input.required<string>();

  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  protected readonly submission = new Submission();

  protected async signIn(event: Event): Promise<void> {
    const { username, password } = submitted(event);
    const next = this.next();
    if (
      !(await this.submission.run(() =>
        this.api.mutate(OpacSignInDocument, { username, password }, { refresh: false }),
      ))
    )
      return;
    await this.session.load();
    await this.router.navigateByUrl(next, { replaceUrl: this.router.url.startsWith('/sign-in') });
    this.api.refresh();
  }
}
