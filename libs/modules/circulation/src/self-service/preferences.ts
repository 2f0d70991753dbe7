import { accountSwitch } from '@carrel/patrons';

export const OPAC_RENEWALS = accountSwitch(
  'OpacRenewalAllowed',
  'Patrons may renew their loans, under the same rules as the desk.',
  true,
);

export const OPAC_HOLDS = accountSwitch(
  'OPACHoldRequests',
  'Patrons may place holds. They may always cancel one.',
  true,
);

export const CHECKOUT_NOTES = accountSwitch(
  'AllowCheckoutNotes',
  'Patrons may leave a note on a loan, which is mailed to the library and shown at check-in.',
  false,
);

export const OPAC_HISTORY = accountSwitch(
  'opacreadinghistory',
  'Patrons can see what they have borrowed before.',
  true,
);

export const SELF_SERVICE_PREFERENCES = [OPAC_RENEWALS, OPAC_HOLDS, CHECKOUT_NOTES, OPAC_HISTORY];
