import { isLocalDate, Zone } from '@carrel/core';
import type { DateFormat, TemplateEnvironment } from './template';

/** A moment on the library's clock. */
export interface Moment {
  date: string;
  /** As hh:mm:ss, or null for a whole day. */
  time: string | null;
}

export interface DateStyle {
  /** `due` shows the time unless the loan is due at the end of its day. */
  time: 'never' | 'always' | 'due' | 'ifAny';
  dateformat?: string;
}

const SQL_DATE =
  /^(\d{4}-\d\d-\d\d)(?:[ T]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

const IN_EVERY_YEAR = /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])$/;

const LAYOUTS: Record<DateFormat, (year: string, month: string, day: string) => string> = {
  us: (year, month, day) => `${month}/${day}/${year}`,
  metric: (year, month, day) => `${day}/${month}/${year}`,
  dmydot: (year, month, day) => `${day}.${month}.${year}`,
  iso: (year, month, day) => `${year}-${month}-${day}`,
};

function isDateFormat(name: string): name is DateFormat {
  return Object.hasOwn(LAYOUTS, name);
}

export function momentAt(instant: Date, timeZone: string): Moment {
  const zone = Zone.named(timeZone);
  const seconds = String(instant.getUTCSeconds()).padStart(2, '0');
  return { date: zone.dateOf(instant), time: `${zone.timeOf(instant)}:${seconds}` };
}

/** Null unless the text is shaped like an SQL or ISO date. */
export function readMoment(text: string, timeZone: string): Moment | null {
  const [, date, hours, minutes, seconds = '00', offset] = SQL_DATE.exec(text) ?? [];
  // Every month has a 28th, and checking the calendar is the slowest part of printing a date.
  if (!date || !(IN_EVERY_YEAR.test(date) || isLocalDate(date))) return null;
  if (!hours) return { date, time: null };
  const time = `${hours}:${minutes}:${seconds}`;
  if (!offset) return { date, time };
  const instant = new Date(`${date}T${time}${offset}`);
  return Number.isNaN(instant.getTime()) ? null : momentAt(instant, timeZone);
}

/** The variable `today`. */
export function todayIn({ now, timeZone }: TemplateEnvironment): string {
  const zone = Zone.named(timeZone);
  return `${zone.dateOf(now)} ${zone.timeOf(now)}`;
}

export function formatTime({ time }: Moment, { timeFormat }: TemplateEnvironment): string {
  const [hours, minutes] = (time ?? '00:00').split(':');
  if (timeFormat !== '12hr') return `${hours}:${minutes}`;
  const onDial = String(Number(hours) % 12 || 12).padStart(2, '0');
  return `${onDial}:${minutes} ${Number(hours) < 12 ? 'AM' : 'PM'}`;
}

export function formatMoment(
  moment: Moment,
  { time, dateformat }: DateStyle,
  environment: TemplateEnvironment,
): string {
  const [year, month, day] = moment.date.split('-');
  const layout = dateformat && isDateFormat(dateformat) ? dateformat : environment.dateformat;
  const date = LAYOUTS[layout](year, month, day);
  const showsTime = {
    never: false,
    always: true,
    ifAny: moment.time !== null,
    due: moment.time !== null && !moment.time.startsWith('23:59'),
  }[time];
  return showsTime ? `${date} ${formatTime(moment, environment)}` : date;
}
