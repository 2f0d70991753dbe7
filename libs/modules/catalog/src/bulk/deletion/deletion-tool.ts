import {
  type Batch,
  type Changes,
  isSameValue,
  Outcome,
  type PlannedRow,
  type RequestContext,
  type Result,
  reversed,
  type RowWriter,
  skipped,
  type Transaction,
} from '@carrel/core';
import { Inject } from '@nestjs/common';
import { LINKS } from '../../catalog-wording';
import { CatalogTool, subjectIdsOf } from '../catalog-tool';
import type { CatalogSelection } from '../selection/catalog-selection';
import { CatalogTies, type Links } from './catalog-ties';

const having = (outcome: Outcome, rows: PlannedRow[]): PlannedRow[] =>
  rows.filter((row) => row.outcome === outcome);

/** Deletes items or records. Its undo brings them back under their numbers, with their history. */
export abstract class DeletionTool<Subject> extends CatalogTool {
  @Inject(CatalogTies) private readonly ties!: CatalogTies;

  // A batch only deletes or only restores.
  protected readonly rows: RowWriter = {
    write: (tx, rows) =>
      rows[0]?.outcome === Outcome.CREATED ? this.restoreRows(tx, rows) : this.deleteRows(tx, rows),
    planUndo: (ctx, rows) => {
      const isRestoring = rows[0]?.outcome === Outcome.DELETED;
      const back = rows.map((row) => ({
        ...row,
        outcome: isRestoring ? Outcome.CREATED : Outcome.DELETED,
        reason: isRestoring ? 'Deleted by the batch.' : 'Restored by the batch.',
        problems: undefined,
        changes: reversed(row.changes ?? {}),
      }));
      return isRestoring ? this.restorable(ctx, back) : this.plan(ctx, back);
    },
  };

  /** In a transaction, it locks them. */
  protected abstract read(ctx: RequestContext, ids: number[]): Promise<Map<number, Subject>>;
  /** All that it holds, as changes that take it away. */
  protected abstract removalOf(subject: Subject): Changes;
  protected abstract whyNotDeleted(
    ctx: RequestContext,
    ids: number[],
  ): Promise<Map<number, string[]>>;
  protected abstract whyNotRestored(
    ctx: RequestContext,
    ids: number[],
  ): Promise<Map<number, string[]>>;
  protected abstract remove(tx: Transaction, subjects: [number, Subject][]): Promise<void>;
  protected abstract restore(tx: Transaction, ids: number[]): Promise<void>;

  start(ctx: RequestContext, selection: CatalogSelection): Promise<Result<Batch>> {
    return this.begin(ctx, selection, null);
  }

  protected async plan(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    return this.deletable(ctx, rows, await this.read(ctx, subjectIdsOf(rows)));
  }

  private async deleteRows(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const subjects = await this.read(tx, subjectIdsOf(rows));
    const ended = await this.deletable(tx, rows, subjects);
    const going = new Set(subjectIdsOf(having(Outcome.DELETED, ended)));
    await this.remove(
      tx,
      [...subjects].filter(([id]) => going.has(id)),
    );
    return ended;
  }

  private async restoreRows(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const ended = await this.restorable(tx, rows);
    const coming = having(Outcome.CREATED, ended);
    if (coming.length === 0) return ended;
    await this.restore(tx, subjectIdsOf(coming));
    await this.ties.tieAgain(
      tx,
      coming.map(({ subjectId, changes }) => ({
        id: subjectId ?? 0,
        links: (changes?.[LINKS]?.[1] ?? null) as Links | null,
      })),
    );
    return ended;
  }

  /** A row that has changes already was planned earlier, and its subject must still be as it was. */
  private async deletable(
    ctx: RequestContext,
    rows: PlannedRow[],
    subjects: Map<number, Subject>,
  ): Promise<PlannedRow[]> {
    const ids = [...subjects.keys()];
    const blocks = await this.whyNotDeleted(ctx, ids);
    const tied = await this.ties.of(ctx, this.subjectType, ids);
    return rows.map((row) => {
      const id = row.subjectId ?? 0;
      const subject = subjects.get(id);
      if (!subject) return skipped(row, [`The ${this.subjectType} has been deleted.`]);
      const reasons = blocks.get(id);
      if (reasons) return skipped(row, reasons);
      const changes = this.removalOf(subject);
      if (row.changes && !isSameValue({ ...row.changes, [LINKS]: undefined }, changes))
        return skipped(row, [`The ${this.subjectType} has changed since, and is left as it is.`]);
      const { links = null, losses = [] } = tied.get(id) ?? {};
      if (links) changes[LINKS] = [links, null];
      if (losses.length === 0 && isSameValue(row.changes, changes)) return row;
      const problems = losses.map((message) => ({ column: null, message }));
      return { ...row, outcome: Outcome.DELETED, changes, problems };
    });
  }

  private async restorable(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const ids = subjectIdsOf(rows);
    const present = await this.read(ctx, ids);
    const blocks = await this.whyNotRestored(ctx, ids);
    return rows.map((row) => {
      const id = row.subjectId ?? 0;
      const reasons = present.has(id)
        ? [`The ${this.subjectType} is back already.`]
        : blocks.get(id);
      return reasons ? skipped(row, reasons) : row;
    });
  }
}
