import type { RequestContext } from '../context/request-context';
import type { Database } from '../database/database';

/** Names those of the rows that must not be deleted, each with the reason. */
export type Blocker = (
  ctx: RequestContext,
  ids: number[],
) => Promise<{ id: number; reason: string }[]>;

/** A port through which later modules say what depends on a patron, an item or the like. */
export abstract class Blockers {
  private readonly blockers: Blocker[] = [];

  register(blocker: Blocker): void {
    this.blockers.push(blocker);
  }

  async reasons(ctx: RequestContext, ids: number[]): Promise<Map<number, string[]>> {
    const reasons = new Map<number, string[]>();
    for (const blocker of ids.length > 0 ? this.blockers : []) {
      for (const { id, reason } of await blocker(ctx, ids))
        reasons.set(id, [...(reasons.get(id) ?? []), reason]);
    }
    return reasons;
  }
}

/** Blocks each id that stands in the column, in a row that meets the condition. */
export function blockedBy(
  db: Database,
  reason: string,
  table: string,
  column: string,
  condition = 'TRUE',
): Blocker {
  return (ctx, ids) =>
    db.query(
      ctx,
      `SELECT DISTINCT ${column} AS id, ? AS reason FROM ${table} WHERE ${column} IN (?) AND ${condition}`,
      [reason, ids],
    );
}
