import { numberPreference, switchPreference, workflowPreference } from '@carrel/core';

const group = 'Self check';
const TIMEOUT = { initial: 120, min: 10, max: 3600 };

export const SELF_CHECK_OUT = workflowPreference({
  name: 'WebBasedSelfCheck',
  group,
  description: 'Patrons may borrow and renew at a kiosk, whose page is /self-check.',
});

export const SELF_CHECK_IN = workflowPreference({
  name: 'SelfCheckInModule',
  group,
  description: 'Patrons may return items at a kiosk, whose page is /self-check/return.',
});

export const SELF_CHECK_TIMEOUT = numberPreference(
  {
    name: 'SelfCheckTimeout',
    group,
    description: "Seconds without a scan after which a patron's turn at the kiosk ends.",
  },
  TIMEOUT,
);

export const SELF_CHECK_IN_TIMEOUT = numberPreference(
  {
    name: 'SelfCheckInTimeout',
    group,
    description: 'Seconds without a scan after which the kiosk clears its list of returns.',
  },
  TIMEOUT,
);

export const SELF_CHECK_BY_LOGIN = switchPreference(
  {
    name: 'SelfCheckoutByLogin',
    group,
    description: 'The kiosk asks for a password as well as a card or username.',
  },
  false,
);

export const SELF_CHECK_PREFERENCES = [
  SELF_CHECK_OUT,
  SELF_CHECK_TIMEOUT,
  SELF_CHECK_BY_LOGIN,
  SELF_CHECK_IN,
  SELF_CHECK_IN_TIMEOUT,
];
