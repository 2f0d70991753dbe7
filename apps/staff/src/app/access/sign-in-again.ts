import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { MatDialog, MatDialogRef } from '@angular/material/dialog';
import { Api, Session } from '@carrel/web';
import { Entrance } from './entrance';
import { SignInForm } from './sign-in-form';

/** Covers the page when the session has ended, so that a half-filled form is still there after. */
@Component({
  imports: [Entrance, SignInForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <staff-entrance>
      <div class="stack">
        <h1 id="sign-in-again-title" i18n>Sign in again</h1>
        <p class="muted" i18n>You have been signed out. Your page is waiting as you left it.</p>
        <staff-sign-in-form (signedIn)="resume($event)" />
      </div>
    </staff-entrance>
  `,
})
export class SignInAgain {
  private readonly api = inject(Api);
  private readonly session = inject(Session);
  private readonly dialog = inject(MatDialogRef);

  static open(dialog: MatDialog): void {
    const id = 'sign-in-again';
    if (dialog.getDialogById(id)) return;
    dialog.open(SignInAgain, {
      id,
      ariaLabelledBy: 'sign-in-again-title',
      disableClose: true,
      closeOnNavigation: false,
      width: '100vw',
      maxWidth: '100vw',
      height: '100dvh',
    });
  }

  protected resume(viewerId: string): void {
    // Somebody else gets neither the page's contents nor its permissions.
    if (viewerId !== this.session.viewer()?.id) return location.reload();
    this.dialog.close();
    this.api.refresh();
  }
}
