import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { AccountOptions } from './options';

/** The field `password`, with the library's rules. It can be shown, in place of being typed twice. */
@Component({
  selector: 'opac-new-password',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="field">
      <label class="field">
        <span i18n>New password</span>
        <input
          name="password"
          required
          autocomplete="new-password"
          autocapitalize="none"
          spellcheck="false"
          aria-describedby="password-rules"
          [type]="isShown() ? 'text' : 'password'"
        />
      </label>
      <small id="password-rules">
        @if (options(); as rules) {
          <ng-container i18n>At least {{ rules.minPasswordLength }} characters.</ng-container>
          @if (rules.needsStrongPassword) {
            &ngsp;<ng-container i18n>Include a digit, a small letter and a capital.</ng-container>
          }
        }
      </small>
    </div>
    <label class="choice">
      <input type="checkbox" (change)="isShown.set(!isShown())" />
      <span i18n>Show it</span>
    </label>
  `,
})
export class NewPassword {
  protected readonly options = inject(AccountOptions).current;
  protected readonly isShown = signal(false);
}
