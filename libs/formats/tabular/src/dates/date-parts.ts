import { serialToIso } from './calendar';
import { fold, isWeekday, monthNumber } from './date-words';

export interface DateParts {
  /** As written, so that a year of two digits can be told. */
  year: string;
  month: number;
  day: number;
  /** Day and month were two bare numbers. They are given day first, and may be the other way. */
  orderUnknown?: boolean;
}

const LONGEST_DATE = 100;
const CLOCK = String.raw`(?:[01]?\d|2[0-4]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?`;
const ZONE = String.raw`(?: ?(?:z|utc|gmt|[a-z]{1,2}[sde]t))?(?: ?[+-]\d\d(?::?\d\d)?)?(?: \([a-z ]+\))?`;
const TIME = new RegExp(
  String.raw`(?:t|,? (?:at )?)${CLOCK}${ZONE}(?= \d{4}$|$)|(?<=\d)(?:t\d{6}z?| ?z| utc| gmt| ?[+-]\d\d:\d\d)$`,
);
const YEAR_FIRST = /^(\d{4}) ?[-/. ] ?(\d\d?) ?[-/. ] ?(\d\d?)\.?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?) ?[-/. ] ?(\d\d?) ?[-/. ] ?(\d{4}|\d\d)\.?$/;
const SERIAL = /^([1-9]\d{4})(?:[.,]\d+)?$/;
const FILLERS = /(?<=\d)(?:st|nd|rd|th|er|[º°])(?![a-z])|\b(?:of|the|de|del|den|le|feira)\b/g;
const LEADING_WORD = /^([a-z]+)[ .,-]+(.*)$/;

/** Takes a date apart without judging it. Null when the text does not have the shape of a date. */
export function dateParts(text: string): DateParts | null {
  if (text.length > LONGEST_DATE) return null;
  const date = fold(text)
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .trim()
    .replace(TIME, '')
    .replace(FILLERS, ' ');
  const parts = numericParts(date) ?? namedMonthParts(date);
  if (parts) return parts;
  // Tried last, since "mar" is both March and a Spanish Tuesday.
  const [, word, rest] = LEADING_WORD.exec(date) ?? [];
  return word && isWeekday(word) ? (numericParts(rest) ?? namedMonthParts(rest)) : null;
}

function numericParts(date: string): DateParts | null {
  const yearLast = YEAR_LAST.exec(date);
  if (yearLast) {
    const [, day, month, year] = yearLast;
    return { year, month: Number(month), day: Number(day), orderUnknown: true };
  }
  const serial = SERIAL.exec(date);
  const yearFirst = YEAR_FIRST.exec(serial ? serialToIso(Number(serial[1])) : date);
  if (!yearFirst) return null;
  const [year, month, day] = yearFirst.slice(1).filter(Boolean);
  return { year, month: Number(month), day: Number(day) };
}

function namedMonthParts(date: string): DateParts | null {
  if (/[^a-z\d ,./-]/.test(date)) return null;
  const words = date.match(/[a-z]+/g) ?? [];
  const numbers = date.match(/\d+/g) ?? [];
  if (words.length !== 1 || numbers.length !== 2) return null;
  const month = monthNumber(words[0]);
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  if (!month || day.length > 2 || (year.length !== 2 && year.length !== 4)) return null;
  return { year, month, day: Number(day) };
}
