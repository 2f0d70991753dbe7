import { type Amount, decimalOf, type UserError } from '@carrel/core';
import { NO_END, type PatronStanding } from '@carrel/patrons';
import type { CirculationPolicy } from '../rules/circulation-policy';

/** Stops the desk until someone with the permission overrides it. */
export function block(code: string, message: string): UserError {
  return { code, message, field: null, isOverridable: true };
}

/** What about the patron stands in the way of any loan, renewal or hold. */
export function patronBlocks(
  patron: PatronStanding,
  balance: Amount,
  { today, maxDebt }: CirculationPolicy,
): UserError[] {
  const { restrictedUntil, expiresOn } = patron;
  const blocks: UserError[] = [];
  if (restrictedUntil && restrictedUntil >= today) {
    blocks.push(
      block(
        'RESTRICTED',
        `The patron is restricted${restrictedUntil === NO_END ? '' : ` until ${restrictedUntil}`}.`,
      ),
    );
  }
  if (expiresOn && expiresOn < today)
    blocks.push(block('EXPIRED', `The membership ended on ${expiresOn}.`));
  if (patron.cardLost) blocks.push(block('CARD_LOST', 'This card has been reported lost.'));
  if (patron.addressUnknown)
    blocks.push(block('ADDRESS_UNKNOWN', "The patron's address needs checking."));
  if (balance > maxDebt) {
    blocks.push(
      block(
        'OWES_TOO_MUCH',
        `The patron owes ${decimalOf(balance)}, and the limit is ${decimalOf(maxDebt)}.`,
      ),
    );
  }
  return blocks;
}
