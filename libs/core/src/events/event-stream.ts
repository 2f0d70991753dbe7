import { Injectable, type OnModuleInit } from '@nestjs/common';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { Housekeeping } from '../jobs/housekeeping';
import { Worker } from '../jobs/worker';
import { Clock, DAY } from '../time/clock';

export const EVENTS_KEPT_DAYS = 30;
const NUMBERED_AT_ONCE = 5000;

export interface StreamedEvent {
  position: number;
  createdAt: Date;
  type: string;
  /** As JSON. */
  payload: string;
}

const EVENTS = 'SELECT position, created_at AS createdAt, type, payload FROM event';

/**
 * Events in an order that a reader can follow. Ids won't do: a slow transaction commits a low id
 * after a reader has passed it. So events are given positions once they have committed.
 */
@Injectable()
export class EventStream implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly worker: Worker,
    private readonly housekeeping: Housekeeping,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.worker.addRoutine('number events', () => this.catchUp());
    this.housekeeping.add((ctx) => this.clearOld(ctx));
  }

  /** Gives a position to every event that has committed. */
  async catchUp(): Promise<void> {
    const ctx = RequestContext.unrestricted();
    const unnumbered = `SELECT id FROM event WHERE position IS NULL ORDER BY id LIMIT ?`;
    while ((await this.db.query(ctx, unnumbered, [1])).length > 0) {
      const isAll = await this.db.transaction(ctx, async (tx) => {
        const [{ last }] = await this.db.query<{ last: number }>(
          tx,
          'SELECT last_position AS last FROM event_order FOR UPDATE',
        );
        const events = await this.db.query<{ id: number }>(tx, unnumbered, [NUMBERED_AT_ONCE]);
        if (events.length === 0) return true;
        const ids = events.map(({ id }) => id);
        const shift = last + 1 - ids[0];
        await this.db.execute(tx, 'UPDATE event SET position = id + ? WHERE id IN (?)', [
          shift,
          ids,
        ]);
        await this.db.execute(tx, 'UPDATE event_order SET last_position = ?', [
          Math.max(...ids) + shift,
        ]);
        return ids.length < NUMBERED_AT_ONCE;
      });
      if (isAll) return;
    }
  }

  async at(ctx: RequestContext, position: number): Promise<StreamedEvent | undefined> {
    return (await this.db.query<StreamedEvent>(ctx, `${EVENTS} WHERE position = ?`, [position]))[0];
  }

  async last(ctx: RequestContext): Promise<StreamedEvent | undefined> {
    const sql = `${EVENTS} WHERE position IS NOT NULL ORDER BY position DESC LIMIT 1`;
    return (await this.db.query<StreamedEvent>(ctx, sql))[0];
  }

  /** Both ends are included. */
  between(
    ctx: RequestContext,
    [from, to]: [number, number],
    types: string[],
    limit: number,
  ): Promise<StreamedEvent[]> {
    return this.db.query(
      ctx,
      `${EVENTS} WHERE position BETWEEN ? AND ? AND type IN (?) ORDER BY position LIMIT ?`,
      [from, to, types, limit],
    );
  }

  /** The last old one stays, so that a reader who was up to date before a long quiet still is. */
  private async clearOld(ctx: RequestContext): Promise<void> {
    await this.catchUp();
    const [{ last }] = await this.db.query<{ last: number | null }>(
      ctx,
      'SELECT MAX(position) AS last FROM event WHERE created_at < ?',
      [this.clock.ago(EVENTS_KEPT_DAYS * DAY)],
    );
    if (last) await this.db.execute(ctx, 'DELETE FROM event WHERE position < ?', [last]);
  }
}
