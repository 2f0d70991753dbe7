import { ChangeDetectionStrategy, Component } from '@angular/core';
import { Notice, query } from '@carrel/web';
import { AccountWarningsDocument } from './generated/account-warnings';

/** Says why password reset or self-registration does not work, although it is switched on. */
@Component({
  selector: 'staff-account-warnings',
  imports: [Notice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (warning of answer.data()?.accountWarnings; track warning) {
      <ui-notice tone="warn">{{ warning }}</ui-notice>
    }
  `,
  styles: `
    ui-notice {
      margin-bottom: 16px;
    }
  `,
})
export class AccountWarnings {
  protected readonly answer = query(AccountWarningsDocument);
}
