import {
  Clock,
  Config,
  Database,
  DAY,
  EVENTS_KEPT_DAYS,
  EventStream,
  HOUR,
  Housekeeping,
  Metrics,
  MINUTE,
  RequestContext,
  type Transaction,
  Worker,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { LessThan, Not } from 'typeorm';
import type { Change } from '../changes/change';
import { ChangeFeed, CursorExpired } from '../changes/change-feed';
import { PATIENCE_MS, signedPost } from './signed-post';
import { DeliveryState, type DeliveryType, WebhookDelivery } from './webhook-delivery.entity';
import { Webhook } from './webhook.entity';

const { PENDING, DELIVERED, FAILED } = DeliveryState;
const CHANGES_IN_A_DELIVERY = 500;
/** The last wait repeats for as long as it takes. */
const BACK_OFF = [5000, 30_000, 2 * MINUTE, 10 * MINUTE, HOUR];
/** After this, a delivery that a killed worker had in hand is tried again. */
const IN_HAND_MS = 2 * PATIENCE_MS;
/** A turn ends after this, so that one webhook's backlog does not keep the others from a sweep. */
const TURN_MS = 2500;

export type Target = Pick<Webhook, 'id' | 'url' | 'subjects' | 'isPaused'> & {
  secret: string;
  cursor: string;
};

/** Posts the feed of changes to each webhook, in order: a delivery waits for the one before it. */
@Injectable()
export class WebhookSender implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly events: EventStream,
    private readonly feed: ChangeFeed,
    private readonly worker: Worker,
    private readonly housekeeping: Housekeeping,
    private readonly metrics: Metrics,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.worker.addRoutine('webhooks', (stopping) => this.sendDue(stopping));
    this.housekeeping.add((ctx) =>
      this.db.repository(ctx, WebhookDelivery).delete({
        state: Not(PENDING),
        createdAt: LessThan(this.clock.ago(EVENTS_KEPT_DAYS * DAY)),
      }),
    );
    this.metrics.add({
      name: 'carrel_webhooks_failing',
      help: 'Webhooks whose next delivery has been tried and not taken.',
      sql: "SELECT COUNT(*) AS value FROM webhook_delivery WHERE state = 'PENDING' AND outcome IS NOT NULL AND webhook_id IN (SELECT id FROM webhook WHERE NOT is_paused)",
    });
  }

  async sendDue(stopping?: AbortSignal): Promise<void> {
    const ctx = RequestContext.unrestricted();
    const webhooks = await this.db.repository(ctx, Webhook).findBy({ isPaused: false });
    if (webhooks.length === 0) return;
    await this.events.catchUp();
    const turns = await Promise.allSettled(webhooks.map(({ id }) => this.takeTurn(id, stopping)));
    for (const turn of turns) if (turn.status === 'rejected') throw turn.reason;
  }

  /** Whoever changes a webhook's deliveries locks it first. */
  async lock(tx: Transaction, id: number): Promise<Target | null> {
    const [row] = await this.db.query<Target & { subjects: string }>(
      tx,
      `SELECT id, url, subjects, is_paused AS isPaused, secret, feed_cursor AS \`cursor\`
       FROM webhook WHERE id = ? FOR UPDATE`,
      [id],
    );
    return row ? { ...row, subjects: JSON.parse(row.subjects) } : null;
  }

  /** A test is tried once, and holds nothing up. */
  async test(ctx: RequestContext, target: Target): Promise<WebhookDelivery> {
    const delivery = await this.db
      .repository(ctx, WebhookDelivery)
      .save({ ...this.draft(target, 'test', []), state: FAILED, attempts: 1, nextTryAt: null });
    return this.post(target, delivery);
  }

  private async takeTurn(id: number, stopping?: AbortSignal): Promise<void> {
    const end = performance.now() + TURN_MS;
    while (!stopping?.aborted && performance.now() < end) {
      const claimed = await this.db.transaction(RequestContext.unrestricted(), (tx) =>
        this.claim(tx, id),
      );
      if (!claimed || (await this.post(...claimed)).state !== DELIVERED) return;
    }
  }

  private async claim(tx: Transaction, id: number): Promise<[Target, WebhookDelivery] | null> {
    const target = await this.lock(tx, id);
    if (!target || target.isPaused) return null;
    const deliveries = this.db.repository(tx, WebhookDelivery);
    const next =
      (await deliveries.findOne({
        where: { webhookId: id, state: PENDING },
        order: { id: 'ASC' },
      })) ?? (await this.gather(tx, target));
    const now = this.clock.now();
    if (!next || (next.nextTryAt ?? now) > now) return null;
    const inHand = { attempts: next.attempts + 1, nextTryAt: new Date(now.getTime() + IN_HAND_MS) };
    await deliveries.update(next.id, inHand);
    return [target, { ...next, ...inHand }];
  }

  /** The delivery and the move of the cursor commit together, so each change is in exactly one. */
  private async gather(tx: Transaction, target: Target): Promise<WebhookDelivery | null> {
    const { type, changes, cursor } = await this.unsent(tx, target);
    if (cursor !== target.cursor)
      await this.db.execute(tx, 'UPDATE webhook SET feed_cursor = ? WHERE id = ?', [
        cursor,
        target.id,
      ]);
    if (type === 'changes' && changes.length === 0) return null;
    return this.db.repository(tx, WebhookDelivery).save(this.draft(target, type, changes));
  }

  private async unsent(
    tx: Transaction,
    { cursor, subjects }: Target,
  ): Promise<{ type: DeliveryType; changes: Change[]; cursor: string }> {
    try {
      const { nodes, pageInfo } = await this.feed.read(tx, cursor, subjects, CHANGES_IN_A_DELIVERY);
      return { type: 'changes', changes: nodes, cursor: pageInfo.endCursor };
    } catch (error) {
      if (!(error instanceof CursorExpired)) throw error;
      return { type: 'gap', changes: [], cursor: await this.feed.latestCursor(tx) };
    }
  }

  private draft(
    { id }: Target,
    type: DeliveryType,
    changes: Change[],
  ): Omit<WebhookDelivery, 'id'> {
    const now = this.clock.now();
    // Ids are text, as they are in the graph.
    const data = changes.map((change) => ({ ...change, subjectId: String(change.subjectId) }));
    return {
      webhookId: id,
      messageId: `msg_${randomUUID()}`,
      type,
      body: JSON.stringify({ type, timestamp: now, data }),
      changeCount: changes.length,
      state: PENDING,
      attempts: 0,
      outcome: null,
      createdAt: now,
      triedAt: null,
      nextTryAt: now,
    };
  }

  private async post(target: Target, delivery: WebhookDelivery): Promise<WebhookDelivery> {
    const { isTaken, outcome } = await signedPost(
      { ...delivery, ...target },
      this.config.webhookNetworks,
    );
    const triedAt = this.clock.now();
    const state = isTaken ? DELIVERED : delivery.state;
    const wait = BACK_OFF[Math.min(delivery.attempts, BACK_OFF.length) - 1];
    const nextTryAt = state === PENDING ? new Date(triedAt.getTime() + wait) : null;
    const ended = { state, outcome, triedAt, nextTryAt };
    await this.db
      .repository(RequestContext.unrestricted(), WebhookDelivery)
      .update({ id: delivery.id, state: Not(DELIVERED) }, ended);
    return { ...delivery, ...ended };
  }
}
