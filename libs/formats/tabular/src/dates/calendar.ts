const DAY_MS = 86_400_000;
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** Spreadsheets count a 29 February 1900 that never was; from March 1900 on, this is their day 0. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

export function daysInMonth(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeap ? 29 : MONTH_DAYS[month - 1];
}

export function isRealDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

export function isoDate(year: number, month: number, day: number): string {
  return `${year}-${month < 10 ? '0' : ''}${month}-${day < 10 ? '0' : ''}${day}`;
}

/** A spreadsheet's day number as `yyyy-mm-dd`, followed by ` hh:mm:ss` unless it is midnight. */
export function serialToIso(serial: number): string {
  const days = serial < 60 ? serial + 1 : serial;
  const time = new Date(SERIAL_EPOCH + Math.round((days * DAY_MS) / 1000) * 1000);
  const date = isoDate(time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDate());
  return time.getTime() % DAY_MS === 0 ? date : `${date} ${time.toISOString().slice(11, 19)}`;
}
