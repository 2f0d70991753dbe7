import { type Changes, isSameValue, reversed } from '../audit/changes';
import type { RequestContext, Transaction } from '../context/request-context';
import { groupBy } from '../database/rows';
import { Outcome, type PlannedRow, skipped } from './batch-kind';

export interface FieldUpdate {
  subjectId: number;
  changes: Changes;
}

/** One type of subject whose fields a batch changes. */
export interface UpdatableSubjects {
  /** The present fields of those that can still be changed. In a transaction, it locks them. */
  read(ctx: RequestContext, ids: number[]): Promise<Map<number, Record<string, unknown>>>;
  /** Writes and audits. */
  write(tx: Transaction, updates: FieldUpdate[]): Promise<void>;
  /** Why one that `read` leaves out is skipped. */
  whyGone: string;
}

/** The `write` and `planUndo` of a kind that only changes fields. Each row names its `subjectType`. */
export abstract class FieldUpdates {
  protected abstract readonly subjects: Record<string, UpdatableSubjects>;

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const ended = await this.withoutStale(tx, rows, 'Changed after the preview, so left alone.');
    const writing = ended.filter(({ outcome }) => outcome === Outcome.UPDATED);
    for (const [type, updates] of groupBy(writing, typeOf))
      await this.subjects[type].write(tx, updates as FieldUpdate[]);
    return ended;
  }

  planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const back = rows.map((row) => ({
      ...row,
      reason: 'Changed by the batch.',
      problems: undefined,
      changes: reversed(row.changes ?? {}),
    }));
    return this.withoutStale(ctx, back, 'Changed since, and left as it is.');
  }

  private async withoutStale(
    ctx: RequestContext,
    rows: PlannedRow[],
    whyStale: string,
  ): Promise<PlannedRow[]> {
    const current = new Map<string, Map<number, Record<string, unknown>>>();
    for (const [type, ofType] of groupBy(rows, typeOf)) {
      current.set(
        type,
        await this.subjects[type].read(
          ctx,
          ofType.map(({ subjectId }) => subjectId ?? 0),
        ),
      );
    }
    return rows.map((row) => {
      const fields = current.get(typeOf(row))?.get(row.subjectId ?? 0);
      if (!fields) return skipped(row, [this.subjects[typeOf(row)].whyGone]);
      const holds = Object.entries(row.changes ?? {}).every(([field, [before]]) =>
        isSameValue(fields[field], before),
      );
      return holds ? row : skipped(row, [whyStale]);
    });
  }
}

function typeOf({ subjectType }: PlannedRow): string {
  return subjectType ?? '';
}
