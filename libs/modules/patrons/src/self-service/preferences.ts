import { type Preference, switchPreference, textPreference } from '@carrel/core';

const group = 'Accounts in the public catalogue';

/** A switch for something that patrons do for themselves. */
export function accountSwitch(
  name: string,
  description: string,
  isOn: boolean,
): Preference<boolean> {
  return switchPreference({ name, group, description }, isOn);
}

export const RESET_PASSWORD = accountSwitch(
  'OpacResetPassword',
  'Patrons may reset a forgotten password by e-mail. Staff never may. It is not offered while OPACBaseURL is empty.',
  false,
);

export const SELF_REGISTRATION = accountSwitch(
  'PatronSelfRegistration',
  'Visitors may join, confirming by e-mail. It is not offered until OPACBaseURL and PatronSelfRegistrationDefaultCategory are set.',
  false,
);

export const SELF_REGISTRATION_CATEGORY = textPreference(
  {
    name: 'PatronSelfRegistrationDefaultCategory',
    group,
    description: 'The code of the patron category that those who register themselves are put in.',
  },
  { initial: '', maxLength: 10 },
);

export const OPAC_PRIVACY = accountSwitch(
  'OPACPrivacy',
  'Patrons may choose how long their history is kept, and have it forgotten at once.',
  true,
);

export const SELF_SERVICE_PREFERENCES = [
  RESET_PASSWORD,
  SELF_REGISTRATION,
  SELF_REGISTRATION_CATEGORY,
  OPAC_PRIVACY,
];
