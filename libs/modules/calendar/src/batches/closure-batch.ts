import {
  AuditLog,
  type Changes,
  changesTo,
  Database,
  indexBy,
  isEmpty,
  Outcome,
  type PlannedRow,
  type Preview,
  quoted,
  RequestContext,
  reversed,
  skipped,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { dayErrors, daysKeyOf, daysOf, describeDays } from '../closures/closure-rules';
import { Closure, type ClosureValues } from '../closures/closure.entity';
import { CALENDAR_LOG, CLOSURE, Closures } from '../closures/closures';
import { ClosureKind, type ClosureRule } from '../days/closure-rule';

export interface WantedClosure extends ClosureRule {
  title: string;
  description: string | null;
}

/** Plans closures for one library, or for all, leaving out the days that its calendar has already. */
export class ClosurePlan {
  readonly rows: PlannedRow[] = [];
  private readonly known = new Map<string, WantedClosure[]>();

  constructor(
    private readonly libraryCode: string | null,
    existing: Closure[],
  ) {
    // Dates of all libraries don't close this one where it has an exception of its own.
    const exceptions = existing.filter(
      (closure) => closure.libraryCode && closure.kind === ClosureKind.OPEN,
    );
    const isExcepted = (closure: Closure): boolean =>
      !closure.libraryCode &&
      closure.kind === ClosureKind.DATES &&
      exceptions.some((open) => overlap(open, closure));
    for (const closure of existing)
      if (!isExcepted(closure)) this.sameDaysAs(closure).push(closure);
  }

  add(wanted: WantedClosure, line: number | null): void {
    const title = wanted.title.slice(0, 255);
    const problems = dayErrors(wanted).map(({ message }) => ({ column: null, message }));
    if (problems.length > 0) return this.leaveOut(title, line, Outcome.FAILED, problems[0].message);
    const row = { line, subjectId: null, label: `${title.slice(0, 180)}: ${describeDays(wanted)}` };
    const same = this.sameDaysAs(wanted);
    const known = same.find(
      ({ notBefore }) => (notBefore ?? '') <= (wanted.notBefore ?? ''),
    )?.title;
    if (known === undefined) same.push(wanted);
    const values = {
      title,
      description: wanted.description?.slice(0, 2000),
      libraryCode: this.libraryCode,
      ...daysOf(wanted),
    };
    this.rows.push(
      known === undefined
        ? {
            ...row,
            outcome: Outcome.CREATED,
            reason: 'Not in the calendar yet.',
            changes: changesTo({}, values),
          }
        : {
            ...row,
            outcome: Outcome.UNCHANGED,
            reason: `Already in the calendar, as ${quoted(known)}.`,
          },
    );
  }

  leaveOut(label: string, line: number | null, outcome: Outcome, reason: string): void {
    const problems =
      outcome === Outcome.FAILED ? [{ column: null, message: `${label}: ${reason}` }] : [];
    this.rows.push({ line, subjectId: null, label, outcome, reason, problems });
  }

  toPreview(notes: string[] = []): Preview {
    const { rows } = this;
    async function* chunks(): AsyncIterable<PlannedRow[]> {
      yield rows;
    }
    return { totalRows: rows.length, notes, chunks: chunks() };
  }

  /** The known closures of the same days, from whatever day they hold. */
  private sameDaysAs(rule: ClosureRule): WantedClosure[] {
    const key = daysKeyOf({ ...rule, notBefore: null });
    const same = this.known.get(key) ?? [];
    this.known.set(key, same);
    return same;
  }
}

function overlap(a: Closure, b: Closure): boolean {
  return (a.startsOn ?? '') <= (b.endsOn ?? '') && (b.startsOn ?? '') <= (a.endsOn ?? '');
}

const valuesOf = (changes: Changes, side: 0 | 1): ClosureValues =>
  Object.fromEntries(
    Object.entries(changes).map(([field, values]) => [field, values[side]]),
  ) as ClosureValues;

/** How the rows of a batch that adds closures are written and undone. */
@Injectable()
export class ClosureBatchRows {
  constructor(
    private readonly db: Database,
    private readonly closures: Closures,
    private readonly audit: AuditLog,
  ) {}

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const repository = this.db.repository(tx, Closure);
    const checked = await this.withoutStale(tx, rows, 'after the preview');
    const added = checked.filter(({ outcome }) => outcome === Outcome.CREATED);
    const removed = checked.filter(({ outcome }) => outcome === Outcome.DELETED);
    await repository.delete({ id: In(removed.map(({ subjectId }) => subjectId ?? 0)) });
    await repository.insert(added.map(({ changes = {} }) => valuesOf(changes, 1)));
    const stored = await this.storedBy(tx, added);
    const ended = checked.map((row) =>
      row.outcome === Outcome.CREATED
        ? { ...row, subjectId: stored.get(keyOf(valuesOf(row.changes ?? {}, 1)))?.id ?? null }
        : row,
    );
    await this.audit.record(
      tx,
      CALENDAR_LOG,
      ended.map(({ outcome, subjectId, changes = {} }) => ({
        action: outcome === Outcome.CREATED ? 'CREATE' : 'DELETE',
        subjectType: CLOSURE,
        subjectId: subjectId ?? 0,
        changes,
      })),
    );
    return ended;
  }

  planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const back = rows.map((row) => ({
      ...row,
      changes: reversed(row.changes ?? {}),
      ...(row.outcome === Outcome.CREATED
        ? { outcome: Outcome.DELETED, reason: 'Added by the batch.' }
        : { outcome: Outcome.CREATED, reason: 'Removed by the batch.' }),
    }));
    return this.withoutStale(ctx, back, 'since');
  }

  private async withoutStale(
    ctx: RequestContext,
    rows: PlannedRow[],
    when: string,
  ): Promise<PlannedRow[]> {
    const byDays = await this.storedBy(ctx, rows);
    const found = await this.db
      .repository(ctx, Closure)
      .findBy({ id: In(rows.map(({ subjectId }) => subjectId ?? 0)) });
    const byId = indexBy(found, ({ id }) => id);
    return rows.map((row) => {
      if (row.outcome === Outcome.CREATED) {
        return byDays.has(keyOf(valuesOf(row.changes ?? {}, 1)))
          ? skipped(row, [`These days were added by hand ${when}.`])
          : row;
      }
      const current = byId.get(row.subjectId ?? 0);
      if (!current) return skipped(row, [`Deleted ${when}.`]);
      const { id, ...values } = current;
      return isEmpty(changesTo(valuesOf(row.changes ?? {}, 0), values))
        ? row
        : skipped(row, [`Changed ${when}, so it is kept.`]);
    });
  }

  /** A batch is about one library, or about all. */
  private async storedBy(
    ctx: RequestContext,
    [first]: PlannedRow[],
  ): Promise<Map<string, Closure>> {
    const [before, after] = (first?.changes?.['libraryCode'] ?? []) as (string | null)[];
    return indexBy(await this.closures.applyingTo(ctx, before ?? after ?? null), keyOf);
  }
}

function keyOf(closure: ClosureRule): string {
  return `${closure.libraryCode ?? ''} ${daysKeyOf(closure)}`;
}
