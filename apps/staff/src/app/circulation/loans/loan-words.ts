import type { Dates } from '@carrel/web';

/** The time is given only where it matters. */
export function dueText(
  { dueAt, isHourly }: { dueAt: string; isHourly: boolean },
  dates: Dates,
): string {
  return isHourly ? dates.dayTime(dueAt) : dates.day(dates.local(dueAt).day);
}

interface Rule {
  libraryCode: string | null;
  categoryCode: string | null;
  itemTypeCode: string | null;
  loanLength: number;
  unit: 'DAYS' | 'HOURS';
}

export function ruleText({ loanLength, unit, ...rule }: Rule): string {
  const scope = [
    rule.libraryCode ?? $localize`all libraries`,
    rule.categoryCode ?? $localize`all categories`,
    rule.itemTypeCode ?? $localize`all item types`,
  ].join(', ');
  return unit === 'DAYS'
    ? $localize`${loanLength}-day rule for ${scope}`
    : $localize`${loanLength}-hour rule for ${scope}`;
}
