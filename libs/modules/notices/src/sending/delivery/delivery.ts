import {
  Clock,
  Config,
  Database,
  FAULT_MESSAGE,
  isOutage,
  logFault,
  Metrics,
  RequestContext,
  type Transaction,
  Worker,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import { Transport } from '../../writing';
import { MessageStore } from '../outbox/message-store';
import { Message, MessageState } from '../outbox/message.entity';
import { Recipients } from '../outbox/recipients';
import { Rewriter } from '../outbox/rewriter';
import { addressFor, inPrint } from '../outbox/routing';
import { Courier, type Outgoing } from './courier';
import { SendFailure, waitAfter } from './failures';
import { MailServer } from './mail-server';

export interface Delivered {
  sent: number;
  /** Whether or not they will be tried again. */
  failed: number;
}

const { PENDING, SENDING, SENT, FAILED } = MessageState;

const COUNTED = {
  [PENDING]: 'E-mails and text messages that wait to be sent.',
  [FAILED]: 'E-mails and text messages in the outbox that have failed.',
};
const MESSAGES_A_LOOK = 100;
const ABANDONED = 'Carrel was cut off while sending it, so it may arrive twice.';

/**
 * Sends the e-mails and text messages that are due. A worker holds a message's named lock while it
 * sends it, so one that is marked as being sent and is not locked was cut off, and goes again.
 */
@Injectable()
export class Delivery implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly worker: Worker,
    private readonly metrics: Metrics,
    private readonly store: MessageStore,
    private readonly rewriter: Rewriter,
    private readonly recipients: Recipients,
    private readonly courier: Courier,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    for (const [state, help] of Object.entries(COUNTED))
      this.metrics.add({
        name: `carrel_messages_${state.toLowerCase()}`,
        help,
        sql: `SELECT COUNT(*) AS value FROM message WHERE state = '${state}' AND transport IN ('EMAIL', 'SMS')`,
      });
    if (!this.config.smtpUrl && !this.config.smsUrl) return;
    // Apart, so that a mail server that hangs holds up no text message.
    for (const transport of [Transport.EMAIL, Transport.SMS])
      this.worker.addRoutine(`send ${transport}`, (stopping) => this.sendDue(transport, stopping));
  }

  /** Goes on until nothing is due, or the server is down. */
  async sendDue(transport: Transport, stopping?: AbortSignal): Promise<Delivered> {
    const delivered = { sent: 0, failed: 0 };
    const server = new MailServer(this.config.smtpUrl ?? '');
    await this.takeUpAbandoned(RequestContext.unrestricted(), transport);
    try {
      for (;;) {
        // A new context for each look, so that changed preferences and addresses count.
        const ctx = RequestContext.unrestricted();
        const ids = await this.dueIds(ctx, transport);
        if (ids.length === 0 || (await this.courier.obstacleTo(ctx, transport))) return delivered;
        const before = delivered.sent + delivered.failed;
        for (const id of ids) {
          if (stopping?.aborted) return delivered;
          let failure: SendFailure | null | undefined;
          await this.unlessInHand(id, async () => {
            const message = await this.db.transaction(ctx, (tx) => this.claim(tx, id, transport));
            if (!message) return;
            failure = await this.attempt(ctx, message, server);
            delivered[failure ? 'failed' : 'sent']++;
          });
          if (failure?.kind === 'down') return delivered;
        }
        // The rest is in another worker's hands.
        if (ids.length < MESSAGES_A_LOOK && delivered.sent + delivered.failed === before)
          return delivered;
      }
    } finally {
      server.close();
    }
  }

  private async dueIds(ctx: RequestContext, transport: Transport): Promise<number[]> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM message WHERE state = 'PENDING' AND transport = ? AND send_after <= ?
       ORDER BY send_after, id LIMIT ${MESSAGES_A_LOOK}`,
      [transport, this.clock.now()],
    );
    return rows.map(({ id }) => id);
  }

  /** Null if another worker has it, or it is no longer to be sent. */
  private async claim(tx: Transaction, id: number, transport: Transport): Promise<Outgoing | null> {
    const now = this.clock.now();
    const due = { state: PENDING, transport, sendAfter: LessThanOrEqual(now) };
    const [message] = await this.rewriter.freshen(tx, await this.store.lock(tx, [id], due));
    if (!message) return null;
    const patron = (await this.recipients.of(tx, [message.patronId])).get(message.patronId ?? 0);
    const toAddress =
      patron && !message.recipe.keepsAddress ? addressFor(patron, transport) : message.toAddress;
    if (!toAddress && !message.recipe.secrets) {
      await this.rewriter.rewrite(tx, [{ ...message, ...inPrint(transport) }]);
      return null;
    }
    const claimed = {
      id,
      state: SENDING,
      toAddress,
      attempts: message.attempts + 1,
      sendAfter: now,
    };
    await this.store.update(tx, [claimed]);
    return { ...message, ...claimed, smsProviderId: patron?.smsProviderId ?? null };
  }

  private async attempt(
    ctx: RequestContext,
    message: Outgoing,
    server: MailServer,
  ): Promise<SendFailure | null> {
    const failure = await this.courier.send(ctx, message, server).then(() => null, failureOf);
    const now = this.clock.now();
    const wait = failure && waitAfter(message.attempts, failure.kind);
    const state = failure ? (wait ? PENDING : FAILED) : SENT;
    const outcome = {
      id: message.id,
      state,
      sentAt: failure ? null : now,
      sendAfter: new Date(now.getTime() + (wait ?? 0)),
      cause: failure?.message ?? null,
    };
    await this.db.transaction(ctx, (tx) => this.store.update(tx, [outcome]));
    return failure;
  }

  private unlessInHand(id: number, work: () => Promise<void>): Promise<boolean> {
    return this.db.exclusively(`message:${id}`, 0, work);
  }

  /** The try counts, so that a message which brings its worker down is given up in the end. */
  private async takeUpAbandoned(ctx: RequestContext, transport: Transport): Promise<void> {
    const messages = this.db.repository(ctx, Message);
    const where = { state: SENDING, transport };
    for (const { id, attempts } of await messages.find({
      select: { id: true, attempts: true },
      where,
    })) {
      const state = waitAfter(attempts, 'down') ? PENDING : FAILED;
      await this.unlessInHand(id, async () => {
        await messages.update({ id, ...where }, { state, cause: ABANDONED });
      });
    }
  }
}

function failureOf(error: unknown): SendFailure {
  if (error instanceof SendFailure) return error;
  // The message stays marked as being sent, and is taken up again when the database is back.
  if (isOutage(error)) throw error;
  logFault('Delivery', error);
  return new SendFailure('deferred', FAULT_MESSAGE);
}
