import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { AccountOptions } from './options';

@Component({
  selector: 'opac-sign-in-links',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (options()?.mayResetPassword) {
      <p><a routerLink="/account/forgot" i18n>Forgotten your password?</a></p>
    }
    @if (options()?.mayRegister) {
      <p i18n>No card yet? <a routerLink="/account/register">Join the library</a></p>
    }
  `,
  styles: ':host { display: contents }',
})
export class SignInLinks {
  protected readonly options = inject(AccountOptions).current;
}
