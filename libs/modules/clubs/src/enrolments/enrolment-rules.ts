import { isEmailAddress, type LocalDate, type UserError, userError } from '@carrel/core';
import type { Patron } from '@carrel/patrons';
import type { Club } from '../clubs/club.entity';
import type { ClubTemplate } from '../templates/club-template.entity';

type Terms = Pick<Club, 'startsOn' | 'endsOn' | 'libraryCode'>;
type Candidate = Pick<Patron, 'libraryCode' | 'email' | 'secondaryEmail' | 'alternateEmail'>;

/** Both dates count as open days. */
export function isOpen({ startsOn, endsOn }: Terms, today: LocalDate): boolean {
  return (startsOn ?? today) <= today && today <= (endsOn ?? today);
}

/** All that stands between a patron and a club. */
export function enrolmentBlocks(
  { startsOn, endsOn, libraryCode }: Terms,
  { requiresEmail }: Pick<ClubTemplate, 'requiresEmail'>,
  patron: Candidate,
  today: LocalDate,
): UserError[] {
  const addresses = [patron.email, patron.secondaryEmail, patron.alternateEmail];
  const blocks: UserError[] = [];
  if (startsOn && today < startsOn)
    blocks.push(userError('NOT_OPEN_YET', `Enrolment opens on ${startsOn}.`));
  if (endsOn && endsOn < today) blocks.push(userError('CLOSED', `Enrolment closed on ${endsOn}.`));
  if (libraryCode && libraryCode !== patron.libraryCode) {
    blocks.push(userError('OTHER_LIBRARY', 'This club is for the patrons of another library.'));
  }
  if (requiresEmail && !addresses.some((address) => isEmailAddress(address ?? ''))) {
    blocks.push(userError('EMAIL_REQUIRED', 'This club needs an e-mail address.'));
  }
  return blocks;
}
