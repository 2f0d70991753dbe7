import { ClosureKind, OpenDays } from '@carrel/calendar';
import { type DaysMode, dueInstant, END_OF_DAY, fineFor, LoanUnit } from '@carrel/circulation';
import { decimalOf, Zone } from '@carrel/core';

interface CaseCalendar {
  weekly: number[];
  /** As mm-dd. */
  yearly: string[];
  single: string[];
  open: string[];
}

interface DueDateCase {
  calendar: CaseCalendar;
  daysMode: DaysMode;
  from: string;
  loanDays: number;
}

interface FineCase {
  calendar: CaseCalendar;
  finesCalendar: string;
  finesIncludeGracePeriod: boolean;
  due: string;
  returned: string;
  rule: {
    fine: string;
    intervalDays: number;
    graceDays: number;
    chargeAtStart: boolean;
    cap: string | null;
  };
}

// The cases name no zone. One whose clocks change shows that the answers don't depend on it.
const zone = Zone.named('America/New_York');

function openDaysOf({ weekly, yearly, single, open }: CaseCalendar): OpenDays {
  return new OpenDays([
    ...weekly.map((weekday) => ({ kind: ClosureKind.WEEKLY, weekday })),
    ...yearly.map((day) => ({ kind: ClosureKind.YEARLY, startsOn: `2000-${day}` })),
    ...single.map((startsOn) => ({ kind: ClosureKind.DATES, startsOn })),
    ...open.map((startsOn) => ({ kind: ClosureKind.OPEN, startsOn })),
  ]);
}

export function answerDueDate({ calendar, daysMode, from, loanDays }: DueDateCase): string {
  const days = { openDays: openDaysOf(calendar), mode: daysMode, zone };
  const dueAt = dueInstant(zone.instantOf(from, '12:00'), loanDays, LoanUnit.DAYS, days);
  if (!dueAt) throw new Error('The calendar has no open day.');
  return zone.dateOf(dueAt);
}

export function answerFine({
  calendar,
  finesCalendar,
  finesIncludeGracePeriod,
  due,
  returned,
  rule,
}: FineCase): string {
  const terms = {
    unit: LoanUnit.DAYS,
    fine: rule.fine,
    fineInterval: rule.intervalDays,
    graceLength: rule.graceDays,
    chargesAtStart: rule.chargeAtStart,
    fineCap: rule.cap,
  };
  const openDays = finesCalendar === 'ignoreCalendar' ? null : openDaysOf(calendar);
  const settings = { zone, openDays, includesGrace: finesIncludeGracePeriod };
  return decimalOf(
    fineFor(zone.instantOf(due, END_OF_DAY), zone.instantOf(returned, '12:00'), terms, settings),
  );
}
