import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  inject,
  input,
  signal,
  viewChild,
} from '@angular/core';
import { Router } from '@angular/router';
import { Api, Session } from '@carrel/web/start';
import { SignInLinks } from '../account/sign-in-links';
import { Block } from '../content/block';
import { Errors } from '../kit/errors';
import { Submission, submitted } from '../kit/submission';
import { OpacSignInCodeRequestDocument, OpacSignInDocument } from './generated/sign-in';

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
          #username
          name="username"
          required
          autocomplete="username"
          autocapitalize="none"
          spellcheck="false"
        />
      </label>
      <label class="field">
        <span i18n>Password</span>
        <input #password name="password" type="password" required autocomplete="current-password" />
      </label>
      @if (needsCode()) {
        <label class="field">
          <span i18n>Code from your app, or a recovery code</span>
          <input #code name="code" required autocomplete="one-time-code" spellcheck="false" />
        </label>
        <button
          class="button"
          type="button"
          (click)="mailCode(username.value, password.value)"
          i18n
        >
          E-mail me a code
        </button>
        @if (isMailed()) {
          <p class="message good" role="alert" i18n>A code is on its way to your e-mail address.</p>
        }
      }
      <button class="button primary" [attr.aria-disabled]="submission.isBusy()" i18n>
        Sign in
      </button>
    </form>
    @if (isForPatrons()) {
      <opac-sign-in-links />
      <opac-block location="OpacLoginInstructions" />
    }
  `,
})
export class SignInForm {
  /** The page to go on to. */
  readonly next = input.required<string>();
  readonly isForPatrons = input(true);

  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly router = inject(Router);
  protected readonly submission = new Submission();
  protected readonly needsCode = signal(false);
  protected readonly isMailed = signal(false);
  private readonly codeBox = viewChild<ElementRef<HTMLElement>>('code');

  constructor() {
    afterRenderEffect(() => this.codeBox()?.nativeElement.focus());
  }

  protected async mailCode(username: string, password: string): Promise<void> {
    this.isMailed.set(
      await this.submission.run(() =>
        this.api.mutate(OpacSignInCodeRequestDocument, { username, password }, { refresh: false }),
      ),
    );
  }

  protected async signIn(event: Event): Promise<void> {
    const { username, password, code } = submitted(event);
    const next = this.next();
    const isIn = await this.submission.run(() =>
      this.api.mutate(OpacSignInDocument, { username, password, code }, { refresh: false }),
    );
    if (this.submission.errorAt('code')) this.needsCode.set(true);
    if (!isIn) return;
    await this.session.load();
    await this.router.navigateByUrl(next, { replaceUrl: this.router.url.startsWith('/sign-in') });
    this.api.refresh();
  }
}
