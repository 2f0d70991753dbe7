import type { OpenDays } from '@carrel/calendar';
import { addDays, HOUR, type LocalDate, MINUTE, weekdayOf, type Zone } from '@carrel/core';
import { LoanUnit } from './circulation-rule.entity';

export type DaysMode = 'Days' | 'Calendar' | 'Datedue' | 'Dayweek';

/** The calendar of the library that lends, and how it is to be used. */
export interface LendingDays {
  openDays: OpenDays;
  mode: DaysMode;
  zone: Zone;
}

export const END_OF_DAY = '23:59';

/** Null if the library has no open day in sight. */
export function dueDate(
  from: LocalDate,
  days: number,
  mode: DaysMode,
  openDays: OpenDays,
): LocalDate | null {
  if (mode === 'Calendar') return openDays.addOpenDays(from, days);
  const date = addDays(from, days);
  if (mode === 'Days') return date;
  const movesByWeeks =
    mode === 'Dayweek' && days > 0 && days % 7 === 0 && !openDays.isAlwaysClosedOn(weekdayOf(date));
  return openDays.nextOpen(date, movesByWeeks ? 7 : 1);
}

/** A day loan ends at 23:59, library time. Hours are real hours, whatever the clocks do meanwhile. */
export function dueInstant(
  from: Date,
  length: number,
  unit: LoanUnit,
  { openDays, mode, zone }: LendingDays,
): Date | null {
  if (unit === LoanUnit.DAYS) {
    const date = dueDate(zone.dateOf(from), length, mode, openDays);
    return date === null ? null : zone.instantOf(date, END_OF_DAY);
  }
  const due = new Date(Math.ceil((from.getTime() + length * HOUR) / MINUTE) * MINUTE);
  if (mode === 'Days' || openDays.isOpen(zone.dateOf(due))) return due;
  const date = openDays.nextOpen(zone.dateOf(due));
  return date === null ? null : zone.instantOf(date, zone.timeOf(due));
}
