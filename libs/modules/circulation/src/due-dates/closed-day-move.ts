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

/** A hold or recall whose item is on the hold shelf. */
interface Pickup {
  subjectType: 'hold' | 'recall';
  id: number;
  libraryCode: string;
  pickupBy: LocalDate;
  title: string;
  barcode: string | null;
}

const pickupsOf = (table: Pickup['subjectType']): string =>
  `SELECT '${table}' AS subjectType, claim.id, pickup_library_code AS libraryCode, pickup_by AS pickupBy, record.title, barcode
   FROM ${table} claim JOIN record ON record.id = claim.record_id JOIN item ON item.id = item_id
   WHERE claim.state = 'WAITING' AND pickup_by BETWEEN ? AND ? AND pickup_library_code = COALESCE(?, pickup_library_code) ORDER BY claim.id`;

const NO_OPEN_DAY = ['The library has no open day to move it to.'];
const MOVED = 'The library is closed on that day.';

/** Moves the loans and pick-ups that are due on closed days to the next open day. */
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
  ): Promise<{ loanIds: number[]; pickups: Pickup[] }> {
    const { zone, calendars } = await this.policies.current(ctx);
    const last = to ?? '9000-01-01';
    const loans = await this.db.query<{ id: number; libraryCode: string; dueAt: Date }>(
      ctx,
      `SELECT id, library_code AS libraryCode, due_at AS dueAt FROM loan
       WHERE ended_at IS NULL AND due_at >= ? AND due_at < ? AND library_code = COALESCE(?, library_code) ORDER BY id`,
      [zone.startOf(from), zone.startOf(addDays(last, 1)), libraryCode ?? null],
    );
    const range = [from, last, libraryCode ?? null];
    const pickups = [
      ...(await this.db.query<Pickup>(ctx, pickupsOf('hold'), range)),
      ...(await this.db.query<Pickup>(ctx, pickupsOf('recall'), range)),
    ];
    return {
      loanIds: loans
        .filter((loan) => !calendars(loan.libraryCode).isOpen(zone.dateOf(loan.dueAt)))
        .map(({ id }) => id),
      pickups: pickups.filter((pickup) => !calendars(pickup.libraryCode).isOpen(pickup.pickupBy)),
    };
  }

  async preview(ctx: RequestContext, settings: ClosedDays): Promise<Preview> {
    const { loanIds, pickups } = await this.affected(ctx, settings);
    const chunks = this.plan(ctx, loanIds, pickups, await this.policies.current(ctx));
    return { totalRows: loanIds.length + pickups.length, notes: [], chunks };
  }

  private async *plan(
    ctx: RequestContext,
    loanIds: number[],
    pickups: Pickup[],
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
    for (const chunk of inChunks(pickups)) {
      yield chunk.map((pickup) => {
        const date = calendars(pickup.libraryCode).nextOpen(pickup.pickupBy);
        const label = `${describeItem(pickup)}, on the hold shelf`;
        const row = {
          line: null,
          subjectType: pickup.subjectType,
          subjectId: pickup.id,
          label,
          outcome: Outcome.UPDATED,
        };
        return date
          ? { ...row, reason: MOVED, changes: { pickupBy: [pickup.pickupBy, date] } }
          : skipped(row, NO_OPEN_DAY);
      });
    }
  }
}
