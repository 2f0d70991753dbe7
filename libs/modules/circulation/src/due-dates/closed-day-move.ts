import { Libraries } from '@carrel/admin';
import {
  addDays,
  type Batch,
  BatchTool,
  Database,
  DateScalar,
  inChunks,
  type LocalDate,
  ok,
  Outcome,
  type PlannedRow,
  type Preview,
  refuse,
  RequestContext,
  type Result,
  skipped,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, InputType } from '@nestjs/graphql';
import { describeItem, LoanStore } from '../loans/loan-store';
import { CirculationPolicies, type CirculationPolicy } from '../rules/circulation-policy';
import { DeadlineUpdates, loanRow, movedLoanRow } from './deadline-updates';

@InputType('ClosedDaysInput', { description: 'The closed days within a range of days.' })
export class ClosedDays {
  @Field(() => String, {
    nullable: true,
    description: 'Null for all libraries, each by its own calendar.',
  })
  libraryCode?: string | null;

  @Field(() => DateScalar, { description: 'The first day.' })
  from!: LocalDate;

  @Field(() => DateScalar, { nullable: true, description: 'The last day. Null for no end.' })
  to?: LocalDate | null;
}

interface WaitingHold {
  id: number;
  libraryCode: string;
  pickupBy: LocalDate;
  title: string;
  barcode: string | null;
}

const NO_OPEN_DAY = ['The library has no open day to move it to.'];
const MOVED = 'The library is closed on that day.';

/** Moves the loans and hold pick-ups that are due on closed days to the next open day. */
@Injectable()
export class ClosedDayMove extends BatchTool<ClosedDays> {
  readonly name = 'closed-day-move';
  readonly title = 'Move from closed days';
  readonly permission = 'tools.edit_calendar';
  readonly subjectType = 'deadline';

  constructor(
    private readonly db: Database,
    private readonly libraries: Libraries,
    private readonly loans: LoanStore,
    private readonly policies: CirculationPolicies,
    protected readonly rows: DeadlineUpdates,
  ) {
    super();
  }

  async start(ctx: RequestContext, settings: ClosedDays): Promise<Result<Batch>> {
    const { libraryCode, from, to } = settings;
    if (libraryCode != null && !(await this.libraries.find(ctx, libraryCode)))
      return refuse('NOT_FOUND', 'There is no such library.', 'libraryCode');
    if (to && to < from) return refuse('INVALID', 'The last day is before the first.', 'to');
    const days = to === from ? `on ${from}` : `from ${from}${to ? ` to ${to}` : ''}`;
    const name = `Closed ${days}, ${libraryCode ?? 'all libraries'}`;
    return ok(await this.batches.start(ctx, this, { name, settings }));
  }

  /** What is due on the closed days. */
  async affected(
    ctx: RequestContext,
    { libraryCode, from, to }: ClosedDays,
  ): Promise<{ loanIds: number[]; holds: WaitingHold[] }> {
    const { zone, calendars } = await this.policies.current(ctx);
    const last = to ?? '9000-01-01';
    const loans = await this.db.query<{ id: number; libraryCode: string; dueAt: Date }>(
      ctx,
      `SELECT id, library_code AS libraryCode, due_at AS dueAt FROM loan
       WHERE ended_at IS NULL AND due_at >= ? AND due_at < ? AND library_code = COALESCE(?, library_code) ORDER BY id`,
      [zone.startOf(from), zone.startOf(addDays(last, 1)), libraryCode ?? null],
    );
    const holds = await this.db.query<WaitingHold>(
      ctx,
      `SELECT hold.id, pickup_library_code AS libraryCode, pickup_by AS pickupBy, record.title, barcode
       FROM hold JOIN record ON record.id = hold.record_id JOIN item ON item.id = item_id
       WHERE hold.state = 'WAITING' AND pickup_by BETWEEN ? AND ? AND pickup_library_code = COALESCE(?, pickup_library_code) ORDER BY hold.id`,
      [from, last, libraryCode ?? null],
    );
    return {
      loanIds: loans
        .filter((loan) => !calendars(loan.libraryCode).isOpen(zone.dateOf(loan.dueAt)))
        .map(({ id }) => id),
      holds: holds.filter((hold) => !calendars(hold.libraryCode).isOpen(hold.pickupBy)),
    };
  }

  async preview(ctx: RequestContext, settings: ClosedDays): Promise<Preview> {
    const { loanIds, holds } = await this.affected(ctx, settings);
    const chunks = this.plan(ctx, loanIds, holds, await this.policies.current(ctx));
    return { totalRows: loanIds.length + holds.length, notes: [], chunks };
  }

  private async *plan(
    ctx: RequestContext,
    loanIds: number[],
    holds: WaitingHold[],
    policy: CirculationPolicy,
  ): AsyncIterable<PlannedRow[]> {
    const { zone, calendars } = policy;
    for (const ids of inChunks(loanIds)) {
      yield (await this.loans.facts(ctx, ids)).map((loan) => {
        const date = calendars(loan.libraryCode).nextOpen(zone.dateOf(loan.dueAt));
        if (!date) return skipped({ ...loanRow(loan), outcome: Outcome.SKIPPED }, NO_OPEN_DAY);
        return movedLoanRow(loan, zone.instantOf(date, zone.timeOf(loan.dueAt)), MOVED);
      });
    }
    for (const chunk of inChunks(holds)) {
      yield chunk.map((hold) => {
        const date = calendars(hold.libraryCode).nextOpen(hold.pickupBy);
        const label = `${describeItem(hold)}, on the hold shelf`;
        const row = {
          line: null,
          subjectType: 'hold',
          subjectId: hold.id,
          label,
          outcome: Outcome.UPDATED,
        };
        return date
          ? { ...row, reason: MOVED, changes: { pickupBy: [hold.pickupBy, date] } }
          : skipped(row, NO_OPEN_DAY);
      });
    }
  }
}
