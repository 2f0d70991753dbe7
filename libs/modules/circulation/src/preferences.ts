import {
  type Amount,
  amountOf,
  choicePreference,
  isDecimal,
  numberPreference,
  ok,
  type Preference,
  PreferenceKind,
  refuse,
  switchPreference,
} from '@carrel/core';

const inCirculation = (
  name: string,
  description: string,
): { name: string; group: string; description: string } => ({
  name,
  group: 'Circulation',
  description,
});

export const DAYS_MODE = choicePreference(
  inCirculation('useDaysMode', 'How closed days affect a due date.'),
  'Datedue',
  {
    Datedue: 'Count every day, and move a closed due date to the next open day',
    Dayweek: 'The same, but a loan of whole weeks moves a week at a time',
    Calendar: 'Count open days only',
    Days: 'Ignore the calendar',
  },
);

export const RENEWAL_BASE = choicePreference(
  inCirculation('RenewalPeriodBase', 'The day from which a renewal at the desk is counted.'),
  'date_due',
  { date_due: 'The old due date', now: 'Today' },
);

export const AUTOMATIC_RETURN = switchPreference(
  inCirculation(
    'AutomaticItemReturn',
    'Send an item home when it is checked in at another library.',
  ),
  true,
);

export const PICKUP_DAYS = numberPreference(
  inCirculation(
    'ReservesMaxPickUpDelay',
    'Days for which a hold waits. A last day that is closed moves to the next open one.',
  ),
  { initial: 7, min: 0, max: 365 },
);

export const LOST_PULLS = choicePreference(
  inCirculation(
    'CanMarkHoldsToPullAsLost',
    'Whether an item that is not on its shelf can be marked lost from the holds to pull.',
  ),
  'do_not_allow',
  {
    do_not_allow: 'No',
    allow: 'Yes',
    allow_and_notify: 'Yes, and tell the patron if their hold is cancelled',
  },
);

export const FINES_CALENDAR = choicePreference(
  inCirculation('finesCalendar', 'Whether closed days count towards a fine.'),
  'noFinesWhenClosed',
  { noFinesWhenClosed: 'Only open days count', ignoreCalendar: 'Every day counts' },
);

export const FINES_INCLUDE_GRACE = switchPreference(
  inCirculation('FinesIncludeGracePeriod', 'Once the grace period has passed, charge for it too.'),
  true,
);

export const MAX_DEBT: Preference<Amount> = {
  ...inCirculation('noissuescharge', 'A patron who owes more than this is blocked from borrowing.'),
  kind: PreferenceKind.TEXT,
  defaultText: '5.00',
  parse: (text) =>
    isDecimal(text) && !text.startsWith('-')
      ? ok(amountOf(text))
      : refuse('INVALID', 'Give an amount such as 5.00.'),
};

const logOf = (name: string, what: string): Preference<boolean> =>
  switchPreference({ name, group: 'Logs and undo', description: `Log ${what}.` }, true);

export const ISSUE_LOG = logOf(
  'IssueLog',
  'checkouts, renewals and changes of due date. Overrides are always logged',
);
export const RETURN_LOG = logOf('ReturnLog', 'check-ins, lost items and transfers');
export const HOLDS_LOG = logOf('HoldsLog', 'changes to holds');

export const CIRCULATION_PREFERENCES = [
  DAYS_MODE,
  RENEWAL_BASE,
  AUTOMATIC_RETURN,
  PICKUP_DAYS,
  LOST_PULLS,
  FINES_CALENDAR,
  FINES_INCLUDE_GRACE,
  MAX_DEBT,
  ISSUE_LOG,
  RETURN_LOG,
  HOLDS_LOG,
];
