import { AccountLinksResolver } from './account-links.resolver';
import { AccountMail } from './account-mail';
import { AccountOptions, AccountOptionsResolver } from './account-options.resolver';
import { PasswordResets } from './password-resets';
import { Registrations } from './registrations';
import { ViewerDetailsResolver } from './viewer-details.resolver';

export type { AccountMailer, Registrant } from './account-mail';
export { accountSwitch, OPAC_PRIVACY } from './preferences';
export { notOffered, tooOften } from './refusals';
export { REGISTRATION_LASTS } from './registrations';
export { AccountMail, AccountOptions, PasswordResets, Registrations };

export const SELF_SERVICES = [
  AccountLinksResolver,
  AccountMail,
  AccountOptionsResolver,
  PasswordResets,
  Registrations,
  ViewerDetailsResolver,
];
