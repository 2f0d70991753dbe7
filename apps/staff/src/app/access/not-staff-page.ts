import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { PageHeader, Session } from '@carrel/web';
import { Entrance } from './entrance';
import { SignOut } from './sign-out';

@Component({
  imports: [Entrance, MatButton, PageHeader],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-entrance role="main">
      <ui-page-header i18n-heading heading="This is for library staff" />
      <div class="stack">
        <p i18n>
          You are signed in as {{ viewer()?.name }}, and that account can't use the staff console.
          If you work here, ask an administrator for the permission “catalogue”.
        </p>
        <button matButton="filled" (click)="signOut.run()" i18n>Sign out</button>
      </div>
    </staff-entrance>
  `,
})
export default class NotStaffPage {
  protected readonly viewer = inject(Session).viewer;
  protected readonly signOut = inject(SignOut);
}
