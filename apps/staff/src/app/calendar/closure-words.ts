import { type Choice, choicesOf, type Dates } from '@carrel/web';
import type { ClosureFieldsFragment as Closure, ClosureKind } from './generated/calendar';

export type { Closure };

const nameOf = (date: Date, options: Intl.DateTimeFormatOptions): string =>
  date.toLocaleDateString($localize.locale ?? 'en', { timeZone: 'UTC', ...options });

/** From Sunday, as the server counts them. 2 January 2000 was one. */
export const WEEKDAYS = Array.from({ length: 7 }, (_, day) =>
  nameOf(new Date(Date.UTC(2000, 0, 2 + day)), { weekday: 'long' }),
);
export const MONTHS = Array.from({ length: 12 }, (_, month) =>
  nameOf(new Date(Date.UTC(2000, month)), { month: 'long' }),
);

export const PLACES: Choice[] = [
  ...choicesOf({
    1: $localize`First`,
    2: $localize`Second`,
    3: $localize`Third`,
    4: $localize`Fourth`,
    5: $localize`Fifth`,
  }),
  { value: '-1', label: $localize`Last` },
];

export const KINDS: Record<ClosureKind, { label: string; help: string }> = {
  DATES: { label: $localize`Once`, help: $localize`Closed on one day, or on each day of a range.` },
  WEEKLY: { label: $localize`Every week`, help: $localize`Closed on this day of every week.` },
  YEARLY: {
    label: $localize`Every year, on the same dates`,
    help: $localize`Closed on this day or range each year. A range may run over New Year.`,
  },
  NTH_WEEKDAY: {
    label: $localize`Every year, on a weekday of a month`,
    help: $localize`For a holiday such as the third Monday of January.`,
  },
  EASTER: {
    label: $localize`Every year, counted from Easter`,
    help: $localize`For a holiday that moves with Western Easter.`,
  },
  OPEN: {
    label: $localize`Exception: open`,
    help: $localize`Open on this day or range, although a repeating closure says otherwise.`,
  },
};

export function longDay(day: string): string {
  return nameOf(new Date(day), { dateStyle: 'full' });
}

export function daysInWords(
  { kind, startsOn, endsOn, weekday, month, nth, daysAfterEaster }: Closure,
  dates: Dates,
): string {
  const range = (format: (day: string) => string): string =>
    [...new Set([startsOn, endsOn])].map((day) => format(day ?? '')).join(' – ');
  const weekdayName = WEEKDAYS[weekday ?? 0];
  const offset = daysAfterEaster ?? 0;
  switch (kind) {
    case 'WEEKLY':
      return $localize`Every ${weekdayName}`;
    case 'YEARLY':
      return $localize`${range((day) => nameOf(new Date(day), { day: 'numeric', month: 'long' }))}, every year`;
    case 'NTH_WEEKDAY':
      return $localize`${PLACES.find(({ value }) => Number(value) === nth)?.label} ${weekdayName} of ${MONTHS[(month ?? 1) - 1]}`;
    case 'EASTER':
      return offset < 0
        ? $localize`Easter, less ${-offset} days`
        : $localize`Easter, plus ${offset} days`;
    case 'OPEN':
      return $localize`Open ${range((day) => dates.day(day))}`;
    default:
      return range((day) => dates.day(day));
  }
}
