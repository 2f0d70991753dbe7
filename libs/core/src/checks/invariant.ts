import type { RequestContext } from '../context/request-context';
import type { Database } from '../database/database';

/** Something that must hold of the stored data. */
export interface Invariant {
  rule: string;
  /** What the ids are of. */
  subject: string;
  /** Selects the `id` of each row that breaks it. One statement sees one moment, also on live data. */
  sql: string;
}

export interface BrokenInvariant {
  rule: string;
  subject: string;
  /** How many rows break it. */
  count: number;
  /** The first of them. */
  ids: string[];
}

const MAX_NAMED = 20;

export async function brokenInvariants(
  db: Database,
  ctx: RequestContext,
  invariants: Invariant[],
): Promise<BrokenInvariant[]> {
  const broken: BrokenInvariant[] = [];
  for (const { rule, subject, sql } of invariants) {
    const rows = await db.query<{ id: number }>(ctx, `SELECT id FROM (${sql}) broken ORDER BY id`);
    const ids = rows.slice(0, MAX_NAMED).map(({ id }) => String(id));
    if (rows.length > 0) broken.push({ rule, subject, count: rows.length, ids });
  }
  return broken;
}
