import {
  addDays,
  Clock,
  Database,
  inChunks,
  ok,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ended, type HoldChange, HoldStore } from './hold-store';
import { HoldState } from './hold.entity';

/** Cancelling, reordering and expiring holds. */
@Injectable()
export class HoldQueues {
  constructor(
    private readonly db: Database,
    private readonly holds: HoldStore,
    private readonly clock: Clock,
  ) {}

  /** An item in transit goes on its way, and is sent on from wherever it is next checked in. */
  cancel(ctx: RequestContext, id: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const [hold] = await this.holds.lockActive(tx, 'id', [id]);
      if (!hold) return refuse('HOLD_ENDED', 'There is no such hold, or it has already ended.');
      await this.holds.change(tx, [ended(hold, HoldState.CANCELLED, this.clock.now())]);
      return ok(id);
    });
  }

  move(ctx: RequestContext, id: number, position: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const [found] = await this.holds.active(tx, 'id', [id]);
      const active = await this.holds.lockActive(tx, 'record_id', [found?.recordId ?? 0]);
      const queue = active.filter(({ state }) => state === HoldState.QUEUED);
      const from = queue.findIndex((hold) => hold.id === id);
      if (from < 0) return refuse('NOT_QUEUED', 'This hold is not in a queue.');
      if (position < 1 || position > queue.length)
        return refuse('INVALID', `Give a place from 1 to ${queue.length}.`, 'position');
      queue.splice(position - 1, 0, ...queue.splice(from, 1));
      await this.holds.change(
        tx,
        queue.map((hold, index): HoldChange => ({
          hold,
          type: 'HOLD_CHANGED',
          values: { sortKey: index + 1 },
        })),
      );
      return ok(id);
    });
  }

  /** A hold ends at the midnight after its last day, however late this runs. */
  async expire(ctx: RequestContext, stopping?: AbortSignal): Promise<number> {
    const [today, zone] = [await this.clock.today(ctx), await this.clock.zone(ctx)];
    const candidates = await this.db.query<{ id: number }>(
      ctx,
      "SELECT id FROM hold WHERE (state = 'WAITING' AND pickup_by < ?) OR (state = 'QUEUED' AND expires_on < ?)",
      [today, today],
    );
    let expired = 0;
    for (const ids of inChunks(candidates.map(({ id }) => id))) {
      stopping?.throwIfAborted();
      expired += await this.db.transaction(ctx, async (tx) => {
        const changes = (await this.holds.lockActive(tx, 'id', ids)).flatMap((hold) => {
          const lastDay = hold.state === HoldState.QUEUED ? hold.expiresOn : hold.pickupBy;
          return lastDay && lastDay < today
            ? [ended(hold, HoldState.EXPIRED, zone.startOf(addDays(lastDay, 1)))]
            : [];
        });
        await this.holds.change(tx, changes);
        return changes.length;
      });
    }
    return expired;
  }
}
