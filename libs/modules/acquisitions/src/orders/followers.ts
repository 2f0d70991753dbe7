import {
  AuditLog,
  Database,
  groupBy,
  normaliseCode,
  ok,
  quoted,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ACQUISITIONS_LOG } from '../logs';

const MOST = 20;
const FIELD = 'notifiedCardNumbers';

/** The people who are told when an order comes. */
@Injectable()
export class Followers {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
  ) {}

  async cardsOf(ctx: RequestContext, lineId: number): Promise<string[]> {
    const rows = await ctx.load('order followers', lineId, async (ids) => {
      const sql = `SELECT order_line_id AS id, card_number AS card FROM order_follower JOIN patron ON patron.id = patron_id
        WHERE order_line_id IN (?) AND card_number IS NOT NULL ORDER BY 2`;
      return groupBy(
        await this.db.query<{ id: number; card: string }>(ctx, sql, [ids]),
        ({ id }) => id,
      );
    });
    return rows?.map(({ card }) => card) ?? [];
  }

  async set(tx: Transaction, lineId: number, cards: string[]): Promise<Result<null>> {
    if (cards.length > MOST)
      return refuse('TOO_MANY', `At most ${MOST} people can be told.`, FIELD);
    const wanted = new Set<number>();
    for (const card of cards) {
      const [patron] = await this.db.query<{ id: number }>(
        tx,
        'SELECT id FROM patron WHERE card_number = ?',
        [normaliseCode(card)],
      );
      if (!patron) return refuse('NOT_FOUND', `No patron has the card ${quoted(card)}.`, FIELD);
      wanted.add(patron.id);
    }
    const rows = await this.db.query<{ id: number }>(
      tx,
      'SELECT patron_id AS id FROM order_follower WHERE order_line_id = ?',
      [lineId],
    );
    const added = [...wanted].filter((id) => !rows.some((row) => row.id === id));
    const removed = rows.map(({ id }) => id).filter((id) => !wanted.has(id));
    if (removed.length > 0)
      await this.db.execute(
        tx,
        'DELETE FROM order_follower WHERE order_line_id = ? AND patron_id IN (?)',
        [lineId, removed],
      );
    if (added.length > 0)
      await this.db.execute(tx, 'INSERT INTO order_follower VALUES ?', [
        added.map((id) => [lineId, id]),
      ]);
    // Logged under the patron, so that erasing them takes this out of the log too.
    await this.audit.record(
      tx,
      ACQUISITIONS_LOG,
      [...added, ...removed].map((id) => ({
        action: 'MODIFY',
        subjectType: 'patron',
        subjectId: id,
        changes: { followedOrder: wanted.has(id) ? [null, lineId] : [lineId, null] },
      })),
    );
    return ok();
  }
}
