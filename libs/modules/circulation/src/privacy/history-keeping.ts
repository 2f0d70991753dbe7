import {
  Clock,
  Database,
  inChunks,
  type LocalDate,
  Nightly,
  type RequestContext,
} from '@carrel/core';
import { PatronBorrowing, PatronErasers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { HistoryAnonymisation } from './history-anonymisation';
import { HistoryEraser } from './history-eraser';

/** What the patrons module asks about borrowing history, and the nightly forgetting that patrons ask for. */
@Injectable()
export class HistoryKeeping {
  constructor(
    private readonly db: Database,
    private readonly eraser: HistoryEraser,
    private readonly anonymisation: HistoryAnonymisation,
    private readonly clock: Clock,
    borrowing: PatronBorrowing,
    erasers: PatronErasers,
    nightly: Nightly,
  ) {
    borrowing.recentAmong = (ctx, ids, since) => this.recentAmong(ctx, ids, since);
    erasers.register(async (tx, ids) => {
      await eraser.forget(tx, ids);
      await db.execute(tx, 'DELETE FROM forgotten_borrowing WHERE patron_id IN (?)', [ids]);
    });
    nightly.add('historiesForgotten', (ctx, stopping) => this.forgetForThoseWhoAsk(ctx, stopping));
  }

  private async recentAmong(
    ctx: RequestContext,
    ids: number[],
    since: LocalDate,
  ): Promise<number[]> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT patron_id AS id FROM loan WHERE patron_id IN (?) AND COALESCE(ended_at, renewed_at, checked_out_at) >= ?
       UNION SELECT patron_id FROM forgotten_borrowing WHERE patron_id IN (?) AND last_month_ends_on >= ?`,
      [ids, (await this.clock.zone(ctx)).startOf(since), ids, since],
    );
    return rows.map(({ id }) => id);
  }

  /** Someone who owes money for a loan waits until it is settled, so that they can see what it is for. */
  private async forgetForThoseWhoAsk(ctx: RequestContext, stopping?: AbortSignal): Promise<number> {
    const today = await this.clock.today(ctx);
    const start = (await this.clock.zone(ctx)).startOf(today);
    const asking = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM patron WHERE history_privacy = 'NEVER'
       UNION SELECT id FROM deleted_patron WHERE history_privacy = 'NEVER'`,
    );
    let forgotten = 0;
    for (const ids of inChunks(asking.map(({ id }) => id))) {
      stopping?.throwIfAborted();
      forgotten += await this.db.transaction(ctx, async (tx) => {
        const owing = await this.anonymisation.owingFor(tx, await this.eraser.past(tx, ids, start));
        return this.anonymisation.anonymise(
          tx,
          ids.filter((id) => !owing.has(id)),
          today,
        );
      });
    }
    return forgotten;
  }
}
