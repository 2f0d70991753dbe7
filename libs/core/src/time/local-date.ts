import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { Temporal } from 'temporal-polyfill';

/** A day in the library's calendar, as yyyy-mm-dd. Such strings sort in date order. */
export type LocalDate = string;

const MS_A_DAY = 86_400_000;
const LAST_DATE = '9999-12-31';

export function isLocalDate(text: unknown): text is LocalDate {
  if (typeof text !== 'string' || !/^[1-9]\d{3}-\d\d-\d\d$/.test(text)) return false;
  const midnight = new Date(text);
  return !Number.isNaN(midnight.getTime()) && midnight.toISOString().startsWith(text);
}

// Days are counted in UTC, which has no clock changes. That is many times quicker than Temporal.
export function addDays(date: LocalDate, days: number): LocalDate {
  return new Date(Math.min(Date.parse(date) + days * MS_A_DAY, Date.parse(LAST_DATE)))
    .toISOString()
    .slice(0, 10);
}

export function daysBetween(from: LocalDate, to: LocalDate): number {
  return (Date.parse(to) - Date.parse(from)) / MS_A_DAY;
}

/** From 0 for Sunday to 6 for Saturday. */
export function weekdayOf(date: LocalDate): number {
  return new Date(date).getUTCDay();
}

/** Stops at the month's end: a year from 29 February is 28 February. */
export function addMonths(date: LocalDate, months: number): LocalDate {
  const later = Temporal.PlainDate.from(date).add({ months });
  return later.year > 9999 ? LAST_DATE : later.toString();
}

function parseDate(value: unknown): LocalDate {
  if (!isLocalDate(value)) throw new GraphQLError('A Date is a real day, written yyyy-mm-dd.');
  return value;
}

export const DateScalar = new GraphQLScalarType({
  name: 'Date',
  description: "A day in the library's time zone, written yyyy-mm-dd.",
  parseValue: parseDate,
  parseLiteral: (node) => parseDate(node.kind === Kind.STRING ? node.value : null),
});
