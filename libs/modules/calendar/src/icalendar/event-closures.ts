import {
  addDays,
  addMonths,
  daysBetween,
  isLocalDate,
  type LocalDate,
  normaliseText,
  weekdayOf,
  type Zone,
} from '@carrel/core';
import ICAL from 'ical.js';
import { runInNewContext } from 'node:vm';
import type { WantedClosure } from '../batches/closure-batch';
import { ClosureKind, type ClosureRule } from '../days/closure-rule';
import type { FoundEvent } from './read-icalendar';

const YEARS_AHEAD = 10;
const MAX_OCCURRENCES = 1000;
const MAX_MS_A_FILE = 8000;
const MAX_MS_AN_EVENT = 2000;
const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];

/** An event of a file, as the closures that it stands for. */
export interface CalendarEvent {
  line: number;
  title: string;
  /** False for one that takes only a part of its day, such as a meeting. */
  isAllDay: boolean;
  isCancelled: boolean;
  closures: WantedClosure[];
  /** Set where a repetition without end had to be written out, and so stops. */
  writtenOutTo: LocalDate | null;
  problem: string | null;
}

export function eventsOf(found: FoundEvent[], zone: Zone, today: LocalDate): CalendarEvent[] {
  const components = found.flatMap((each) => ('component' in each ? [each.component] : []));
  const moved = components.filter((each) => each.hasProperty('recurrence-id'));
  const deadline = Date.now() + MAX_MS_A_FILE;
  return found.map((each) => {
    const empty = {
      line: each.line,
      isAllDay: true,
      isCancelled: false,
      closures: [],
      writtenOutTo: null,
    };
    if (!('component' in each)) return { ...empty, title: each.title, problem: each.problem };
    const title =
      normaliseText(String(each.component.getFirstPropertyValue('summary') ?? '')) || 'Closed';
    try {
      const work = (): Partial<CalendarEvent> =>
        new EventReader(each.component, title, zone, today).read(moved);
      // ical.js searches for ever for a day that a rule such as "30 February" describes.
      const timeout = Math.max(1, Math.min(MAX_MS_AN_EVENT, deadline - Date.now()));
      const read = each.component.hasProperty('rrule')
        ? runInNewContext('work()', { work }, { timeout })
        : work();
      return { ...empty, title, problem: null, ...read };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return {
        ...empty,
        title,
        problem:
          code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
            ? 'Its repetition takes too long to work out.'
            : message,
      };
    }
  });
}

class EventReader {
  private readonly event: ICAL.Event;
  private readonly firstDay: LocalDate;
  private readonly extraDays: number;

  constructor(
    private readonly component: ICAL.Component,
    private readonly title: string,
    private readonly zone: Zone,
    private readonly today: LocalDate,
  ) {
    // ical.js would roll 30 February over into March.
    for (const name of ['dtstart', 'dtend']) {
      const written = String(component.getFirstProperty(name)?.toJSON()[3] ?? '');
      if (/^\d{4}-\d\d-\d\dT::$/.test(written))
        component.updatePropertyWithValue(name, ICAL.Time.fromDateString(written.slice(0, 10)));
      if ((written || name === 'dtstart') && !isLocalDate(written.slice(0, 10)))
        throw new Error(`It has no valid ${name.toUpperCase()}.`);
    }
    this.event = new ICAL.Event(component, { exceptions: [] });
    this.firstDay = this.wallOf(this.event.startDate).date;
    const end = this.wallOf(this.event.endDate);
    // The end is not part of the event, so one that ends at midnight ends on the day before.
    this.extraDays = Math.max(
      0,
      daysBetween(this.firstDay, end.date) - (end.time === '00:00' ? 1 : 0),
    );
  }

  /** `moved` are the file's events that stand in for one occurrence of another. */
  read(moved: ICAL.Component[]): Partial<CalendarEvent> {
    const { event, component } = this;
    const uid = component.getFirstPropertyValue('uid');
    const replaced = moved
      .filter((other) => uid && other.getFirstPropertyValue('uid') === uid)
      .map((other) => this.wallOf(other.getFirstPropertyValue('recurrence-id') as ICAL.Time).date);
    const { rules, writtenOutTo } =
      event.isRecurring() && !event.isRecurrenceException()
        ? this.repetitions(replaced)
        : { rules: [this.on(this.firstDay)], writtenOutTo: null };
    const description = normaliseText(event.description ?? '') || null;
    return {
      isAllDay: event.startDate.isDate || event.duration.toSeconds() >= 23 * 3600,
      isCancelled: String(component.getFirstPropertyValue('status')).toUpperCase() === 'CANCELLED',
      closures: rules.map((rule) => ({ ...rule, title: this.title, description })),
      writtenOutTo,
    };
  }

