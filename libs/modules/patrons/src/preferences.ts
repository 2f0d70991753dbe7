import {
  choicePreference,
  choicesPreference,
  numberPreference,
  switchPreference,
} from '@carrel/core';
import { PATRON_FIELDS } from './records/patron-fields';

export const MANDATORY_FIELDS = choicesPreference(
  {
    name: 'BorrowerMandatoryField',
    group: 'Patrons',
    description:
      'Fields that a new patron must have and that cannot be cleared. Card number, surname, library and category always are.',
  },
  ['surname', 'cardnumber'],
  Object.fromEntries(
    PATRON_FIELDS.filter(({ blank }) => blank === undefined).map(({ koha, label }) => [
      koha,
      label,
    ]),
  ),
);

export const RENEWAL_BASE = choicePreference(
  {
    name: 'BorrowerRenewalPeriodBase',
    group: 'Patrons',
    description: "The day from which a patron's renewed membership is counted.",
  },
  'combination',
  {
    combination: 'Today or the old expiry date, whichever is later',
    now: 'Today',
    dateexpiry: 'The old expiry date',
  },
);

export const TRACK_ACTIVITY = switchPreference(
  {
    name: 'TrackLastPatronActivity',
    group: 'Patrons',
    description: 'Record the day on which each patron last signed in.',
  },
  false,
);

export const PATRON_IMAGES = switchPreference(
  {
    name: 'patronimages',
    group: 'Patrons',
    description: "Show patrons' photos, and allow uploading them.",
  },
  true,
);

export const MIN_PASSWORD_LENGTH = numberPreference(
  {
    name: 'minPasswordLength',
    group: 'Sign-in',
    description: 'The fewest characters in a new password.',
  },
  { initial: 8, min: 3, max: 64 },
);

export const STRONG_PASSWORDS = switchPreference(
  {
    name: 'RequireStrongPassword',
    group: 'Sign-in',
    description: 'A new password needs a digit, a lower-case letter and an upper-case letter.',
  },
  false,
);

export const SESSION_TIMEOUT = numberPreference(
  {
    name: 'timeout',
    group: 'Sign-in',
    description: 'Seconds without activity after which people are signed out.',
  },
  { initial: 12 * 3600, min: 300, max: 30 * 24 * 3600 },
);

export const BORROWERS_LOG = switchPreference(
  {
    name: 'BorrowersLog',
    group: 'Logs and undo',
    description:
      "Log changes to patrons. Changes to permissions are always logged, and undo doesn't need the log.",
  },
  true,
);

export const PATRON_PREFERENCES = [
  MANDATORY_FIELDS,
  RENEWAL_BASE,
  TRACK_ACTIVITY,
  PATRON_IMAGES,
  MIN_PASSWORD_LENGTH,
  STRONG_PASSWORDS,
  SESSION_TIMEOUT,
  BORROWERS_LOG,
];
