import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Api } from '@carrel/web/start';
import { Errors } from '../kit/errors';
import { Submission } from '../kit/submission';
import { Cart } from '../lists/cart';
import { OpacSignOutDocument } from './generated/sign-out';

@Component({
  selector: 'opac-sign-out-button',
  imports: [Errors],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button class="button small" type="button" (click)="signOut()" i18n>Sign out</button>
    <opac-errors [of]="submission" />
  `,
})
export class SignOutButton {
  private readonly api = inject(Api);
  private readonly cart = inject(Cart);
  protected readonly submission = new Submission();

  protected async signOut(): Promise<void> {
    const isDone = await this.submission.run(() =>
      this.api.mutate(OpacSignOutDocument, {}, { refresh: false }),
    );
    if (!isDone) return;
    // A fresh start, so that nothing of the patron's is left for the next person at this screen.
    this.cart.clear();
    location.assign('/');
  }
}
