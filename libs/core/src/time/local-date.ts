import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';
import { Temporal } from 'temporal-polyfill';

/** A day in the library's calendar, as yyyy-mm-dd. Such strings sort in date order. */
export type LocalDate = string;

export function isLocalDate(text: unknown): text is LocalDate {
  if (typeof text !== 'string' || !/^[1-9]\d{3}-\d\d-\d\d$/.test(text)) return false;
  const midnight = new Date(`${text}T00:00:00Z`);
  return !Number.isNaN(midnight.getTime()) && midnight.toISOString().startsWith(text);
}

export function addDays(date: LocalDate, days: number): LocalDate {
  return Temporal.PlainDate.from(date).add({ days }).toString();
}

/** Stops at the month's end: a year from 29 February is 28 February. */
export function addMonths(date: LocalDate, months: number): LocalDate {
  const later = Temporal.PlainDate.from(date).add({ months });
  return later.year > 9999 ? '9999-12-31' : later.toString();
}

export function dateIn(timeZone: string, instant: Date): LocalDate {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime())
    .toZonedDateTimeISO(timeZone)
    .toPlainDate()
    .toString();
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
