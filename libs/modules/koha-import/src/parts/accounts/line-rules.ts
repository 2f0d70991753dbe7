import type { Amount } from '@carrel/core';

/** Koha's codes until 19.11. */
export const OLD_CODES = new Map(
  Object.entries({
    PAYMENT: 'Pay Pay00 Pay01 Pay02',
    WRITEOFF: 'W WO',
    CREDIT: 'C CR',
    FORGIVEN: 'FOR FORW',
    LOST_FOUND: 'LOST_RETURN',
    OVERDUE: 'F FU O FFOR',
    LOST: 'L LR',
    MANUAL: 'M',
    NEW_CARD: 'N',
    ACCOUNT: 'A',
    RESERVE: 'Res',
    PROCESSING: 'PF',
    RESERVE_EXPIRED: 'HE',
    RENT: 'Rent',
  }).flatMap(([type, codes]) => codes.split(' ').map((code) => [code.toLowerCase(), type])),
);

/** Carrel's ledger leaves nothing open on a line of these types. */
const ALWAYS_SETTLED = ['PURCHASE', 'WRITEOFF', 'REFUND', 'VOID', 'PAYOUT', 'CANCELLATION'];

export interface LineType {
  code: string;
  isCredit: boolean;
}

export interface Figures {
  type: LineType;
  /** Negative for a credit, like `outstanding`. */
  amount: Amount;
  outstanding: Amount;
  /** What Koha has outstanding and this line can't hold. It needs a line of its own. */
  excess: Amount;
  repair?: string;
}

export const plainType = (isCredit: boolean): LineType => ({
  code: isCredit ? 'CREDIT' : 'MANUAL',
  isCredit,
});

/** Fits a line of Koha to the ledger's rules. `outstanding` and `excess` add up to Koha's figure. */
export function figuresOf(given: LineType, kohaAmount: Amount, kohaOutstanding: Amount): Figures {
  // Old write-offs have a positive amount.
  const isTurned = given.isCredit && kohaAmount > 0n && kohaOutstanding <= 0n;
  const amount = isTurned ? -kohaAmount : kohaAmount || kohaOutstanding;
  const isCredit = amount === 0n ? given.isCredit : amount < 0n;
  const [least, most] = isCredit ? [amount, 0n] : [0n, amount];
  const outstanding =
    kohaOutstanding < least ? least : kohaOutstanding > most ? most : kohaOutstanding;
  const figures = { type: given, amount, outstanding, excess: kohaOutstanding - outstanding };

  const plain = plainType(isCredit);
  if (isCredit !== given.isCredit)
    return {
      ...figures,
      type: plain,
      repair: `Its sign does not fit ${given.code}, so it is ${plain.code}.`,
    };
  if (outstanding !== 0n && ALWAYS_SETTLED.includes(given.code))
    return {
      ...figures,
      type: plain,
      repair: `It is an open ${given.code}, so it is ${plain.code}.`,
    };
  if (amount === kohaAmount) return figures;
  const repair = isTurned
    ? 'It is a credit, so its amount is negative.'
    : 'Its amount is what is outstanding.';
  return { ...figures, repair };
}
