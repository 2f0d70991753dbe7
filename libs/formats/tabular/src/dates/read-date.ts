import { daysInMonth, isoDate, isRealDate } from './calendar';
import { dateParts } from './date-parts';

export type DateOrder = 'dmy' | 'mdy';
export type DateResult = { ok: true; date: string } | { ok: false; message: string };

const EARLIEST_YEAR = 1800;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ORDER_NAMES = { dmy: 'day first', mdy: 'month first' };

const refuse = (message: string): DateResult => ({ ok: false, message });
const twoDigits = (text: string, at: number): number =>
  (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;

/** Reads a date as people and spreadsheets write it. `order` decides what 01/02/2008 means. */
export function readDate(text: string, order: DateOrder): DateResult {
  if (ISO_DATE.test(text)) {
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    if (year >= EARLIEST_YEAR && isRealDate(year, twoDigits(text, 5), twoDigits(text, 8))) {
      return { ok: true, date: text };
    }
  }
  const parts = dateParts(text);
  if (!parts) return refuse(whyNoDate(text.trim()));

  const year = Number(parts.year);
  const swap = parts.orderUnknown && order === 'mdy';
  const [day, month] = swap ? [parts.month, parts.day] : [parts.day, parts.month];
  const quoted = `"${text.trim()}"`;
  if (year + month + day === 0) {
    return refuse(`${quoted} is not a real date. If there is no date, leave the cell blank.`);
  }
  if (/^\d{8}$/.test(text.trim()) && (year < EARLIEST_YEAR || month > 12)) {
    return refuse('A date of eight digits must be year, month and day, such as 20081231.');
  }
  if (parts.year.length === 2) {
    return refuse(
      `${quoted} has a two-digit year, so its century is unknown. Write the year with four digits; in a spreadsheet, give the column the format yyyy-mm-dd and save again.`,
    );
  }
  if (year < EARLIEST_YEAR) {
    return refuse(
      `${quoted} is in the year ${year}, and dates before ${EARLIEST_YEAR} are refused.`,
    );
  }
  if (isRealDate(year, month, day)) return { ok: true, date: isoDate(year, month, day) };
  if (parts.orderUnknown && isRealDate(year, day, month)) {
    const other = ORDER_NAMES[order === 'dmy' ? 'mdy' : 'dmy'];
    return refuse(
      `${quoted} has the ${other}, but dates are being read with the ${ORDER_NAMES[order]}. Write it as ${isoDate(year, day, month)}.`,
    );
  }
  return refuse(`${quoted} is not a real date: ${whyImpossible(year, month, day)}.`);
}

/** Does not quote the text: in a row whose cells have slipped, it could be a password. */
function whyNoDate(text: string): string {
  const advice = 'Write it as year-month-day, such as 2008-12-31.';
  if (/^\d{4}$/.test(text)) return `This is only a year, without a month and a day. ${advice}`;
  if (/^(\d{4}[-/.]\d\d?[-/.]\d\d|\d\d?[-/.]\d\d?[-/.]\d{4})./.test(text)) {
    return 'There is something after the date that is not a time. Remove it.';
  }
  if (/^#+$/.test(text)) {
    return 'The spreadsheet saved #### in place of the date. Widen the column and save again.';
  }
  return `This is not a date that Carrel can read. ${advice}`;
}

function whyImpossible(year: number, month: number, day: number): string {
  if (month < 1 || month > 12) return `there is no month ${month}`;
  return day < 1 ? 'there is no day 0' : `that month has ${daysInMonth(year, month)} days`;
}

export interface DateSighting {
  line: number;
  text: string;
}

/** Gathers what a file's dates prove about the order of day and month. */
export class DateOrderEvidence {
  /** The first real date that can only be read day first. */
  dmy: DateSighting | null = null;
  /** The first real date that can only be read month first. */
  mdy: DateSighting | null = null;
  /** The first date that can be read both ways, with different results. */
  ambiguous: DateSighting | null = null;

  add(text: string, line: number): void {
    if (text === '' || ISO_DATE.test(text)) return;
    const parts = dateParts(text);
    if (!parts?.orderUnknown || parts.day === parts.month) return;
    const year = Number(parts.year);
    if (year < EARLIEST_YEAR) return;
    const dayFirst = isRealDate(year, parts.month, parts.day);
    const monthFirst = isRealDate(year, parts.day, parts.month);
    if (dayFirst && monthFirst) this.ambiguous ??= { line, text };
    else if (dayFirst) this.dmy ??= { line, text };
    else if (monthFirst) this.mdy ??= { line, text };
  }
}
