import {
  addDays,
  type LocalDate,
  type UserError,
  userError,
  weekdayOf,
  type Zone,
} from '@carrel/core';

export enum Recurrence {
  ONCE = 'ONCE',
  DAILY = 'DAILY',
  WEEKLY = 'WEEKLY',
  MONTHLY = 'MONTHLY',
}

export interface Schedule {
  recurrence: Recurrence;
  /** hh:mm in the library's time zone. */
  time: string;
  date: LocalDate | null;
  /** From 0 for Sunday. */
  weekdays: number[];
  dayOfMonth: number | null;
}

const LONGEST_GAP_DAYS = 32;

/** The day of the first run after an instant. A day has one run, whatever its clocks do. */
export function nextDay(schedule: Schedule, after: Date, zone: Zone): LocalDate | null {
  const isAhead = (day: LocalDate): boolean => zone.instantOf(day, schedule.time) > after;
  if (schedule.recurrence === Recurrence.ONCE)
    return schedule.date && isAhead(schedule.date) ? schedule.date : null;
  const today = zone.dateOf(after);
  const days = Array.from({ length: LONGEST_GAP_DAYS + 1 }, (_, ahead) => addDays(today, ahead));
  return days.find((day) => fallsOn(schedule, day) && isAhead(day)) ?? null;
}

function fallsOn({ recurrence, weekdays, dayOfMonth }: Schedule, day: LocalDate): boolean {
  if (recurrence === Recurrence.DAILY) return true;
  if (recurrence === Recurrence.WEEKLY) return weekdays.includes(weekdayOf(day));
  const [number, wanted] = [Number(day.slice(8)), dayOfMonth ?? 1];
  const endsMonth = addDays(day, 1).endsWith('-01');
  return number === wanted || (endsMonth && number < wanted);
}

export function scheduleErrors(schedule: Schedule, now: Date, zone: Zone): UserError[] {
  const { recurrence, time, date, weekdays, dayOfMonth } = schedule;
  if (!/^([01]\d|2[0-3]):[0-5]\d$/.test(time))
    return [userError('INVALID', 'Write the time as hh:mm, from 00:00 to 23:59.', 'time')];
  if (recurrence === Recurrence.ONCE && !date)
    return [userError('REQUIRED', 'Choose the day.', 'date')];
  if (recurrence === Recurrence.ONCE && !nextDay(schedule, now, zone)) {
    const message = `That time has passed. It is now ${zone.timeOf(now)} in ${zone.name}.`;
    return [userError('PAST', message, 'date')];
  }
  const areWeekdays = weekdays.length > 0 && weekdays.every((day) => day >= 0 && day <= 6);
  if (recurrence === Recurrence.WEEKLY && !areWeekdays)
    return [userError('INVALID', 'Choose at least one day of the week.', 'weekdays')];
  if (recurrence === Recurrence.MONTHLY && !(dayOfMonth && dayOfMonth >= 1 && dayOfMonth <= 31))
    return [userError('INVALID', 'Choose a day of the month, from 1 to 31.', 'dayOfMonth')];
  return [];
}
