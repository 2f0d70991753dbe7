import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  output,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Api, type Field, FormErrors, FormFields, FormModel } from '@carrel/web';
import { SignInDocument, type SignInMutationVariables } from './generated/access';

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

@Component({
  selector: 'staff-sign-in-form',
  imports: [FormErrors, FormFields, MatButton],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form novalidate (submit)="$event.preventDefault(); submit()">
      <ui-form-errors [form]="form" />
      <ui-form-fields [form]="form" />
      <button matButton="filled" disabledInteractive [disabled]="form.isSaving()" i18n>
        Sign in
      </button>
    </form>
  `,
  styles: `
    button {
      width: 100%;
      height: 42px;
      margin-top: 20px;
    }
  `,
})
export class SignInForm {
  /** Gives the id of whoever signed in. */
  readonly signedIn = output<string>();

  private readonly api = inject(Api);
  protected readonly form = new FormModel<SignInMutationVariables>(() => FIELDS);

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterNextRender(() => host.querySelector('input')?.focus());
  }

  protected submit(): void {
    void this.form.submit(async (values) => {
      const outcome = await this.api.mutate(SignInDocument, values, { refresh: false });
      if (outcome.viewer) this.signedIn.emit(outcome.viewer.id);
      return outcome;
    });
  }
}
