import {
  addDays,
  type Batch,
  BatchRefusal,
  BatchTool,
  Database,
  DateScalar,
  type LocalDate,
  ok,
  Outcome,
  type PlannedRow,
  type Preview,
  quoted,
  refuseAll,
  ReportedCodes,
  RequestContext,
  toRowId,
  type Result,
  skipped,
  type StartOptions,
  type Transaction,
  type UserError,
  userError,
  type Zone,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType, Int } from '@nestjs/graphql';
import { type LoanFacts, type LoanSelection, LoanStore } from '../loans/loan-store';
import { CirculationPolicies, type CirculationPolicy } from '../rules/circulation-policy';
import { DeadlineUpdates, loanRow, movedLoanRow } from './deadline-updates';

const MAX_DAYS = 3650;
const RECALLED = ['Another patron has recalled it.'];

@InputType('LoanExtensionInput', {
  description: 'Which open loans to extend, and how. At least one filter is needed.',
})
export class Extension {
  @Field(() => [String], { nullable: true, description: 'Lent by one of these libraries.' })
  libraryCodes?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'To a patron of one of these categories.' })
  categoryCodes?: string[] | null;

  @Field(() => [String], { nullable: true, description: 'Of an item of one of these types.' })
  itemTypeCodes?: string[] | null;

  @Field(() => DateScalar, { nullable: true, description: 'Due on or after this day.' })
  dueFrom?: LocalDate | null;

  @Field(() => DateScalar, { nullable: true, description: 'Due on or before this day.' })
  dueTo?: LocalDate | null;

  @Field(() => ID, {
    nullable: true,
    description: "In a report's result, by its `issue_id` column.",
  })
  reportResultId?: string | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'Days to add. A closed day moves to the next open one, unless useDaysMode is Days.',
  })
  days?: number | null;

  @Field(() => DateScalar, {
    nullable: true,
    description: 'The new due day of them all, in place of `days`.',
  })
  to?: LocalDate | null;
}

const CODE_FILTERS = [
  ['libraryCodes', 'loan.library_code', 'library'],
  ['categoryCodes', 'patron.category_code', 'patron_category'],
  ['itemTypeCodes', 'item.item_type_code', 'item_type'],
] as const;

/** Batch extend due dates. It uses up no renewal, never shortens a loan, and leaves a recalled one alone. */
@Injectable()
export class LoanExtension extends BatchTool<Extension> {
  readonly name = 'loan-extension';
  readonly title = 'Extend due dates';
  readonly permission = 'tools.batch_extend_due_dates';
  readonly subjectType = 'loan';

  constructor(
    private readonly db: Database,
    private readonly loans: LoanStore,
    private readonly policies: CirculationPolicies,
    private readonly reported: ReportedCodes,
    protected readonly rows: DeadlineUpdates,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    settings: Extension,
    options?: StartOptions,
  ): Promise<Result<Batch>> {
    const errors = [...extensionErrors(settings), ...(await this.unknownCodes(ctx, settings))];
    if (errors.length > 0) return refuseAll(errors);
    const name = settings.to
      ? `Due dates moved to ${settings.to}`
      : `Due dates extended by ${settings.days} days`;
    return ok(await this.batches.start(ctx, this, { name, settings }, options));
  }

  async preview(ctx: RequestContext, settings: Extension): Promise<Preview> {
    const policy = await this.policies.current(ctx);
    const reported = await this.reportedIds(ctx, settings);
    const chunks = await this.loans.openIds(ctx, selectionOf(settings, policy.zone, reported));
    const totalRows = chunks.flat().length;
    const leftOut = reported ? reported.length - totalRows : 0;
    return {
      totalRows,
      notes:
        leftOut > 0
          ? [`Loans of the report that have ended or don't pass the filters: ${leftOut}.`]
          : [],
      chunks: this.plan(ctx, chunks, settings, policy),
    };
  }

