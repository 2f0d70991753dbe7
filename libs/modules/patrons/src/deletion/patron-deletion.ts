import {
  type Batch,
  BatchTool,
  Database,
  formatCount,
  inChunks,
  ok,
  type PlannedRow,
  type Preview,
  refuseAll,
  RequestContext,
  type Result,
  skipped,
  type StartOptions,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { PatronBatchRows } from '../batches/patron-batch-rows';
import { deletion } from '../records/patron-record';
import { PatronStore } from '../records/patron-store';
import { PATRON } from '../records/patron-wording';
import { PatronDeletionBlockers } from '../rules/deletion-blockers';
import { PatronPolicies } from '../rules/patron-policy';
import { type Selection, selectionOfIds } from '../selection/patron-selection';
import { PatronSelections, withinLimit } from '../selection/patron-selections';
import { previewOf, rowOf } from '../selection/selection-preview';
import { PatronBorrowing } from './deletion-ports';
import {
  conditionsOf,
  criteriaErrors,
  type DeletionCriteria,
  newcomerWarning,
  reasonsToKeep,
} from './deletion-rules';

/** Batch patron deletion. The patrons go to the bin. */
@Injectable()
export class PatronDeletion extends BatchTool<DeletionCriteria> {
  readonly name = 'patron-deletion';
  readonly title = 'Delete patrons';
  readonly permission = 'tools.delete_anonymize_patrons';
  readonly subjectType = PATRON;

  constructor(
    private readonly db: Database,
    private readonly selections: PatronSelections,
    private readonly store: PatronStore,
    private readonly policies: PatronPolicies,
    private readonly blockers: PatronDeletionBlockers,
    private readonly borrowing: PatronBorrowing,
    protected readonly rows: PatronBatchRows,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    settings: DeletionCriteria,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const errors = criteriaErrors(settings, await this.policies.current(ctx));
    if (errors.length > 0) return refuseAll(errors);
    const source = settings.selection
      ? await this.selections.open(ctx, settings.selection)
      : ok({ name: 'Patrons' });
    if (!source.ok) return source;
    const name = [source.value.name, conditionsOf(settings).join(', ')]
      .filter(Boolean)
      .join(' with ')
      .slice(0, 255);
    return ok(await this.batches.start(ctx, this, { ...source.value, name, settings }, options));
  }

  async preview(ctx: RequestContext, criteria: DeletionCriteria): Promise<Preview> {
    return previewOf(await this.select(ctx, criteria), (ids) => this.plan(ctx, ids, criteria));
  }

  private async select(ctx: RequestContext, criteria: DeletionCriteria): Promise<Selection> {
    if (!criteria.selection) return selectionOfIds(withinLimit(await this.meeting(ctx, criteria)));
    const selection = await this.selections.read(ctx, criteria.selection);
    if (conditionsOf(criteria).length === 0) return selection;
    const meeting = new Set(await this.meeting(ctx, criteria));
    const entries = selection.entries.filter(({ id }) => id === null || meeting.has(id));
    const others = selection.entries.length - entries.length;
    const note = `Left out for not meeting the conditions: ${formatCount(others)} of the chosen patrons.`;
    return {
      ...selection,
      entries,
      notes: others > 0 ? [...selection.notes, note] : selection.notes,
    };
  }

  private async meeting(ctx: RequestContext, criteria: DeletionCriteria): Promise<number[]> {
    const { expiresBefore, categoryCodes, libraryCodes, notBorrowedSince } = criteria;
    const conditions = Object.entries({
      'expires_on < ?': expiresBefore,
      'category_code IN (?)': categoryCodes,
      'library_code IN (?)': libraryCodes,
    }).filter(([, value]) => value?.length);
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM patron WHERE ${['TRUE', ...conditions.map(([sql]) => sql)].join(' AND ')} ORDER BY id`,
      conditions.map(([, value]) => value),
    );
    const ids = rows.map(({ id }) => id);
    if (!notBorrowedSince) return ids;
    const recent = new Set<number>();
    for (const chunk of inChunks(ids, 5000))
      for (const id of await this.borrowing.recentAmong(ctx, chunk, notBorrowedSince))
        recent.add(id);
    return ids.filter((id) => !recent.has(id));
  }

  private async plan(
    ctx: RequestContext,
    ids: number[],
    criteria: DeletionCriteria,
  ): Promise<Map<number, PlannedRow>> {
    const [current, blocked] = await Promise.all([
      this.store.load(ctx, ids),
      this.blockers.reasons(ctx, ids),
    ]);
    const rows = new Map<number, PlannedRow>();
    for (const [id, record] of current) {
      const row = { ...rowOf(id, record), ...deletion(id, record), reason: 'Moved to the bin.' };
      const reasons = [...reasonsToKeep(record), ...(blocked.get(id) ?? [])];
      const warning = newcomerWarning(record, criteria);
      const problems = warning ? [{ column: null, message: warning }] : undefined;
      rows.set(id, reasons.length > 0 ? skipped(row, reasons) : { ...row, problems });
    }
    return rows;
  }
}
