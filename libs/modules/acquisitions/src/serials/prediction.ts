import {
  addDays,
  addMonths,
  daysBetween,
  type LocalDate,
  quoted,
  type UserError,
  userError,
} from '@carrel/core';

export enum Frequency {
  DAILY = 'DAILY',
  WEEKLY = 'WEEKLY',
  FORTNIGHTLY = 'FORTNIGHTLY',
  EVERY_THREE_WEEKS = 'EVERY_THREE_WEEKS',
  MONTHLY = 'MONTHLY',
  EVERY_TWO_MONTHS = 'EVERY_TWO_MONTHS',
  QUARTERLY = 'QUARTERLY',
  EVERY_FOUR_MONTHS = 'EVERY_FOUR_MONTHS',
  HALF_YEARLY = 'HALF_YEARLY',
  YEARLY = 'YEARLY',
  EVERY_TWO_YEARS = 'EVERY_TWO_YEARS',
  IRREGULAR = 'IRREGULAR',
}

interface Step {
  days?: number;
  months?: number;
}

export const STEPS: Record<Frequency, Step> = {
  DAILY: { days: 1 },
  WEEKLY: { days: 7 },
  FORTNIGHTLY: { days: 14 },
  EVERY_THREE_WEEKS: { days: 21 },
  MONTHLY: { months: 1 },
  EVERY_TWO_MONTHS: { months: 2 },
  QUARTERLY: { months: 3 },
  EVERY_FOUR_MONTHS: { months: 4 },
  HALF_YEARLY: { months: 6 },
  YEARLY: { months: 12 },
  EVERY_TWO_YEARS: { months: 24 },
  IRREGULAR: {},
};

export function frequencyOf({ days, months }: Step): Frequency | undefined {
  return Object.values(Frequency).find(
    (each) => STEPS[each].days === days && STEPS[each].months === months,
  );
}

export interface Pattern {
  frequency: Frequency;
  numbering: string;
  firstIssueOn: LocalDate;
  firstVolume: number;
  firstNumber: number;
  issuesPerVolume: number | null;
  endsOn: LocalDate | null;
}

/** Those that give an issue its date and label. */
export const PATTERN_FIELDS = [
  'frequency',
  'numbering',
  'firstIssueOn',
  'firstVolume',
  'firstNumber',
  'issuesPerVolume',
] as const;

export interface PredictedIssue {
  label: string;
  expectedOn: LocalDate;
}

const PARTS = ['volume', 'number', 'year', 'month', 'day'];
const MONTH = new Intl.DateTimeFormat('en', { month: 'long', timeZone: 'UTC' });
/** An issue that is older than this is past claiming. */
const DAYS_BACK = 366;

export function patternErrors({
  numbering,
  firstNumber,
  issuesPerVolume,
  firstIssueOn,
  endsOn,
}: Pattern): UserError[] {
  const errors: UserError[] = [];
  const named = [...(numbering ?? '').matchAll(/\{(.*?)\}/g)].map(([, name]) => name);
  const unknown = named.find((name) => !PARTS.includes(name));
  const parts = PARTS.map((name) => `{${name}}`).join(', ');
  if (unknown !== undefined)
    errors.push(
      userError('INVALID', `${quoted(`{${unknown}}`)} is none of ${parts}.`, 'numbering'),
    );
  else if (numbering && named.length === 0)
    errors.push(
      userError('INVALID', `Use at least one of ${parts}, so that issues differ.`, 'numbering'),
    );
  if (issuesPerVolume && firstNumber > issuesPerVolume)
    errors.push(
      userError('INVALID', `A volume has only ${issuesPerVolume} issues.`, 'firstNumber'),
    );
  if (endsOn && endsOn < firstIssueOn)
    errors.push(userError('INVALID', 'It ends before its first issue.', 'endsOn'));
  return errors;
}

/** Each is counted from the first, so that a short February does not shift the months after it. */
export function issueAt(pattern: Pattern, index: number): PredictedIssue {
  const { frequency, firstIssueOn, firstVolume, firstNumber, issuesPerVolume } = pattern;
  const { days = 0, months } = STEPS[frequency];
  const expectedOn = months
    ? addMonths(firstIssueOn, months * index)
    : addDays(firstIssueOn, days * index);
  const count = firstNumber + index;
  const volumesOn = issuesPerVolume ? Math.max(0, Math.ceil(count / issuesPerVolume) - 1) : 0;
  const values: Record<string, string | number> = {
    volume: firstVolume + volumesOn,
    number: count - volumesOn * (issuesPerVolume ?? 0),
    year: expectedOn.slice(0, 4),
    month: MONTH.format(new Date(expectedOn)),
    day: Number(expectedOn.slice(8)),
  };
  return {
    expectedOn,
    label: pattern.numbering.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole)),
  };
}

/** The issues after `predictedUntil`, up to and with the first that is dated after today. */
export function issuesToExpect(
  pattern: Pattern,
  predictedUntil: LocalDate | null,
  today: LocalDate,
): PredictedIssue[] {
  const { days, months } = STEPS[pattern.frequency];
  const longestStep = days ?? (months ?? 0) * 31;
  if (longestStep === 0) return [];
  const oldest = addDays(today, -DAYS_BACK);
  const after = predictedUntil && predictedUntil > oldest ? predictedUntil : oldest;
  const issues: PredictedIssue[] = [];
  for (
    let index = Math.max(0, Math.floor(daysBetween(pattern.firstIssueOn, after) / longestStep));
    ;
    index++
  ) {
    const issue = issueAt(pattern, index);
    if (pattern.endsOn && issue.expectedOn > pattern.endsOn) return issues;
    if (issue.expectedOn > after) issues.push(issue);
    if (issue.expectedOn > today && (issues.length > 0 || issue.expectedOn === '9999-12-31'))
      return issues;
  }
}
