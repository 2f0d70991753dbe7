import type { OpenDays } from '@carrel/calendar';
import { addDays, type Amount, amountOf, daysBetween, HOUR, type Zone } from '@carrel/core';
import { type CirculationRule, LoanUnit } from './circulation-rule.entity';

export type FineTerms = Pick<
  CirculationRule,
  'unit' | 'fine' | 'fineInterval' | 'chargesAtStart' | 'graceLength' | 'fineCap'
>;

export interface FineSettings {
  zone: Zone;
  /** Null where closed days are charged for too. */
  openDays: OpenDays | null;
  includesGrace: boolean;
}

/** The whole fine for a loan that is due at one instant and comes back at another. */
export function fineFor(
  dueAt: Date,
  until: Date,
  terms: FineTerms,
  settings: FineSettings,
): Amount {
  if (until <= dueAt || !terms.fine || terms.fineInterval <= 0) return 0n;
  const late =
    terms.unit === LoanUnit.HOURS
      ? hoursLate(dueAt, until, settings)
      : daysLate(dueAt, until, settings);
  if (late <= terms.graceLength) return 0n;
  const intervals = (settings.includesGrace ? late : late - terms.graceLength) / terms.fineInterval;
  const fine =
    BigInt(terms.chargesAtStart ? Math.ceil(intervals) : Math.floor(intervals)) *
    amountOf(terms.fine);
  const cap = amountOf(terms.fineCap ?? '0');
  return cap > 0n && fine > cap ? cap : fine;
}

/** Days are counted by their dates, so a day on which the clocks change is a day like any other. */
function daysLate(dueAt: Date, until: Date, { zone, openDays }: FineSettings): number {
  const [due, last] = [zone.dateOf(dueAt), zone.dateOf(until)];
  return openDays ? openDays.countOpen(due, last) : daysBetween(due, last);
}

/** Not rounded: with `chargesAtStart`, the first minute of an hour begins an interval. */
function hoursLate(dueAt: Date, until: Date, { zone, openDays }: FineSettings): number {
  let late = until.getTime() - dueAt.getTime();
  const last = zone.dateOf(until);
  for (let date = zone.dateOf(dueAt); openDays && date <= last; date = addDays(date, 1)) {
    if (openDays.isOpen(date)) continue;
    const from = Math.max(dueAt.getTime(), zone.startOf(date).getTime());
    late -= Math.min(until.getTime(), zone.startOf(addDays(date, 1)).getTime()) - from;
  }
  return late / HOUR;
}
