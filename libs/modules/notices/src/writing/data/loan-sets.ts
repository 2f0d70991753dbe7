import { Clock, Database, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

const OPEN = 'ended_at IS NULL';
const RETURNED = 'ended_at IS NOT NULL AND NOT was_lost';

/** Each is a condition on `loan`, given the present instant and the start of the library's day. */
const LOAN_SETS = {
  OPEN: () => [OPEN],
  TIMELY: (now) => [`${OPEN} AND due_at >= ?`, now],
  OVERDUE: (now) => [`${OPEN} AND due_at < ?`, now],
  LENT_TODAY: (_now, day) => [`${OPEN} AND COALESCE(renewed_at, checked_out_at) >= ?`, day],
  RETURNED: () => [RETURNED],
  RETURNED_TODAY: (_now, day) => [`${RETURNED} AND ended_at >= ?`, day],
} satisfies Record<string, (now: Date, day: Date) => [string, ...Date[]]>;

export type LoanSet = keyof typeof LOAN_SETS;

const MAX_LOANS = 1000;
const PAST_LOANS_IN_A_SAMPLE = 3;

/** Finds the loans that a slip or a preview is about. */
@Injectable()
export class LoanSets {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Open loans come by due date, and returned ones newest first. */
  async ofPatron(ctx: RequestContext, set: LoanSet, patronId: number): Promise<number[]> {
    const [condition, ...values] = await this.condition(ctx, set);
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM loan WHERE ${condition} AND patron_id = ? ORDER BY ended_at DESC, due_at, id LIMIT ?`,
      [...values, patronId, set === 'RETURNED' ? PAST_LOANS_IN_A_SAMPLE : MAX_LOANS],
    );
    return rows.map(({ id }) => id);
  }

  /** Someone with several such loans, if possible at the library and some of them late. */
  async fittingPatron(
    ctx: RequestContext,
    set: LoanSet,
    libraryCode: string | null,
  ): Promise<number | null> {
    const [condition, ...values] = await this.condition(ctx, set);
    const [row] = await this.db.query<{ id: number }>(
      ctx,
      `SELECT patron_id AS id FROM (
         SELECT patron_id, library_code, due_at FROM loan
         WHERE ${condition} AND patron_id IS NOT NULL AND item_id IS NOT NULL
         ORDER BY ended_at DESC, due_at DESC LIMIT ${MAX_LOANS}) AS sample
       GROUP BY patron_id
       ORDER BY MAX(library_code <=> ?) DESC, COUNT(DISTINCT due_at < ?) DESC, LEAST(COUNT(*), 3) DESC, patron_id
       LIMIT 1`,
      [...values, libraryCode, this.clock.now()],
    );
    return row?.id ?? null;
  }

  private async condition(ctx: RequestContext, set: LoanSet): Promise<[string, ...Date[]]> {
    const [now, zone] = [this.clock.now(), await this.clock.zone(ctx)];
    return LOAN_SETS[set](now, zone.startOf(zone.dateOf(now)));
  }
}
