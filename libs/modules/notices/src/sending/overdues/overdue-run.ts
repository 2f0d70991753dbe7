import {
  AuditLog,
  Clock,
  Database,
  inChunks,
  insertRows,
  type LocalDate,
  Nightly,
  RequestContext,
  sqlTime,
  type Transaction,
} from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { NOTICES_LOG } from '../../writing';
import type { Composed } from '../outbox/draft';
import { MessageStore } from '../outbox/message-store';
import { NoticeQueue } from '../outbox/notice-queue';
import { takeTurn } from '../outbox/turns';
import { OverduePlanner, stepsOn } from './overdue-planner';
import { OverdueRestrictions } from './overdue-restrictions';
import { byPatronAndLevel, type LoanStep, noticeOf } from './overdue-rules';

export interface RunOptions {
  /** Today, unless given. A later day makes the run a rehearsal. */
  day?: LocalDate;
  isDryRun?: boolean;
  stopping?: AbortSignal;
  /** Is given each part of the messages once it is stored. */
  onMessages?(messages: Composed[]): Promise<void>;
}

export interface RunTotals {
  queued: number;
  failed: number;
  restricted: number;
  isRehearsal: boolean;
}

interface Run {
  day: LocalDate;
  isDryRun: boolean;
  isRehearsal: boolean;
}

const PATRONS_AT_ONCE = 2500;
const STEP_COLUMNS =
  'loan_id due_at level day is_rehearsed trigger_id letter_code transports restricts'.split(' ');

/**
 * Queues overdue notices and restricts patrons. A run for a later day is a rehearsal: its messages
 * are never sent, it restricts nobody, and only other rehearsals count its levels as had.
 */
@Injectable()
export class OverdueRun implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly nightly: Nightly,
    private readonly planner: OverduePlanner,
    private readonly restrictions: OverdueRestrictions,
    private readonly queue: NoticeQueue,
    private readonly store: MessageStore,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.nightly.add('overdueRestrictionsLifted', (ctx) => this.restrictions.liftAll(ctx));
    this.nightly.add('overdueNotices', async (ctx, stopping) => {
      const { queued, failed } = await this.run(ctx, { stopping });
      return queued + failed;
    });
  }

  async run(ctx: RequestContext, options: RunOptions = {}): Promise<RunTotals> {
    const today = await this.clock.today(ctx);
    const { day = today, isDryRun = false } = options;
    const run = { day, isDryRun, isRehearsal: day > today };
    const totals = { queued: 0, failed: 0, restricted: 0, isRehearsal: run.isRehearsal };
    if (!isDryRun && !run.isRehearsal)
      await this.db.transaction(ctx, (tx) => this.clearRehearsals(tx));
    for (const ids of inChunks(await this.planner.patronsLateOn(ctx, day), PATRONS_AT_ONCE)) {
      options.stopping?.throwIfAborted();
      const { messages, restricted } = await this.db.transaction(ctx, (tx) =>
        this.runFor(tx, run, ids),
      );
      const failed = messages.filter(({ cause }) => cause).length;
      totals.queued += messages.length - failed;
      totals.failed += failed;
      totals.restricted += restricted;
      await options.onMessages?.(messages);
    }
    return totals;
  }

  private async runFor(
    tx: Transaction,
    run: Run,
    patronIds: number[],
  ): Promise<{ messages: Composed[]; restricted: number }> {
    const { day, isDryRun, isRehearsal } = run;
    if (!isDryRun) await takeTurn(tx, 'overdues');
    const loans = await this.planner.lateLoans(tx, {
      day,
      patronIds,
      countsRehearsed: isRehearsal,
    });
    const steps = stepsOn(day, loans);
    const notices = byPatronAndLevel(steps).flatMap((own) => noticeOf(own) ?? []);
    const messages = await this.queue.compose(tx, notices);
    if (isDryRun || steps.length === 0) return { messages, restricted: 0 };

    const barred = steps.filter(({ restricts }) => restricts && !isRehearsal);
    const restricted = await this.restrictions.place(
      tx,
      barred.map(({ patronId }) => patronId),
    );
    await this.record(tx, run, steps);
    await this.store.insert(tx, messages, { isRehearsal });
    await this.audit.record(tx, NOTICES_LOG, [
      {
        action: isRehearsal ? 'REHEARSE' : 'RUN',
        subjectType: 'overdue run',
        subjectId: day,
        changes: { messages: [null, messages.length], restricted: [null, restricted] },
      },
    ]);
    return { messages, restricted };
  }

  private async record(tx: Transaction, run: Run, steps: LoanStep[]): Promise<void> {
    // A rehearsal may have come between two parts of a real run.
    if (!run.isRehearsal)
      await this.db.execute(tx, 'DELETE FROM overdue_step WHERE is_rehearsed = 1');
    const rows = steps.map((step) => [
      ...[step.loanId, sqlTime(step.dueAt), step.level, run.day, Number(run.isRehearsal)],
      ...[step.triggerId, step.letterCode, step.transports.join(), Number(step.restricts)],
    ]);
    await insertRows(tx, 'overdue_step', STEP_COLUMNS, rows);
  }

  private async clearRehearsals(tx: Transaction): Promise<void> {
    await takeTurn(tx, 'overdues');
    await this.db.execute(tx, 'DELETE FROM overdue_step WHERE is_rehearsed = 1');
    await this.db.execute(tx, "DELETE FROM message WHERE state = 'REHEARSED'");
  }
}
