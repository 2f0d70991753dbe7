import { inject, Injectable } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { Api, Dialogs, type Outcome, Toasts } from '@carrel/web';
import { messageCount } from '../words';
import {
  MessagesCancelDocument,
  MessagesConvertToPrintDocument,
  MessagesResendDocument,
} from './generated/outbox';
import { MessageDialog } from './message-dialog';
import type { MessageRow } from './message-words';

const idsOf = (messages: MessageRow[]): { ids: string[] } => ({
  ids: messages.map(({ id }) => id),
});

/** Each action gives whether it was done. */
@Injectable({ providedIn: 'root' })
export class MessageActions {
  private readonly api = inject(Api);
  private readonly dialog = inject(MatDialog);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);

  read(message: MessageRow): void {
    this.dialog.open(MessageDialog, {
      data: message,
      width: '680px',
      maxWidth: 'calc(100vw - 24px)',
    });
  }

  async resend(messages: MessageRow[]): Promise<boolean> {
    const sent = messages.filter(({ state }) => state === 'SENT').length;
    const isWanted =
      sent === 0 ||
      (await this.dialogs.confirm({
        title: $localize`Send again?`,
        message: $localize`${messageCount(sent)} already went. A new copy of each will be sent.`,
        action: $localize`Send again`,
      }));
    if (!isWanted) return false;
    const outcome = await this.api.mutate(MessagesResendDocument, idsOf(messages));
    return this.report(outcome, (count) => $localize`Queued ${count} again.`);
  }

  async convertToPrint(messages: MessageRow[]): Promise<boolean> {
    const outcome = await this.api.mutate(MessagesConvertToPrintDocument, idsOf(messages));
    return this.report(outcome, (count) => $localize`Added ${count} to the letters to print.`);
  }

  async cancel(messages: MessageRow[]): Promise<boolean> {
    const outcome = await this.api.mutate(MessagesCancelDocument, idsOf(messages));
    return this.report(outcome, (count) => $localize`Cancelled ${count}.`);
  }

  private report(
    outcome: Outcome & { count?: number | null },
    words: (count: string) => string,
  ): boolean {
    return this.toasts.report(outcome, words(messageCount(outcome.count ?? 0)));
  }
}
