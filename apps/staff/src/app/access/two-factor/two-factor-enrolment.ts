import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  output,
  signal,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, type Field, FormErrors, FormFields, FormModel } from '@carrel/web';
import { TwoFactorEnableDocument, TwoFactorStartDocument } from './generated/two-factor';

export const OWN_PASSWORD: Field = {
  name: 'password',
  label: $localize`Your password`,
  kind: 'password',
  isRequired: true,
  isWide: true,
  autocomplete: 'current-password',
};

const CODE: Field = {
  name: 'code',
  label: $localize`Code from the app`,
  isRequired: true,
  isWide: true,
  autocomplete: 'one-time-code',
};

/** The password, then the QR code, then the app's first code. */
@Component({
  selector: 'staff-two-factor-enrolment',
  imports: [FormErrors, FormFields, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="stack" novalidate (submit)="$event.preventDefault(); submit()">
      @if (key(); as key) {
        <p i18n>
          Scan this with an authenticator app on your phone, and type the code that it shows.
        </p>
        <img [src]="key.qrCode" i18n-alt alt="QR code for an authenticator app" />
        <p class="small muted" i18n>
          If you can't scan it, type this key into the app: <code>{{ inFours(key.secret) }}</code>
        </p>
      }
      <div>
        <ui-form-errors [form]="form" />
        <ui-form-fields [form]="form" />
      </div>
      <button matButton="filled" disabledInteractive [disabled]="form.isSaving()">
        @if (key()) {
          <ng-container i18n>Turn on</ng-container>
        } @else {
          <ng-container i18n>Set it up</ng-container>
        }
      </button>
    </form>
  `,
  styles: `
    img {
      width: 220px;
      height: 220px;
      margin-inline: auto;
      border-radius: 8px;
    }

    code {
      display: block;
      margin-top: 4px;
      user-select: all;
    }
  `,
})
export class TwoFactorEnrolment {
  /** Gives the recovery codes. */
  readonly enabled = output<string[]>();

  private readonly api = inject(Api);
  protected readonly key = signal<{ secret: string; qrCode: string } | null>(null);
  protected readonly form = new FormModel<Record<'password' | 'code', string>>(() => [
    this.key() ? CODE : OWN_PASSWORD,
  ]);

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      this.key();
      host.querySelector('input')?.focus();
    });
  }

  protected inFours(secret: string): string {
    return secret.replace(/(.{4})(?=.)/g, '$1 ');
  }

  protected submit(): void {
    void this.form.submit(async ({ password, code }) => {
      if (this.key()) {
        const outcome = await this.api.mutate(TwoFactorEnableDocument, { code });
        if (outcome.recoveryCodes) this.enabled.emit(outcome.recoveryCodes);
        return outcome;
      }
      const outcome = await this.api.mutate(
        TwoFactorStartDocument,
        { password },
        { refresh: false },
      );
      this.key.set(outcome.key ?? null);
      return outcome;
    });
  }
}
