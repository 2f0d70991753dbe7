import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { pageTitle } from '../kit/page-title';
import { SignInForm } from './sign-in-form';

@Component({
  imports: [SignInForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="narrow card stack">
      <h1 i18n>Sign in</h1>
      <opac-sign-in-form [next]="next() || '/account'" />
    </div>
  `,
})
export default class SignInPage {
  readonly next = input<string>();

  constructor() {
    pageTitle(() => $localize`Sign in`);
  }
}