  private repetitions(replaced: LocalDate[]): {
    rules: ClosureRule[];
    writtenOutTo: LocalDate | null;
  } {
    const recurs = this.component
      .getAllProperties('rrule')
      .map((each) => each.getFirstValue() as ICAL.Recur);
    const isEndless = recurs.some((recur) => !recur.isFinite());
    const isPlain =
      recurs.length === 1 &&
      replaced.length === 0 &&
      !['exdate', 'rdate'].some((name) => this.component.hasProperty(name));
    const repeating = isEndless && isPlain ? this.asRepeatingRules(recurs[0]) : null;
    if (repeating)
      return {
        rules: repeating.map((rule) => ({ ...rule, notBefore: this.firstDay })),
        writtenOutTo: null,
      };

    const [since, horizon] = [
      isEndless ? addMonths(this.today, -12) : '',
      addMonths(this.today, 12 * YEARS_AHEAD),
    ];
    // With RDATE alone, ical.js leaves out the first day.
    const days = new Set(recurs.length === 0 ? [this.firstDay] : []);
    // ical.js loses its place among EXDATEs that match nothing, and moves 29 February to 1 March.
    const exdates = this.component
      .getAllProperties('exdate')
      .flatMap((each): ICAL.Time[] => each.getValues());
    const excluded = new Set([...replaced, ...exdates.map((time) => this.wallOf(time).date)]);
    const isLeapDay =
      this.firstDay.endsWith('02-29') && recurs.some(({ freq }) => freq === 'YEARLY');
    const isRolledOver = (date: LocalDate): boolean => isLeapDay && date.endsWith('03-01');
    const occurrences = this.event.iterator();
    for (let next = occurrences.next(); next; next = occurrences.next()) {
      const { date } = this.wallOf(next instanceof ICAL.Period ? next.start : next);
      if (isEndless && date > horizon) break;
      if (date >= since && !excluded.has(date) && !isRolledOver(date)) days.add(date);
      if (days.size > MAX_OCCURRENCES) throw new Error('It repeats more than 1,000 times.');
    }
    return {
      rules: [...days].map((date) => this.on(date)),
      writtenOutTo: isEndless ? horizon : null,
    };
  }

  /** The calendar's own repeating rules, where they say just what the event's does. */
  private asRepeatingRules({ freq, interval, parts }: ICAL.Recur): ClosureRule[] | null {
    const { BYDAY = [], BYMONTH = [], BYMONTHDAY = [], ...others } = parts;
    const { startDate } = this.event;
    if (
      interval !== 1 ||
      Object.keys(others).length > 0 ||
      this.firstDay !== startDate.toString().slice(0, 10)
    )
      return null;
    const onlyIts = (values: number[], own: number): boolean =>
      values.every((value) => value === own);
    if (freq === 'WEEKLY' && BYMONTH.length === 0 && this.extraDays < 7) {
      const starts =
        BYDAY.length > 0 ? BYDAY.map((day) => WEEKDAYS.indexOf(day)) : [weekdayOf(this.firstDay)];
      return starts.flatMap((start) =>
        Array.from({ length: this.extraDays + 1 }, (_, day) => ({
          kind: ClosureKind.WEEKLY,
          weekday: (start + day) % 7,
        })),
      );
    }
    if (
      freq !== 'YEARLY' ||
      !onlyIts(BYMONTH, startDate.month) ||
      !onlyIts(BYMONTHDAY, startDate.day)
    )
      return null;
    if (BYDAY.length === 0) return [{ ...this.on(this.firstDay), kind: ClosureKind.YEARLY }];
    const [, nth, weekday] = /^\+?(-1|[1-5])(\w\w)$/.exec(BYDAY.join()) ?? [];
    const isNth = nth && BYMONTH.length === 1 && BYMONTHDAY.length === 0 && this.extraDays === 0;
    return isNth
      ? [
          {
            kind: ClosureKind.NTH_WEEKDAY,
            nth: Number(nth),
            weekday: WEEKDAYS.indexOf(weekday),
            month: BYMONTH[0],
          },
        ]
      : null;
  }

  private on(startsOn: LocalDate): ClosureRule {
    return { kind: ClosureKind.DATES, startsOn, endsOn: addDays(startsOn, this.extraDays) };
  }

  /** A time in UTC is turned into the library's. Any other is taken as its writer saw it. */
  private wallOf(time: ICAL.Time): { date: LocalDate; time: string } {
    const text = time.toString();
    if (!text.endsWith('Z'))
      return { date: text.slice(0, 10), time: text.slice(11, 16) || '00:00' };
    return { date: this.zone.dateOf(new Date(text)), time: this.zone.timeOf(new Date(text)) };
  }
}
