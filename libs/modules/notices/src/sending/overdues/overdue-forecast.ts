import {
  addDays,
  ApiError,
  Clock,
  codeKey,
  Database,
  daysBetween,
  DEFAULT_PAGE_SIZE,
  foldText,
  type ListArgs,
  type LocalDate,
  RequestContext,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NoticeCatalogue, type Transport } from '../../writing';
import { Recipients } from '../outbox/recipients';
import { routesTo, transportsIn } from '../outbox/routing';
import { OverduePlanner, stepsOn } from './overdue-planner';
import { byPatronAndLevel, type LoanStep, noticeOf } from './overdue-rules';

/** What one patron gets at one level on the day. */
export interface ForecastEntry {
  patronId: number;
  level: number;
  letterCode: string | null;
  transports: Transport[];
  restricts: boolean;
  isDone: boolean;
  steps: LoanStep[];
}

export interface ForecastArgs extends Pick<ListArgs, 'offset' | 'limit' | 'search'> {
  day?: LocalDate | null;
  libraryCode?: string | null;
}

const MAX_DAYS_AHEAD = 3660;

const TAKEN = `SELECT loan_id AS loanId, patron_id AS patronId, loan.library_code AS libraryCode, step.due_at AS dueAt,
    level, trigger_id AS triggerId, letter_code AS letterCode, transports, restricts
  FROM overdue_step step JOIN loan ON loan.id = loan_id JOIN patron ON patron.id = patron_id
  WHERE day = ? ORDER BY patron_id, step.due_at, loan_id`;

/** Who got what on a past day, or will on a coming one if every night runs and nothing comes back. */
@Injectable()
export class OverdueForecast {
  constructor(
    private readonly db: Database,
    private readonly planner: OverduePlanner,
    private readonly recipients: Recipients,
    private readonly catalogue: NoticeCatalogue,
    private readonly clock: Clock,
  ) {}

  async page(
    ctx: RequestContext,
    args: ForecastArgs,
  ): Promise<{ nodes: ForecastEntry[]; totalCount: number }> {
    const today = await this.clock.today(ctx);
    const day = args.day ?? today;
    if (daysBetween(today, day) > MAX_DAYS_AHEAD)
      throw new ApiError('BAD_REQUEST', 'A forecast looks at most ten years ahead.');
    const library = codeKey(args.libraryCode ?? '');
    const all = [
      ...entriesOf(await this.coming(ctx, day, today), false),
      ...entriesOf(await this.taken(ctx, day), true),
    ].filter(({ steps }) => !library || steps.some((it) => codeKey(it.libraryCode) === library));
    const entries = await this.byName(ctx, all, foldText(args.search?.trim() ?? ''));
    const nodes = entries.slice(args.offset ?? 0).slice(0, args.limit ?? DEFAULT_PAGE_SIZE);
    return { nodes: await this.routed(ctx, nodes), totalCount: entries.length };
  }

  private async coming(ctx: RequestContext, day: LocalDate, today: LocalDate): Promise<LoanStep[]> {
    if (day < today) return [];
    const loans = await this.planner.lateLoans(ctx, { day });
    const dayBefore = addDays(day, -1);
    // Unless someone runs it now, what today still owes is caught up by the next night.
    if (dayBefore <= today) return stepsOn(day, loans);
    return stepsOn(day, loans, (loan) => Math.max(loan.had, loan.reachedOn(dayBefore)));
  }

  private async taken(ctx: RequestContext, day: LocalDate): Promise<LoanStep[]> {
    type Row = Omit<LoanStep, 'transports'> & { transports: string };
    const rows = await this.db.query<Row>(ctx, TAKEN, [day]);
    return rows.map((row) => ({ ...row, transports: transportsIn(row.transports) }));
  }

  private async byName(
    ctx: RequestContext,
    entries: ForecastEntry[],
    search: string,
  ): Promise<ForecastEntry[]> {
    const rows = await this.db.query<{ id: number; name: string }>(
      ctx,
      `SELECT id, CONCAT_WS(' ', first_name, surname, card_number) AS name FROM patron
       WHERE id IN (?) ORDER BY surname, first_name, id`,
      [[0, ...entries.map(({ patronId }) => patronId)]],
    );
    const matching = rows.filter(({ name }) => foldText(name).includes(search));
    const places = new Map(matching.map(({ id }, place) => [id, place]));
    const placeOf = ({ patronId }: ForecastEntry): number => places.get(patronId) ?? 0;
    return entries
      .filter(({ patronId }) => places.has(patronId))
      .sort((a, b) => placeOf(a) - placeOf(b) || a.level - b.level);
  }

  /** The transports that the patrons' addresses allow, in place of those that the triggers ask for. */
  private async routed(ctx: RequestContext, entries: ForecastEntry[]): Promise<ForecastEntry[]> {
    const enabled = await this.catalogue.enabledTransports(ctx);
    const patrons = await this.recipients.of(
      ctx,
      entries.map(({ patronId }) => patronId),
    );
    return entries.map((entry) => {
      const patron = patrons.get(entry.patronId);
      const routes = patron ? routesTo(patron, entry.transports, enabled) : [];
      return { ...entry, transports: routes.map(({ transport }) => transport) };
    });
  }
}

function entriesOf(all: LoanStep[], isDone: boolean): ForecastEntry[] {
  return byPatronAndLevel(all).map((steps) => {
    const notice = noticeOf(steps);
    return {
      patronId: steps[0].patronId,
      level: steps[0].level,
      letterCode: notice?.code ?? null,
      transports: notice?.transports ?? [],
      restricts: steps.some(({ restricts }) => restricts),
      isDone,
      steps,
    };
  });
}