  /** A recall that came after the preview need not have changed the due date. An undo may still shorten. */
  override async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const recalled = await this.loans.recalled(
      tx,
      rows.filter(lengthens).flatMap(({ subjectId }) => subjectId ?? []),
    );
    return super.write(
      tx,
      rows.map((row) => (recalled.has(row.subjectId ?? 0) ? skipped(row, RECALLED) : row)),
    );
  }

  private async *plan(
    ctx: RequestContext,
    chunks: number[][],
    settings: Extension,
    policy: CirculationPolicy,
  ): AsyncIterable<PlannedRow[]> {
    for (const ids of chunks)
      yield (await this.loans.facts(ctx, ids)).map((loan) => extended(loan, settings, policy));
  }

  private async reportedIds(
    ctx: RequestContext,
    { reportResultId }: Extension,
  ): Promise<number[] | null> {
    if (!reportResultId) return null;
    const column = await this.reported.find(ctx, toRowId(reportResultId), ['LOAN_ID']);
    if (!column.ok) throw new BatchRefusal(column.errors[0].code, column.errors[0].message);
    return (await column.value.read()).map(toRowId);
  }

  /** A mistyped code would select nothing, and look like success. */
  private async unknownCodes(ctx: RequestContext, settings: Extension): Promise<UserError[]> {
    const errors: UserError[] = [];
    for (const [field, , table] of CODE_FILTERS) {
      if (!settings[field]?.length) continue;
      const known = await this.db.query<{ code: string }>(ctx, `SELECT code FROM ${table}`);
      const unknown = settings[field].find(
        (given) => !known.some(({ code }) => code.toLowerCase() === given.toLowerCase()),
      );
      if (unknown !== undefined)
        errors.push(
          userError(
            'NOT_FOUND',
            `There is no ${table.replace('_', ' ')} ${quoted(unknown)}.`,
            field,
          ),
        );
    }
    return errors;
  }
}

function extensionErrors(settings: Extension): UserError[] {
  const { dueFrom, dueTo, days, to } = settings;
  const errors: UserError[] = [];
  if (
    !dueFrom &&
    !dueTo &&
    !settings.reportResultId &&
    CODE_FILTERS.every(([field]) => !settings[field]?.length)
  ) {
    errors.push(
      userError('EMPTY_FILTER', 'Choose at least one library, category, item type or due date.'),
    );
  }
  if (dueFrom && dueTo && dueTo < dueFrom)
    errors.push(userError('INVALID', 'The last due date is before the first.', 'dueTo'));
  if ((days == null) === (to == null))
    errors.push(userError('INVALID', 'Give either a number of days or a new due date.', 'days'));
  if (days != null && (days < 1 || days > MAX_DAYS))
    errors.push(userError('INVALID', 'Give from 1 to 3,650 days.', 'days'));
  if (to && to > '9000') errors.push(userError('INVALID', 'This day is too far off.', 'to'));
  return errors;
}

function selectionOf(settings: Extension, zone: Zone, ids: number[] | null): LoanSelection {
  const conditions: [string, unknown][] = CODE_FILTERS.flatMap(
    ([field, column]): [string, unknown][] =>
      settings[field]?.length ? [[`${column} IN (?)`, settings[field]]] : [],
  );
  if (ids) conditions.push(['loan.id IN (?)', [0, ...ids]]);
  if (settings.dueFrom) conditions.push(['due_at >= ?', zone.startOf(settings.dueFrom)]);
  if (settings.dueTo) conditions.push(['due_at < ?', zone.startOf(addDays(settings.dueTo, 1))]);
  return {
    where: conditions.map(([sql]) => sql).join(' AND '),
    parameters: conditions.map(([, value]) => value),
  };
}

function lengthens({ changes }: PlannedRow): boolean {
  const [before, after] = changes?.['dueAt'] ?? [];
  return String(after) > String(before);
}

/** The loan keeps its time of day, also across a change of the clocks. */
function extended(
  loan: LoanFacts,
  { days, to }: Extension,
  { zone, calendars, daysMode }: CirculationPolicy,
): PlannedRow {
  const dueOn = zone.dateOf(loan.dueAt);
  const openDays = calendars(loan.libraryCode);
  const wanted = to ?? addDays(dueOn, days ?? 0);
  const date = to || daysMode === 'Days' ? wanted : openDays.nextOpen(wanted);
  const row = { ...loanRow(loan), outcome: Outcome.UNCHANGED };
  if (loan.isRecalled) return skipped(row, RECALLED);
  if (!date) return skipped(row, ['The library has no open day to move it to.']);
  if (date === dueOn) return { ...row, reason: 'Already due on that day.' };
  if (date < dueOn)
    return { ...row, outcome: Outcome.SKIPPED, reason: 'Already due later than that.' };
  const closed =
    date === wanted
      ? 'Extended to a day on which the library is closed.'
      : 'Extended, and moved on to the next open day.';
  return movedLoanRow(
    loan,
    zone.instantOf(date, zone.timeOf(loan.dueAt)),
    openDays.isOpen(wanted) ? 'Extended.' : closed,
  );
}
