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
import { WRITTEN_AS_OF } from '../../syntax';
import { NOTICES_LOG } from '../../writing';
import type { Composed } from '../outbox/draft';
import { MessageStore } from '../outbox/message-store';
import { NoticeQueue, type OutgoingNotice } from '../outbox/notice-queue';
import { takeTurn } from '../outbox/turns';
import { OverduePlanner, stepsOn } from './overdue-planner';
import { OverdueRestrictions } from './overdue-restrictions';
import { byPatronAndLevel, type LoanStep, noticeOf } from './overdue-rules';

export interface RunOptions {
  /** Today, unless given. */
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
}

interface Run {
  day: LocalDate;
  isDryRun: boolean;
  /** Has the templates count from `day`, if that is not today. */
  values: OutgoingNotice['values'];
}

const PATRONS_AT_ONCE = 2500;
const STEP_COLUMNS = 'loan_id due_at level day trigger_id letter_code transports restricts'.split(
  ' ',
);

/** Queues overdue notices and restricts patrons, as of any day. */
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
    const run = { day, isDryRun, values: day === today ? undefined : { [WRITTEN_AS_OF]: day } };
    const totals = { queued: 0, failed: 0, restricted: 0 };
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
    const { day, isDryRun, values } = run;
    if (!isDryRun) await takeTurn(tx, 'overdues');
    const steps = stepsOn(day, await this.planner.lateLoans(tx, { day, patronIds }));
    const notices = byPatronAndLevel(steps).flatMap((own) => noticeOf(own, values) ?? []);
    const messages = await this.queue.compose(tx, notices);
    if (isDryRun || steps.length === 0) return { messages, restricted: 0 };

    const barred = steps.filter(({ restricts }) => restricts);
    const restricted = await this.restrictions.place(
      tx,
      barred.map(({ patronId }) => patronId),
      day,
    );
    await this.record(tx, day, steps);
    await this.store.insert(tx, messages);
    await this.audit.record(tx, NOTICES_LOG, [
      {
        action: 'RUN',
        subjectType: 'overdue run',
        subjectId: day,
        changes: { messages: [null, messages.length], restricted: [null, restricted] },
      },
    ]);
    return { messages, restricted };
  }

  private async record(tx: Transaction, day: LocalDate, steps: LoanStep[]): Promise<void> {
    const rows = steps.map((step) => [
      ...[step.loanId, sqlTime(step.dueAt), step.level, day],
      ...[step.triggerId, step.letterCode, step.transports.join(), Number(step.restricts)],
    ]);
    await insertRows(tx, 'overdue_step', STEP_COLUMNS, rows);
  }
}
