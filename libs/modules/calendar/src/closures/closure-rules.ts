import { daysBetween, labelOf, type UserError, userError } from '@carrel/core';
import { ClosureKind, type ClosureRule } from '../days/closure-rule';

const MAX_RANGE_DAYS = 1000;

const DAY_FIELDS = [
  'startsOn',
  'endsOn',
  'weekday',
  'month',
  'nth',
  'daysAfterEaster',
  'notBefore',
] as const;
type DayField = (typeof DAY_FIELDS)[number];

const NEEDED: Record<ClosureKind, DayField[]> = {
  DATES: ['startsOn', 'endsOn'],
  OPEN: ['startsOn', 'endsOn'],
  YEARLY: ['startsOn', 'endsOn'],
  WEEKLY: ['weekday'],
  NTH_WEEKDAY: ['nth', 'weekday', 'month'],
  EASTER: ['daysAfterEaster'],
};

const RANGES: Partial<Record<DayField, [number, number]>> = {
  weekday: [0, 6],
  month: [1, 12],
  nth: [-1, 5],
  daysAfterEaster: [-100, 100],
};

/** The fields that say which days, with null in those that the kind does not use. */
export function daysOf(rule: ClosureRule): Required<Omit<ClosureRule, 'libraryCode'>> {
  const repeats = rule.kind !== ClosureKind.DATES && rule.kind !== ClosureKind.OPEN;
  const used: DayField[] = [
    ...(NEEDED[rule.kind] ?? []),
    ...(repeats ? ['notBefore' as const] : []),
  ];
  const given = { ...rule, endsOn: rule.endsOn ?? rule.startsOn };
  const days = Object.fromEntries(
    DAY_FIELDS.map((field) => [field, (used.includes(field) ? given[field] : null) ?? null]),
  );
  return { kind: rule.kind, ...(days as Required<Pick<ClosureRule, DayField>>) };
}

/** Equal for two closures of the same days. The year in which a yearly one was entered makes no difference. */
export function daysKeyOf(rule: ClosureRule): string {
  const days = daysOf(rule);
  const yearless = rule.kind === ClosureKind.YEARLY && {
    startsOn: days.startsOn?.slice(5),
    endsOn: days.endsOn?.slice(5),
  };
  return JSON.stringify({ ...days, ...yearless });
}

export function dayErrors(rule: ClosureRule): UserError[] {
  const days = daysOf(rule);
  const errors = (NEEDED[rule.kind] ?? []).flatMap((field) => {
    const [value, range] = [days[field], RANGES[field]];
    if (value === null)
      return field === 'endsOn'
        ? []
        : [userError('REQUIRED', `${labelOf(field)} is required.`, field)];
    const isOutside =
      range &&
      (Number(value) < range[0] || Number(value) > range[1] || (field === 'nth' && value === 0));
    return isOutside ? [userError('INVALID', `${labelOf(field)} is out of range.`, field)] : [];
  });
  if (!days.startsOn || !days.endsOn) return errors;
  const length = daysBetween(days.startsOn, days.endsOn) + 1;
  if (length < 1) return [userError('INVALID', 'The last day is before the first.', 'endsOn')];
  if (rule.kind === ClosureKind.YEARLY && length > 364)
    return [userError('INVALID', 'A yearly range must be shorter than a year.', 'endsOn')];
  return length > MAX_RANGE_DAYS
    ? [userError('TOO_LONG', 'A range can have at most 1,000 days.', 'endsOn')]
    : errors;
}

const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const PLACES = ['last', '', 'first', 'second', 'third', 'fourth', 'fifth'];
const inEnglish = (date: string, day?: 'numeric'): string =>
  new Date(date).toLocaleDateString('en-GB', { timeZone: 'UTC', day, month: 'long' });

/** The days in words, for a batch's rows. */
export function describeDays(rule: ClosureRule): string {
  const { kind, startsOn, endsOn, weekday, month, nth, daysAfterEaster } = daysOf(rule);
  const range = (format: (date: string) => string): string =>
    [...new Set([startsOn, endsOn])].map((date) => format(date ?? '')).join(' to ');
  switch (kind) {
    case ClosureKind.DATES:
      return range(String);
    case ClosureKind.OPEN:
      return `open ${range(String)}`;
    case ClosureKind.YEARLY:
      return `${range((date) => inEnglish(date, 'numeric'))}, every year`;
    case ClosureKind.WEEKLY:
      return `every ${WEEKDAYS[weekday ?? 0]}`;
    case ClosureKind.NTH_WEEKDAY:
      return `the ${PLACES[(nth ?? 0) + 1]} ${WEEKDAYS[weekday ?? 0]} of ${inEnglish(`2000-${String(month).padStart(2, '0')}-01`)}`;
    case ClosureKind.EASTER:
      return `${Math.abs(daysAfterEaster ?? 0)} days ${(daysAfterEaster ?? 0) < 0 ? 'before' : 'after'} Easter`;
  }
}
