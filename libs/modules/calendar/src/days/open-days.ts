import { addDays, type LocalDate } from '@carrel/core';
import { ClosureKind, type ClosureRule, covers } from './closure-rule';

// A library that stays shut for longer than this is taken to have no next open day.
const LONGEST_CLOSURE_DAYS = 3 * 366;

/** One library's calendar. All counting of days in Carrel goes through it. */
export class OpenDays<Rule extends ClosureRule = ClosureRule> {
  private readonly byPrecedence: Rule[];
  private readonly known = new Map<LocalDate, boolean>();

  constructor(rules: Rule[]) {
    this.byPrecedence = [...rules].sort((a, b) => precedenceOf(a) - precedenceOf(b));
  }

  /** The rule that has the last word on a day, if any speaks of it. */
  ruleFor(date: LocalDate): Rule | undefined {
    return this.byPrecedence.find((rule) => covers(rule, date));
  }

  isOpen(date: LocalDate): boolean {
    let isOpen = this.known.get(date);
    if (isOpen === undefined) {
      isOpen = (this.ruleFor(date)?.kind ?? ClosureKind.OPEN) === ClosureKind.OPEN;
      this.known.set(date, isOpen);
    }
    return isOpen;
  }

  isAlwaysClosedOn(weekday: number): boolean {
    return this.byPrecedence.some(
      (rule) => rule.kind === ClosureKind.WEEKLY && rule.weekday === weekday,
    );
  }

  /** The day itself if it is open, else the first open one in steps from it. Null if none is in sight. */
  nextOpen(date: LocalDate, step = 1): LocalDate | null {
    for (let ahead = 0; ahead <= LONGEST_CLOSURE_DAYS; ahead += step) {
      const day = addDays(date, ahead);
      if (this.isOpen(day)) return day;
    }
    return null;
  }

  /** The open day that is `count` open days on. With none to count, the next open day. */
  addOpenDays(date: LocalDate, count: number): LocalDate | null {
    let day: LocalDate | null = date;
    for (let counted = 0; day && counted < count; counted++) day = this.nextOpen(addDays(day, 1));
    return day && this.nextOpen(day);
  }

  /** The open days after one day, up to and including another. */
  countOpen(after: LocalDate, through: LocalDate): number {
    let count = 0;
    for (let day = through; day > after; day = addDays(day, -1)) if (this.isOpen(day)) count++;
    return count;
  }
}

/**
 * What is said of particular dates comes before what repeats. Among dates, a library's own come
 * before those for all libraries, and then closing comes before opening.
 */
function precedenceOf({ kind, libraryCode }: ClosureRule): number {
  if (kind === ClosureKind.DATES) return libraryCode ? 0 : 2;
  if (kind === ClosureKind.OPEN) return libraryCode ? 1 : 3;
  return kind === ClosureKind.WEEKLY ? 5 : 4;
}
