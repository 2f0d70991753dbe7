import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Router } from '@angular/router';
import { Api, Dialogs, Notice, PageHeader, PageState, query, Session } from '@carrel/web';
import { Entrance } from '../entrance';
import { SignOut } from '../sign-out';
import {
  OwnTwoFactorDocument,
  RecoveryCodesRenewDocument,
  TwoFactorDisableDocument,
} from './generated/two-factor';
import { OWN_PASSWORD, TwoFactorEnrolment } from './two-factor-enrolment';

/** It stands outside the shell, since under enforcement it comes before the console. */
@Component({
  imports: [Entrance, MatButton, Notice, PageHeader, PageState, TwoFactorEnrolment],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-entrance role="main" width="form">
      <ui-page-header i18n-heading heading="Two-factor sign-in" />
      <ui-page-state [of]="answer">
        <div class="stack">
          @if (recoveryCodes(); as codes) {
            <ui-notice tone="good" role="alert" i18n>
              Keep these recovery codes somewhere safe, away from your phone. Each signs you in
              once. They are not shown again.
            </ui-notice>
            <ul i18n-aria-label aria-label="Recovery codes">
              @for (code of codes; track code) {
                <li>
                  <code>{{ code }}</code>
                </li>
              }
            </ul>
            <div class="row">
              <button matButton="filled" (click)="leave()" i18n>I have kept them</button>
              <a matButton="outlined" download="recovery-codes.txt" [href]="fileOf(codes)" i18n
                >Download</a
              >
            </div>
          } @else {
            @switch (state()) {
              @case ('ON') {
                <ui-notice tone="good" i18n
                  >It is on: you sign in with your password and a code.</ui-notice
                >
                <p i18n>
                  Unused recovery codes: {{ answer.data()?.viewer?.recoveryCodesLeft }}. To move to
                  a new phone, turn it off and set it up again.
                </p>
                <div class="row">
                  <button matButton="outlined" (click)="renew()" i18n>New recovery codes</button>
                  <button matButton="outlined" (click)="disable()" i18n>Turn off</button>
                </div>
              }
              @case ('OFF') {
                <p i18n>
                  With a code from your phone, someone who learns your password still can't sign in
                  as you.
                </p>
                <staff-two-factor-enrolment (enabled)="recoveryCodes.set($event)" />
              }
              @case ('REQUIRED') {
                <ui-notice i18n
                  >This library asks all its staff to sign in with a code from their phone. Set that
                  up to go on.</ui-notice
                >
                <staff-two-factor-enrolment (enabled)="recoveryCodes.set($event)" />
              }
              @default {
                <p i18n>
                  The library has this switched off (the preference TwoFactorAuthentication).
                </p>
              }
            }
            @if (state() === 'REQUIRED') {
              <button matButton (click)="signOut.run()" i18n>Sign out</button>
            } @else {
              <button matButton (click)="leave()" i18n>Back to the console</button>
            }
          }
        </div>
      </ui-page-state>
    </staff-entrance>
  `,
  styles: `
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
      gap: 8px;
      padding: 0;
      list-style: none;
      text-align: center;
    }
  `,
})
export default class TwoFactorPage {
  /** The page that was asked for. */
  readonly next = input<string>();

  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly router = inject(Router);
  private readonly session = inject(Session);
  protected readonly signOut = inject(SignOut);
  protected readonly answer = query(OwnTwoFactorDocument);
  protected readonly state = computed(() => this.answer.data()?.viewer?.twoFactor);
  protected readonly recoveryCodes = signal<string[] | null>(null);

  protected fileOf(codes: string[]): string {
    return `data:text/plain,${encodeURIComponent(`${codes.join('\n')}\n`)}`;
  }

  protected leave(): void {
    this.session.load().then(
      () => this.router.navigateByUrl(this.next() ?? '/'),
      () => location.reload(),
    );
  }

  protected renew(): void {
    void this.dialogs.form<{ password: string }>({
      title: $localize`New recovery codes`,
      message: $localize`Those that you have now stop working.`,
      action: $localize`Make them`,
      fields: [OWN_PASSWORD],
      save: async (values) => {
        const outcome = await this.api.mutate(RecoveryCodesRenewDocument, values);
        this.recoveryCodes.set(outcome.recoveryCodes ?? null);
        return outcome;
      },
    });
  }

  protected disable(): void {
    void this.dialogs.form<{ password: string }>({
      title: $localize`Turn two-factor sign-in off?`,
      message: $localize`The app's codes and your recovery codes stop working.`,
      action: $localize`Turn off`,
      isDestructive: true,
      fields: [OWN_PASSWORD],
      save: (values) => this.api.mutate(TwoFactorDisableDocument, values),
    });
  }
}
