import {
  AuditLog,
  Clock,
  Database,
  DAY,
  formatCount,
  Housekeeping,
  insertRows,
  Jobs,
  ok,
  refuse,
  RequestContext,
  type Result,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { PatronErasers, PatronSelections, type Selected } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import { CardBatches } from '../batches/card-batches';
import { readSelection } from '../batches/read-selection';
import { CARDS_LOG } from '../cards-api';
import type { PrintPlan } from '../pdf/card-press';
import { CardExport, CardExportState, type CardProblem } from './card-export.entity';
import { ExportRunner } from './export-runner';
import type { CardExportInput } from './print-input';
import { PrintPlanner } from './print-planner';

const JOB_KIND = 'card export';
const LIFETIME = DAY;
const MAX_CARDS = 50_000;

@Injectable()
export class CardExports implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    private readonly audit: AuditLog,
    private readonly housekeeping: Housekeeping,
    private readonly erasers: PatronErasers,
    private readonly selections: PatronSelections,
    private readonly batches: CardBatches,
    private readonly planner: PrintPlanner,
    private readonly runner: ExportRunner,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(JOB_KIND, this.runner);
    this.housekeeping.add((ctx) =>
      this.db.execute(ctx, 'DELETE FROM card_export WHERE created_at < ?', [
        this.clock.ago(LIFETIME),
      ]),
    );
    this.erasers.register((tx, patronIds) => this.deleteThoseOf(tx, patronIds));
  }

  async start(ctx: RequestContext, input: CardExportInput): Promise<Result<CardExport>> {
    const plan = await this.planner.plan(ctx, input);
    if (!plan.ok) return plan;
    const entries = await this.entriesOf(ctx, input);
    if (!entries.ok) return entries;
    const total = entries.value.length;
    if (total === 0) return refuse('EMPTY', 'There are no patrons to print cards for.');
    if (total > MAX_CARDS) {
      const message = `These are ${formatCount(total)} cards, and the limit for one PDF is ${formatCount(MAX_CARDS)}.`;
      return refuse('TOO_MANY_ROWS', message);
    }
    return this.db.transaction(ctx, async (tx) =>
      ok(await this.store(tx, plan.value, entries.value)),
    );
  }

  /** For a command, which has no worker. */
  async runToEnd(ctx: RequestContext, id: number): Promise<CardExport | null> {
    await this.jobs.runToEnd(JOB_KIND, id);
    return this.find(ctx, id);
  }

  find(ctx: RequestContext, id: number): Promise<CardExport | null> {
    const [ownerId, createdAt] = [ctx.actor?.id ?? IsNull(), MoreThan(this.clock.ago(LIFETIME))];
    return this.db.repository(ctx, CardExport).findOneBy({ id, ownerId, createdAt });
  }

  /** Stops it too, if it is running. */
  async delete(ctx: RequestContext, id: number): Promise<Result<null>> {
    if (!(await this.find(ctx, id))) return refuse('NOT_FOUND', 'There is no such export.');
    await this.db.repository(ctx, CardExport).delete(id);
    return ok();
  }

  problemsOf(ctx: RequestContext, id: number, limit = MAX_CARDS): Promise<CardProblem[]> {
    return this.db.query(
      ctx,
      `SELECT line, card_number AS cardNumber, problem AS message FROM card_export_entry
       WHERE export_id = ? AND problem IS NOT NULL ORDER BY position LIMIT ?`,
      [id, limit],
    );
  }

  private async entriesOf(
    ctx: RequestContext,
    { selection, cardBatchIds }: CardExportInput,
  ): Promise<Result<Selected[]>> {
    if (selection && !cardBatchIds) return readSelection(this.selections, ctx, selection);
    if (selection || !cardBatchIds)
      return refuse(
        'INVALID',
        'Choose the cards in one way: card batches, or a selection of patrons.',
      );
    const ids = await this.batches.patronIdsOf(ctx, cardBatchIds.map(toRowId));
    return ids.ok ? ok(ids.value.map((id) => ({ id, line: null, code: null }))) : ids;
  }

  private async store(tx: Transaction, plan: PrintPlan, entries: Selected[]): Promise<CardExport> {
    const created = await this.db.repository(tx, CardExport).save({
      ownerId: tx.actor?.id ?? null,
      state: CardExportState.RUNNING,
      plan,
      total: entries.length,
      createdAt: this.clock.now(),
    });
    const rows = entries.map(({ id, line, code, problem }, position) => {
      const unknownCode = id === null ? (code?.slice(0, 255) ?? null) : null;
      return [created.id, position, id, line, unknownCode, problem ?? null];
    });
    const columns = ['export_id', 'position', 'patron_id', 'line', 'card_number', 'problem'];
    await insertRows(tx, 'card_export_entry', columns, rows);
    await this.audit.record(tx, CARDS_LOG, [
      {
        action: 'EXPORT',
        subjectType: 'card export',
        subjectId: created.id,
        changes: {
          cards: [null, entries.length],
          layout: [null, plan.sides.map(({ name }) => name)],
        },
      },
    ]);
    await this.jobs.add(tx, JOB_KIND, created.id);
    return created;
  }

  /** A card can't be taken out of a finished PDF, so the whole file goes. */
  private async deleteThoseOf(tx: Transaction, patronIds: number[]): Promise<void> {
    const sql = 'SELECT DISTINCT export_id AS id FROM card_export_entry WHERE patron_id IN (?)';
    const found = await this.db.query<{ id: number }>(tx, sql, [[0, ...patronIds]]);
    if (found.length > 0)
      await this.db.repository(tx, CardExport).delete(found.map(({ id }) => id));
  }
}
