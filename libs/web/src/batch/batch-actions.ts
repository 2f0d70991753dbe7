import { inject, Injectable } from '@angular/core';
import { Api } from '../api/api';
import { Dialogs } from '../dialogs/dialogs';
import { Toasts } from '../dialogs/toasts';
import {
  BatchApplyDocument,
  BatchCancelDocument,
  BatchSetRowsTickedDocument,
  BatchUndoDocument,
} from './generated/batch';

/** What a person does with a batch. Each action shows its own refusal. */
@Injectable({ providedIn: 'root' })
export class BatchActions {
  private readonly api = inject(Api);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  async apply(id: string): Promise<boolean> {
    return this.toasts.report(await this.api.mutate(BatchApplyDocument, { id }));
  }

  /** For a batch that can never be undone. `deeds` says what it does. */
  applyForGood(id: string, deeds: string): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`${deeds}?`,
      message: $localize`This can't be undone. What it removes is gone for good.`,
      action: $localize`Yes, for good`,
      isDestructive: true,
      run: () => this.api.mutate(BatchApplyDocument, { id }),
    });
  }

  async setTicked(id: string, position: number, isTicked: boolean): Promise<boolean> {
    return this.toasts.report(
      await this.api.mutate(BatchSetRowsTickedDocument, { id, positions: [position], isTicked }),
    );
  }

  /** Asks no question, since rows are being written while it would wait for the answer. */
  async stop(id: string): Promise<boolean> {
    return this.toasts.report(await this.api.mutate(BatchCancelDocument, { id }));
  }

  discard(id: string): Promise<boolean> {
    return this.dialogs.confirm({
      title: $localize`Discard this preview?`,
      message: $localize`Nothing has been changed. The preview is deleted, with any file that was uploaded for it.`,
      cancel: $localize`Keep it`,
      action: $localize`Discard`,
      isDestructive: true,
      run: () => this.api.mutate(BatchCancelDocument, { id }),
    });
  }

  /** Starts the preview of the undo, and gives that batch's id. */
  async undo(id: string): Promise<string | undefined> {
    const answer = await this.api.mutate(BatchUndoDocument, { id }, { refresh: false });
    this.toasts.report(answer);
    return answer.batch?.id;
  }
}
