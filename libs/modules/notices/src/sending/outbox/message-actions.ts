import {
  AuditLog,
  Clock,
  Database,
  formatCount,
  ok,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NOTICES_LOG, Transport } from '../../writing';
import { Composer } from './composer';
import { isBlank } from './draft';
import { MessageStore } from './message-store';
import { type Message, MessageState } from './message.entity';
import { Rewriter } from './rewriter';
import { inPrint } from './routing';

const MAX_MESSAGES_AT_ONCE = 1000;

const { PENDING, SENT, FAILED, CANCELLED } = MessageState;

export function canResend({ state, recipe }: Message): boolean {
  return !recipe.isFromKoha && [PENDING, SENT, FAILED, CANCELLED].includes(state);
}

export function canConvertToPrint(message: Message): boolean {
  const { secrets, wording } = message.recipe;
  return canResend(message) && message.transport !== Transport.PRINT && !secrets && !wording;
}

export function canCancel({ state }: Message): boolean {
  return state === PENDING || state === FAILED;
}

/** What staff do to messages. Each action passes over those that it does not fit, and counts the rest. */
@Injectable()
export class MessageActions {
  constructor(
    private readonly db: Database,
    private readonly store: MessageStore,
    private readonly rewriter: Rewriter,
    private readonly composer: Composer,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  resend(ctx: RequestContext, ids: number[]): Promise<Result<number>> {
    return this.act(ctx, ids, 'RESEND', canResend, (tx, messages) => this.requeue(tx, messages));
  }

  convertToPrint(ctx: RequestContext, ids: number[]): Promise<Result<number>> {
    return this.act(ctx, ids, 'CONVERT_TO_PRINT', canConvertToPrint, (tx, messages) =>
      this.requeue(
        tx,
        messages.map((message) => ({ ...message, ...inPrint(message.transport) })),
      ),
    );
  }

  cancel(ctx: RequestContext, ids: number[]): Promise<Result<number>> {
    return this.act(ctx, ids, 'CANCEL', canCancel, (tx, messages) =>
      this.store.update(
        tx,
        messages.map(({ id }) => ({ id, state: CANCELLED, cause: 'Staff cancelled it.' })),
      ),
    );
  }

  /** Written afresh, so that a mended template counts. One that was sent stays, and gets a copy. */
  private async requeue(tx: Transaction, messages: Message[]): Promise<void> {
    const sent = messages.filter(({ state }) => state === SENT);
    const copies = await this.composer.compose(tx, await this.rewriter.draftsOf(tx, sent));
    await this.store.insert(
      tx,
      copies.filter((copy) => !isBlank(copy)),
    );
    const unsent = messages.filter(({ state }) => state !== SENT);
    await this.rewriter.rewrite(tx, unsent);
    await this.store.update(
      tx,
      unsent.map(({ id }) => ({ id, attempts: 0, sendAfter: this.clock.now() })),
    );
  }

  private async act(
    ctx: RequestContext,
    ids: number[],
    action: 'RESEND' | 'CONVERT_TO_PRINT' | 'CANCEL',
    fits: (message: Message) => boolean,
    work: (tx: Transaction, messages: Message[]) => Promise<void>,
  ): Promise<Result<number>> {
    if (ids.length > MAX_MESSAGES_AT_ONCE) {
      const message = `Choose at most ${formatCount(MAX_MESSAGES_AT_ONCE)} messages at once.`;
      return refuse('TOO_MANY', message, 'ids');
    }
    return this.db.transaction(ctx, async (tx) => {
      const messages = (await this.store.lock(tx, ids)).filter(fits);
      if (messages.length === 0) return refuse('NOT_POSSIBLE', REFUSALS[action], 'ids');
      const records = messages.map(({ id, state }) => ({
        action,
        subjectType: 'message',
        subjectId: id,
        changes: { state: [state, action === 'CANCEL' ? CANCELLED : PENDING] as [string, string] },
      }));
      await work(tx, messages);
      await this.audit.record(tx, NOTICES_LOG, records);
      return ok(messages.length);
    });
  }
}

const REFUSALS = {
  RESEND:
    'None of these can be resent. They are being sent, came from Koha, or are no longer there.',
  CONVERT_TO_PRINT:
    'None of these can be converted. They are letters already, hold a secret, come from the scheduler or Koha, or are being sent.',
  CANCEL: 'Only a message that waits or has failed can be cancelled.',
};
