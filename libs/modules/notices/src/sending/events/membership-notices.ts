import {
  addDays,
  AuditLog,
  Clock,
  Database,
  inChunks,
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
import { idsOf } from '../outbox/rewriter';
import { takeTurn } from '../outbox/turns';
import { AUTO_EMAIL_NEW_USER, MEMBERSHIP_EXPIRY_DAYS } from '../preferences';

const PATRONS_AT_ONCE = 2500;

const UNWELCOMED = `SELECT patron.id FROM batch_row JOIN patron ON patron.id = subject_id
  WHERE batch_id = ? AND outcome = 'CREATED' AND COALESCE(email, secondary_email, alternate_email) IS NOT NULL
    AND NOT EXISTS (SELECT 1 FROM message WHERE patron_id = patron.id AND code = 'WELCOME')`;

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

  /**
   * Welcomes those whom an import added, who have an e-mail address and no WELCOME yet. It is a step
   * of its own after the import, since a mail can't be undone. Gives how many messages were queued.
   */
  async welcomeImported(ctx: RequestContext, batchId: number): Promise<Result<number>> {
    const [batch] = await this.db.query(
      ctx,
      "SELECT id FROM batch WHERE id = ? AND kind = 'patron-import' AND undo_of_id IS NULL",
      [batchId],
    );
    if (!batch) return refuse('NOT_FOUND', 'There is no such patron import.');
    const patrons = await this.db.query<{ id: number }>(ctx, `${UNWELCOMED} ORDER BY 1`, [batchId]);
    let queued = 0;
    for (const ids of inChunks(idsOf(patrons), PATRONS_AT_ONCE)) {
      queued += await this.db.transaction(ctx, async (tx) => {
        await takeTurn(tx, 'reminders');
        const sql = `${UNWELCOMED} AND patron.id IN (?)`;
        const still = await this.db.query<{ id: number }>(tx, sql, [batchId, ids]);
        const { length } = await this.tell(tx, 'WELCOME', idsOf(still));
        await this.audit.record(tx, NOTICES_LOG, [
          {
            action: 'WELCOME',
            subjectType: 'batch',
            subjectId: batchId,
            changes: { messages: [null, length] },
          },
        ]);
        return length;
      });
    }
    return ok(queued);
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
