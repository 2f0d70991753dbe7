import { Libraries, Library } from '@carrel/admin';
import {
  addDays,
  switchedLog,
  Database,
  daysBetween,
  type EditableTable,
  enumFilter,
  List,
  type ListArgs,
  Lists,
  type LocalDate,
  ok,
  type Page,
  quoted,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { ClosureKind } from '../days/closure-rule';
import { OpenDays } from '../days/open-days';
import { dayErrors, daysKeyOf, daysOf } from './closure-rules';
import { Closure } from './closure.entity';

export const CALENDAR_LOG = switchedLog('CALENDAR', 'Calendar', 'CalendarLog', 'closed days');
export const CLOSURE = 'closure';
const MAX_DAYS_AT_ONCE = 3660;

const KindFilter = enumFilter('ClosureKind', ClosureKind);

export const CLOSURE_LIST = new List<Closure>({
  name: 'Closure',
  node: Closure,
  key: 'id',
  sorts: { KIND: ['kind', 'weekday', 'startsOn'], STARTS_ON: ['startsOn'], TITLE: ['title'] },
  searches: ['title', 'description'],
  filters: {
    kind: { type: () => KindFilter, description: 'By kind.' },
    appliesTo: {
      type: () => String,
      description: "A library's code: its own closures, and those of all libraries.",
      custom: true,
    },
  },
});

export const CLOSURE_TABLE: EditableTable<Closure> = {
  entity: Closure,
  key: 'id',
  noun: CLOSURE,
  auditModule: CALENDAR_LOG,
  check: closureErrors,
};

/** Also clears the fields that the kind does not use, and spells the library's code as it is defined. */
async function closureErrors(closure: Closure, tx: Transaction): Promise<UserError[]> {
  Object.assign(closure, daysOf(closure));
  const library = closure.libraryCode
    ? await tx.manager.findOneBy(Library, { code: closure.libraryCode })
    : null;
  if (closure.libraryCode && !library)
    return [userError('NOT_FOUND', 'There is no such library.', 'libraryCode')];
  closure.libraryCode = library?.code ?? null;
  const errors = dayErrors(closure);
  if (errors.length > 0 || !closure.kind) return errors;
  const others = await tx.manager.findBy(Closure, {
    libraryCode: closure.libraryCode ?? IsNull(),
    kind: closure.kind,
  });
  const twin = others.find(
    (other) => other.id !== closure.id && daysKeyOf(other) === daysKeyOf(closure),
  );
  return twin
    ? [userError('TAKEN', `These days are already in the calendar, as ${quoted(twin.title)}.`)]
    : [];
}

export interface MarkedDay {
  date: LocalDate;
  isOpen: boolean;
  closure: Closure;
}

/** A library's calendar, for people to read. */
@Injectable()
export class Closures {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly libraries: Libraries,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Closure>> {
    const code = args.filter?.['appliesTo'];
    return this.lists.page(ctx, CLOSURE_LIST, args, (query) => {
      if (code != null)
        query.andWhere('(node.libraryCode IS NULL OR node.libraryCode = :code)', { code });
    });
  }

  /** A library's own closures and those of all libraries. With null, only the latter. */
  applyingTo(ctx: RequestContext, libraryCode: string | null): Promise<Closure[]> {
    const where = [{ libraryCode: IsNull() }, ...(libraryCode ? [{ libraryCode }] : [])];
    return this.db.repository(ctx, Closure).find({ where, order: { id: 'ASC' } });
  }

  async library(
    ctx: RequestContext,
    code: string,
    field = 'libraryCode',
  ): Promise<Result<Library>> {
    const library = await this.libraries.find(ctx, code);
    return library
      ? ok(library)
      : refuse('NOT_FOUND', `There is no library with the code ${quoted(code)}.`, field);
  }

  /** The days of which some closure speaks, each with the one that has the last word. */
  async markedDays(
    ctx: RequestContext,
    libraryCode: string,
    from: LocalDate,
    to: LocalDate,
  ): Promise<Result<MarkedDay[]>> {
    const library = await this.library(ctx, libraryCode);
    if (!library.ok) return library;
    const length = daysBetween(from, to) + 1;
    if (length < 1) return refuse('INVALID', 'The last day is before the first.', 'to');
    if (length > MAX_DAYS_AT_ONCE)
      return refuse('TOO_LONG', 'Ask for at most 3,660 days at once.', 'to');
    const days = new OpenDays(await this.applyingTo(ctx, library.value.code));
    return ok(
      Array.from({ length }, (_, index) => addDays(from, index)).flatMap((date) => {
        const closure = days.ruleFor(date);
        return closure ? [{ date, closure, isOpen: closure.kind === ClosureKind.OPEN }] : [];
      }),
    );
  }
}
