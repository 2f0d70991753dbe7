import { addDays, type LocalDate, weekdayOf } from '@carrel/core';

export enum ClosureKind {
  /** `startsOn` to `endsOn`, once. */
  DATES = 'DATES',
  /** Every `weekday`. */
  WEEKLY = 'WEEKLY',
  /** The month and day of `startsOn` to those of `endsOn`, every year. It may run over New Year. */
  YEARLY = 'YEARLY',
  /** The `nth` `weekday` of `month`, where -1 is the last. */
  NTH_WEEKDAY = 'NTH_WEEKDAY',
  /** `daysAfterEaster`, which is negative for a day before Easter Sunday. */
  EASTER = 'EASTER',
  /** An exception: open from `startsOn` to `endsOn`, whatever the repeating rules say. */
  OPEN = 'OPEN',
}

/** Which days a closure is about. Only the fields that its kind names are set. */
export interface ClosureRule {
  kind: ClosureKind;
  /** Null for all libraries. */
  libraryCode?: string | null;
  startsOn?: LocalDate | null;
  endsOn?: LocalDate | null;
  /** From 0 for Sunday. */
  weekday?: number | null;
  month?: number | null;
  nth?: number | null;
  daysAfterEaster?: number | null;
  /** The day from which a repeating closure holds. */
  notBefore?: LocalDate | null;
}

export function covers(rule: ClosureRule, date: LocalDate): boolean {
  if (rule.notBefore && date < rule.notBefore) return false;
  const first = rule.startsOn ?? '';
  const last = rule.endsOn ?? first;
  switch (rule.kind) {
    case ClosureKind.DATES:
    case ClosureKind.OPEN:
      return first <= date && date <= last;
    case ClosureKind.WEEKLY:
      return weekdayOf(date) === rule.weekday;
    case ClosureKind.YEARLY: {
      const [from, to, day] = [first.slice(5), last.slice(5), date.slice(5)];
      return from <= to ? from <= day && day <= to : day >= from || day <= to;
    }
    case ClosureKind.NTH_WEEKDAY:
      return (
        Number(date.slice(5, 7)) === rule.month &&
        weekdayOf(date) === rule.weekday &&
        isNth(date, rule.nth ?? 0)
      );
    case ClosureKind.EASTER: {
      const sunday = addDays(date, -(rule.daysAfterEaster ?? 0));
      return sunday === easterSunday(Number(sunday.slice(0, 4)));
    }
  }
}

function isNth(date: LocalDate, nth: number): boolean {
  return nth === -1
    ? addDays(date, 7).slice(5, 7) !== date.slice(5, 7)
    : Math.ceil(Number(date.slice(8)) / 7) === nth;
}

/** Western Easter, by the anonymous Gregorian computus. */
export function easterSunday(year: number): LocalDate {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const lunarCorrection = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const toFullMoon = (19 * golden + century - Math.floor(century / 4) - lunarCorrection + 15) % 30;
  const toSunday =
    (32 + 2 * (century % 4) + 2 * Math.floor((year % 100) / 4) - toFullMoon - (year % 4)) % 7;
  const weeksBack = Math.floor((golden + 11 * toFullMoon + 22 * toSunday) / 451);
  return addDays(`${year}-03-22`, toFullMoon + toSunday - 7 * weeksBack);
}
