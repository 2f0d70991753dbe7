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
import {
  Api,
  type Field,
  FormErrors,
  FormFields,
  FormModel,
  Notice,
  type Outcome,
} from '@carrel/web';
import {
  SignInCodeRequestDocument,
  SignInDocument,
  type SignInMutationVariables,
} from './generated/access';

const FIELDS: Field[] = [
  {
    name: 'username',
    label: $localize`Username or card number`,
    isRequired: true,
    autocomplete: 'username',
  },
  {
    name: 'password',
    label: $localize`Password`,
    kind: 'password',
    isRequired: true,
    autocomplete: 'current-password',
  },
];

const CODE: Field = {
  name: 'code',
  label: $localize`Code`,
  hint: $localize`From your authenticator app, or a recovery code.`,
  isRequired: true,
  autocomplete: 'one-time-code',
};

@Component({
  selector: 'staff-sign-in-form',
  imports: [FormErrors, FormFields, MatButton, Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <ui-form-errors [form]="form" />
      <ui-form-fields [form]="form" />
      <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
        Sign in
      </button>
      @if (credentials()) {
        <button matButton type="button" (click)="mailCode()" i18n>E-mail me a code</button>
        @if (mailing(); as outcome) {
          <ui-notice role="alert" [tone]="outcome.userErrors.length > 0 ? 'bad' : 'good'">
            {{ outcome.userErrors.at(0)?.message ?? mailed }}
          </ui-notice>
        }
        <button matButton type="button" (click)="startAgain()" i18n>Start again</button>
      }
    </form>
  `,
  styles: `
    button {
      width: 100%;
      height: 42px;
      margin-top: 20px;
    }

    [type='button'],
    ui-notice {
      margin-top: 8px;
    }
  `,
})
export class SignInForm {
  /** Gives the id of whoever signed in. */
  readonly signedIn = output<string>();

  private readonly api = inject(Api);
  /** Kept once they have proved right, to be sent again with the code. */
  protected readonly credentials = signal<SignInMutationVariables | null>(null);
  protected readonly mailing = signal<Outcome | null>(null);
  protected readonly mailed = $localize`A code is on its way to your e-mail address. It works for ten minutes.`;
  protected readonly form = new FormModel<SignInMutationVariables>(() =>
    this.credentials() ? [CODE] : FIELDS,
  );

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() => {
      this.credentials();
      host.querySelector('input')?.focus();
    });
  }

  protected submit(): void {
    void this.form.submit(async (values) => {
      const outcome = await this.api.mutate(
        SignInDocument,
        { ...this.credentials(), ...values },
        { refresh: false },
      );
      if (outcome.viewer) this.signedIn.emit(outcome.viewer.id);
      if (this.credentials() || outcome.userErrors.at(0)?.code !== 'CODE_REQUIRED') return outcome;
      this.credentials.set(values);
      return { userErrors: [] };
    });
  }

  protected async mailCode(): Promise<void> {
    const credentials = this.credentials();
    if (credentials)
      this.mailing.set(
        await this.api.mutate(SignInCodeRequestDocument, credentials, { refresh: false }),
      );
  }

  protected startAgain(): void {
    this.credentials.set(null);
    this.mailing.set(null);
    this.form.reset({});
  }
}
