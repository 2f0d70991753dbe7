import { Calendar } from '@carrel/calendar';
import { RuleBook, type RuleScope } from '@carrel/circulation';
import {
  Clock,
  Database,
  daysBetween,
  type LocalDate,
  Preferences,
  RequestContext,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { OVERDUE_NOTICE_CALENDAR } from '../preferences';
import { levelReached, type LoanStep, stepBetween } from './overdue-rules';
import { OverdueTrigger } from './overdue-trigger.entity';

/** An open loan that is past its due day, under the trigger that fits it best. */
export interface LateLoan {
  loanId: number;
  patronId: number;
  libraryCode: string;
  dueAt: Date;
  trigger: OverdueTrigger;
  /** The highest level that it has had for this due date. */
  had: number;
  reachedOn(day: LocalDate): number;
}

export interface LateSelection {
  day: LocalDate;
  patronIds?: number[];
}

type LateRow = Omit<LateLoan, 'trigger' | 'reachedOn'> & RuleScope;

const LATE = `FROM loan JOIN patron ON patron.id = loan.patron_id JOIN item ON item.id = loan.item_id
  JOIN patron_category category ON category.code = patron.category_code
  WHERE loan.ended_at IS NULL AND loan.due_at < ? AND item.lost_state = 0 AND category.gets_overdue_notices`;

/** Works out what the triggers say. The run, the dry run and the forecast all ask here. */
@Injectable()
export class OverduePlanner {
  constructor(
    private readonly db: Database,
    private readonly calendar: Calendar,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  async patronsLateOn(ctx: RequestContext, day: LocalDate): Promise<number[]> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT DISTINCT loan.patron_id AS id ${LATE} AND EXISTS (SELECT 1 FROM overdue_trigger) ORDER BY 1`,
      [(await this.clock.zone(ctx)).startOf(day)],
    );
    return rows.map(({ id }) => id);
  }

  /** By patron, and then longest overdue first. */
  async lateLoans(ctx: RequestContext, selection: LateSelection): Promise<LateLoan[]> {
    const { day, patronIds } = selection;
    const triggers = new RuleBook(await this.db.find(ctx, OverdueTrigger));
    const rows = await this.db.query<LateRow>(
      ctx,
      `SELECT loan.id AS loanId, loan.patron_id AS patronId, loan.library_code AS libraryCode, loan.due_at AS dueAt,
         patron.category_code AS categoryCode, item.item_type_code AS itemTypeCode,
         (SELECT COALESCE(MAX(level), 0) FROM overdue_step step
          WHERE loan_id = loan.id AND step.due_at = loan.due_at) AS had
       ${LATE} ${patronIds ? 'AND loan.patron_id IN (?)' : ''} ORDER BY loan.patron_id, loan.due_at, loan.id`,
      [(await this.clock.zone(ctx)).startOf(day), [0, ...(patronIds ?? [])]],
    );
    const daysLate = await this.dayCounter(ctx);
    return rows.flatMap((row) => {
      const trigger = triggers.ruleFor(row);
      if (!trigger) return [];
      const reachedOn = (on: LocalDate): number => levelReached(trigger.levels, daysLate(row, on));
      // V8 is ten times slower to add keys after a spread than before it, and this is per loan.
      return [{ trigger, reachedOn, ...row }];
    });
  }

  private async dayCounter(ctx: RequestContext): Promise<(loan: LateRow, on: LocalDate) => number> {
    const zone = await this.clock.zone(ctx);
    if (!(await this.preferences.get(ctx, OVERDUE_NOTICE_CALENDAR)))
      return ({ dueAt }, on) => daysBetween(zone.dateOf(dueAt), on);
    const calendars = await this.calendar.all(ctx);
    // Counting open days walks the calendar, and thousands of loans share a few due days.
    const counted = new Map<string, number>();
    return ({ libraryCode, dueAt }, on) => {
      const dueOn = zone.dateOf(dueAt);
      const key = `${libraryCode} ${dueOn} ${on}`;
      const count = counted.get(key) ?? calendars(libraryCode).countOpen(dueOn, on);
      counted.set(key, count);
      return count;
    };
  }
}

/** What a run on the day does. `hadOf` says which level each loan starts from. */
export function stepsOn(
  day: LocalDate,
  loans: LateLoan[],
  hadOf = (loan: LateLoan): number => loan.had,
): LoanStep[] {
  return loans.flatMap((loan) => {
    const { loanId, patronId, libraryCode, dueAt, trigger } = loan;
    const step = stepBetween(trigger.levels, hadOf(loan), loan.reachedOn(day));
    return step ? [{ loanId, patronId, libraryCode, dueAt, triggerId: trigger.id, ...step }] : [];
  });
}
