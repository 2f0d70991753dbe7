import { inject, Injectable } from '@angular/core';
import type { TypedDocumentNode } from '@apollo/client';
import {
  Api,
  type Choice,
  Dialogs,
  type Failure,
  newIdempotencyKey,
  type Outcome,
  Toasts,
} from '@carrel/web';

const DOUBLE_CLICK_MS = 500;

/** The small exchanges that orders, suggestions and serials have in common. */
@Injectable({ providedIn: 'root' })
export class Prompts {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  private readonly fetching = new Set<unknown>();
  private lastChangeAt = -Infinity;

  /**
   * What a dialog needs before it opens. Null if that failed, which has been said, and for a second
   * click meanwhile, which would open the dialog twice.
   */
  async choices<Data>(
    document: TypedDocumentNode<Data, Record<string, never>>,
  ): Promise<Data | null> {
    if (this.fetching.has(document)) return null;
    this.fetching.add(document);
    return this.api
      .fetch(document, {})
      .catch(({ message }: Failure) => {
        this.toasts.failed(message);
        return null;
      })
      .finally(() => this.fetching.delete(document));
  }

  /** Says `words` if the dialog ends in a change, and gives whether it did. */
  async told(dialog: Promise<boolean>, words: string): Promise<boolean> {
    const isDone = await dialog;
    if (isDone) this.toasts.done(words);
    return isDone;
  }

  /** For a change that asks nothing first. Rows move up at once, so a double click would hit two. */
  async report(change: () => Promise<Outcome>, words: string): Promise<void> {
    if (performance.now() - this.lastChangeAt < DOUBLE_CLICK_MS) return;
    this.lastChangeAt = performance.now();
    const [error] = (await change()).userErrors;
    if (error) this.toasts.failed(error.message);
    else this.toasts.done(words);
  }

  delete(name: string, message: string, run: () => Promise<Outcome>): Promise<boolean> {
    const options = {
      title: $localize`Delete ${name}?`,
      message,
      action: $localize`Delete`,
      isDestructive: true,
      run,
    };
    return this.told(this.dialogs.confirm(options), $localize`Deleted.`);
  }

  claim(
    notices: Choice[],
    usual: string,
    send: (noticeCode: string | null, key: string) => Promise<Outcome>,
  ): Promise<boolean> {
    const key = newIdempotencyKey();
    const dialog = this.dialogs.form<{ noticeCode: string | null }>({
      title: $localize`Claim from the vendors`,
      message: $localize`Each vendor gets one e-mail for each library.`,
      fields: [
        {
          name: 'noticeCode',
          label: $localize`Notice`,
          kind: 'choice',
          choices: notices,
          noneLabel: $localize`None: only note the claim`,
        },
      ],
      initial: { noticeCode: usual },
      action: $localize`Claim`,
      save: ({ noticeCode }) => send(noticeCode, key),
    });
    return this.told(dialog, $localize`Claimed.`);
  }
}
