import {
  AuditLog,
  type Changes,
  Clock,
  Config,
  Database,
  type EditableTable,
  EventStream,
  ok,
  RecordEditor,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ChangeFeed } from '../changes/change-feed';
import { INTEGRATIONS_LOG } from '../integrations-log';
import { newSecret } from './signed-post';
import { targetProblem } from './targets';
import { DeliveryState, WebhookDelivery } from './webhook-delivery.entity';
import { WebhookSender } from './webhook-sender';
import { Webhook } from './webhook.entity';

const MAX_WEBHOOKS = 10;
const NOT_FOUND = refuse('NOT_FOUND', 'There is no such webhook.');

export type WebhookValues = { [Field in keyof Webhook]?: Webhook[Field] | null };

export interface WebhookWithSecret {
  webhook: Webhook;
  secret: string;
}

/** What a superlibrarian does with webhooks. */
@Injectable()
export class Webhooks {
  private readonly table: EditableTable<Webhook> = {
    entity: Webhook,
    key: 'id',
    uniqueField: 'name',
    noun: 'webhook',
    auditModule: INTEGRATIONS_LOG,
    check: (webhook) => this.errorsIn(webhook),
  };

  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly editor: RecordEditor,
    private readonly audit: AuditLog,
    private readonly events: EventStream,
    private readonly feed: ChangeFeed,
    private readonly sender: WebhookSender,
    private readonly clock: Clock,
  ) {}

  /** It hears of what changes from now on. */
  async create(ctx: RequestContext, values: WebhookValues): Promise<Result<WebhookWithSecret>> {
    await this.events.catchUp();
    return this.db.transaction(ctx, async (tx) => {
      if ((await this.db.repository(tx, Webhook).count()) >= MAX_WEBHOOKS)
        return refuse('TOO_MANY', `There can be at most ${MAX_WEBHOOKS} webhooks.`);
      const made = await this.editor.create(tx, this.table, values);
      if (!made.ok) return made;
      const secret = newSecret();
      await this.db.execute(tx, 'UPDATE webhook SET secret = ?, feed_cursor = ? WHERE id = ?', [
        secret,
        await this.feed.latestCursor(tx),
        made.value.id,
      ]);
      return ok({ webhook: made.value, secret });
    });
  }

  /** What waits is tried at once, since an edit is usually the repair. */
  update(ctx: RequestContext, id: number, values: WebhookValues): Promise<Result<Webhook>> {
    return this.db.transaction(ctx, async (tx) => {
      const result = await this.editor.update(tx, this.table, id, values);
      await this.db
        .repository(tx, WebhookDelivery)
        .update({ webhookId: id, state: DeliveryState.PENDING }, { nextTryAt: this.clock.now() });
      return result;
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<Webhook>> {
    return this.editor.delete(ctx, this.table, id);
  }

  replaceSecret(ctx: RequestContext, id: number): Promise<Result<WebhookWithSecret>> {
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.sender.lock(tx, id))) return NOT_FOUND;
      const secret = newSecret();
      await this.db.execute(tx, 'UPDATE webhook SET secret = ? WHERE id = ?', [secret, id]);
      await this.log(tx, 'REPLACE_SECRET', id, { hasNewSecret: [false, true] });
      return ok({ webhook: await this.db.repository(tx, Webhook).findOneByOrFail({ id }), secret });
    });
  }

  async test(ctx: RequestContext, id: number): Promise<Result<WebhookDelivery>> {
    const target = await this.db.transaction(ctx, (tx) => this.sender.lock(tx, id));
    return target ? ok(await this.sender.test(ctx, target)) : NOT_FOUND;
  }

  /** Brings a waiting delivery's next try forward, or sends one that was taken once more. */
  resend(ctx: RequestContext, id: number): Promise<Result<WebhookDelivery>> {
    return this.db.transaction(ctx, async (tx) => {
      const deliveries = this.db.repository(tx, WebhookDelivery);
      const delivery = await deliveries.findOneBy({ id });
      if (!delivery) return refuse('NOT_FOUND', 'There is no such delivery.');
      if (delivery.type === 'test') return refuse('NOT_POSSIBLE', 'Send a new test instead.');
      await this.sender.lock(tx, delivery.webhookId);
      const due = { state: DeliveryState.PENDING, nextTryAt: this.clock.now() };
      await deliveries.update(id, due);
      await this.log(tx, 'RESEND', delivery.webhookId, { delivery: [null, id] });
      return ok({ ...delivery, ...due });
    });
  }

  private errorsIn(webhook: Webhook): UserError[] {
    const problem = webhook.url && targetProblem(webhook.url, this.config.webhookNetworks);
    const errors = problem ? [userError('INVALID', problem, 'url')] : [];
    webhook.subjects &&= [...new Set(webhook.subjects)];
    if (webhook.subjects?.length === 0)
      errors.push(userError('REQUIRED', 'Choose what it hears of.', 'subjects'));
    return errors;
  }

  private log(tx: Transaction, action: string, subjectId: number, changes: Changes): Promise<void> {
    return this.audit.record(tx, INTEGRATIONS_LOG, [
      { action, subjectType: this.table.noun, subjectId, changes },
    ]);
  }
}
