import {
  type Amount,
  decimalIn,
  labelOf,
  ok,
  refuse,
  type Refused,
  type Result,
} from '@carrel/core';
import type { StandingLine } from '../accounts/accounts';
import { allocate, type Part, sizeOf } from '../accounts/ledger-rules';
import type { Offset } from '../accounts/postings';
import { readAmount } from '../accounts/typed-amount';

const MAX_WORDS = 1000;

export const NO_PATRON = refuse('NOT_FOUND', 'There is no such patron.', 'patronId');

export function wordsRefusal(words: {
  description?: string | null;
  note?: string | null;
}): Refused | null {
  const field = (['description', 'note'] as const).find(
    (it) => (words[it]?.length ?? 0) > MAX_WORDS,
  );
  return field
    ? refuse('TOO_LONG', `${labelOf(field)} can have at most 1,000 characters.`, field)
    : null;
}

/** What is unpaid of charges, or unused of credits. */
export function openParts(lines: StandingLine[]): Part[] {
  return lines
    .filter(({ outstanding }) => outstanding !== 0n)
    .map(({ id, outstanding }) => ({ lineId: id, amount: sizeOf(outstanding) }));
}

/** The typed amount, or all that there is. `what` finishes "Nothing…", as in "is owed". */
export function amountUpTo(
  typed: string | null | undefined,
  most: Amount,
  currency: string,
  what: string,
): Result<Amount> {
  if (most === 0n) return refuse('NOTHING_LEFT', `Nothing ${what}.`);
  const amount = typed == null ? ok(most) : readAmount(typed, currency, 'amount');
  return amount.ok && amount.value > most
    ? refuse('TOO_MUCH', `Only ${decimalIn(currency, most)} ${what}.`, 'amount')
    : amount;
}

/** Sets credits against charges, both in their order, until one side runs out. */
export function pairOff(credits: Part[], charges: Part[]): Offset[] {
  const open = charges.map((charge) => ({ ...charge }));
  return credits.flatMap((credit) =>
    allocate(credit.amount, open).map(({ lineId, amount }) => {
      for (const charge of open) if (charge.lineId === lineId) charge.amount -= amount;
      return { debitId: lineId, creditId: credit.lineId, amount };
    }),
  );
}
