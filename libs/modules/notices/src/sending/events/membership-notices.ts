import {
  addDays,
  AuditLog,
  Clock,
  Database,
  Nightly,
  ok,
  Outbox,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { PATRONS_CHANGED } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NOTICES_LOG } from '../../writing';
import { NoticeQueue } from '../outbox/notice-queue';
import { takeTurn } from '../outbox/turns';
import { AUTO_EMAIL_NEW_USER, MEMBERSHIP_EXPIRY_DAYS } from '../preferences';

const PATRONS_AT_ONCE = 2500;

/** WELCOME and MEMBERSHIP_EXPIRY. */
@Injectable()
export class MembershipNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly nightly: Nightly,
    private readonly preferences: Preferences,
    private readonly queue: NoticeQueue,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    // Patrons whom a batch imports or restores are not new to the library.
    this.outbox.listen(PATRONS_CHANGED, 'welcome', async (tx, { created, batchId }) => {
      if (batchId || created.length === 0) return;
      if (await this.preferences.get(tx, AUTO_EMAIL_NEW_USER))
        await this.tell(tx, 'WELCOME', created);
    });
    this.nightly.add('expiryNotices', (ctx, stopping) => this.remindOfExpiry(ctx, stopping));
  }

  /** Gives how many messages were queued. */
  welcome(ctx: RequestContext, patronId: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const [id] = await this.tell(tx, 'WELCOME', [patronId]);
      if (!id) return refuse('NOT_FOUND', 'There is no such patron, or WELCOME prints nothing.');
      await this.audit.record(tx, NOTICES_LOG, [
        {
          action: 'QUEUE',
          subjectType: 'message',
          subjectId: id,
          changes: { code: [null, 'WELCOME'] },
        },
      ]);
      return ok(1);
    });
  }

  private tell(tx: Transaction, code: string, patronIds: number[]): Promise<number[]> {
    return this.queue.add(
      tx,
      patronIds.map((patronId) => ({ code, patronId })),
    );
  }

  /** Once for each expiry date, on the first night that is near enough to it. */
  private async remindOfExpiry(ctx: RequestContext, stopping?: AbortSignal): Promise<number> {
    const days = await this.preferences.get(ctx, MEMBERSHIP_EXPIRY_DAYS);
    let reminded = 0;
    while (days > 0) {
      stopping?.throwIfAborted();
      const count = await this.db.transaction(ctx, (tx) => this.remindSome(tx, days));
      reminded += count;
      if (count < PATRONS_AT_ONCE) break;
    }
    return reminded;
  }

  private async remindSome(tx: Transaction, days: number): Promise<number> {
    await takeTurn(tx, 'reminders');
    const today = await this.clock.today(tx);
    const patrons = await this.db.query<{ id: number; expiresOn: string }>(
      tx,
      `SELECT id, expires_on AS expiresOn FROM patron WHERE expires_on BETWEEN ? AND ? AND NOT EXISTS (
         SELECT 1 FROM membership_reminder sent WHERE patron_id = patron.id AND sent.expires_on = patron.expires_on)
       ORDER BY id LIMIT ${PATRONS_AT_ONCE}`,
      [today, addDays(today, days)],
    );
    if (patrons.length === 0) return 0;
    await this.tell(
      tx,
      'MEMBERSHIP_EXPIRY',
      patrons.map(({ id }) => id),
    );
    await this.db.execute(tx, 'REPLACE INTO membership_reminder (patron_id, expires_on) VALUES ?', [
      patrons.map(({ id, expiresOn }) => [id, expiresOn]),
    ]);
    return patrons.length;
  }
}
