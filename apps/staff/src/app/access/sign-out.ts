import { inject, Injectable } from '@angular/core';
import { Api, Toasts } from '@carrel/web';
import { SignOutDocument } from './generated/access';

@Injectable({ providedIn: 'root' })
export class SignOut {
  private readonly api = inject(Api);
  private readonly toasts = inject(Toasts);

  /** Loads the console afresh, so that nothing of this person's is left for the next. */
  async run(): Promise<void> {
    const outcome = await this.api.mutate(SignOutDocument, {}, { refresh: false });
    if (this.toasts.report(outcome)) location.assign(new URL('sign-in', document.baseURI));
  }
}
