import { addDays, isLocalDate, type LocalDate } from '@carrel/core';
import type { KohaRow } from '../../moving/koha-row';
import type { Move, Part } from '../../moving/move';

type Kind = 'WEEKLY' | 'YEARLY' | 'DATES' | 'OPEN';

// A type, because an interface would not pass for a row's values.
type Closure = {
  kind: Kind;
  library_code: string | null;
  title: string;
  description: string | null;
  weekday: number | null;
  starts_on: LocalDate | null;
  ends_on: LocalDate | null;
};

const LEAP_YEAR = 2000;
const LONGEST_RUN = 365;

/** Each table's key and kind of closure. The last four are from Koha's development code of 2026. */
const TABLES: Record<string, [key: string, kindOf: (row: KohaRow) => Kind]> = {
  repeatable_holidays: ['id', (row) => (row.int('weekday') === null ? 'YEARLY' : 'WEEKLY')],
  special_holidays: ['id', (row) => (row.flag('isexception') ? 'OPEN' : 'DATES')],
  library_weekly_closures: ['library_id weekday', () => 'WEEKLY'],
  library_repeating_closures: ['library_id month day', () => 'YEARLY'],
  library_single_closures: ['library_id date', () => 'DATES'],
  library_closure_exceptions: ['library_id date', () => 'OPEN'],
};

function dayOf(row: KohaRow, kind: Kind): string {
  const [month, day] = ['month', 'day'].map((part) => String(row.int(part)).padStart(2, '0'));
  return row.raw('date') ?? `${kind === 'YEARLY' ? LEAP_YEAR : row.int('year')}-${month}-${day}`;
}

function closureOf(move: Move, row: KohaRow, kind: Kind): Closure | null {
  const library = move.libraries.scope(row, row.has('library_id') ? 'library_id' : 'branchcode');
  if (library === undefined) return null;
  const [weekday, day] = kind === 'WEEKLY' ? [row.int('weekday'), null] : [null, dayOf(row, kind)];
  const isReal = day ? isLocalDate(day) : weekday !== null && weekday >= 0 && weekday <= 6;
  if (!isReal) {
    row.leftOut(null, 'There is no such day.');
    return null;
  }
  return {
    kind,
    weekday,
    library_code: library,
    starts_on: day,
    ends_on: day,
    title: row.text('title') ?? (kind === 'OPEN' ? 'Open' : 'Closed'),
    description: row.text('description'),
  };
}

/** Koha has a row for each day of a closure. */
function inRuns(days: Closure[]): Closure[] {
  const latest = new Map<string, Closure>();
  return days
    .sort((a, b) => (a.starts_on ?? '').localeCompare(b.starts_on ?? ''))
    .filter((day) => {
      const alike = JSON.stringify([day.kind, day.library_code, day.title, day.description]);
      const run = latest.get(alike);
      const continues =
        run?.ends_on &&
        addDays(run.ends_on, 1) === day.starts_on &&
        addDays(run.starts_on ?? '', LONGEST_RUN) > run.ends_on;
      if (continues) run.ends_on = day.ends_on;
      else latest.set(alike, day);
      return !continues;
    });
}

export const CALENDARS: Part = {
  step: 'Calendars',
  reads: Object.keys(TABLES),
  async bring(move) {
    const days: Closure[] = [];
    let count = 0;
    for (const [table, [key, kindOf]] of Object.entries(TABLES))
      count += await move.each(table, key, (row) => {
        const closure = closureOf(move, row, kindOf(row));
        if (closure) days.push(closure);
      });
    for (const closure of inRuns(days)) move.add('closure', closure);
    move.tally(
      'calendarDays',
      count,
      '(SELECT id FROM special_holidays UNION ALL SELECT id FROM repeatable_holidays) days',
    );
  },
};
