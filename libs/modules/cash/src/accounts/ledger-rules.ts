import { type Amount, groupBy, sumOf } from '@carrel/core';

/** Credits for which money came in. Only these can be refunded or paid out. */
export const RECEIVED = ['PAYMENT', 'PURCHASE'];
/** Credits that exist only to let a charge off. They never become credit to spend. */
export const WAIVERS = ['WRITEOFF', 'REFUND', 'CANCELLATION'];
/** Debits that take a credit back, and are no charge. */
export const TAKINGS_BACK = ['VOID', 'PAYOUT'];

/** The reason of the entries by which a refund takes money off a charge. */
export const REFUNDED = 'Refunded';

/** An amount, never negative, that belongs to one line. */
export interface Part {
  lineId: number;
  amount: Amount;
}

export interface Share extends Part {
  type: string;
}

export interface Standing {
  /** What the line comes to. It and `outstanding` are negative for a credit. */
  amount: Amount;
  outstanding: Amount;
  /** The lines that are now set against it, oldest first. */
  shares: Share[];
  /** Whether a refund has been made of money in it. */
  wasRefunded: boolean;
}

export interface Movement {
  amount: Amount;
  other: { lineId: number; type: string } | null;
  reason?: string | null;
}

export const sizeOf = (amount: Amount): Amount => (amount < 0n ? -amount : amount);
export const totalOf = (parts: { amount: Amount }[]): Amount =>
  sumOf(parts.map(({ amount }) => amount));

export function standingOf(movements: Movement[]): Standing {
  const shares = [...groupBy(movements, ({ other }) => other?.lineId).values()].flatMap((group) => {
    const [{ other }, amount] = [group[0], sizeOf(totalOf(group))];
    return other && amount > 0n ? [{ ...other, amount }] : [];
  });
  return {
    amount: totalOf(movements.filter(({ other }) => !other)),
    outstanding: totalOf(movements),
    shares,
    wasRefunded: movements.some(({ reason }) => reason === REFUNDED),
  };
}

/** Spreads an amount over parts in their order, filling each before the next. */
export function allocate<T extends Part>(amount: Amount, parts: T[]): T[] {
  let left = amount;
  return parts.flatMap((part) => {
    const taken = part.amount < left ? part.amount : left;
    left -= taken;
    return taken > 0n ? [{ ...part, amount: taken }] : [];
  });
}

/** The money that now stands against a charge, which is what a refund can give back. */
export function moneyIn({ shares }: Standing): Share[] {
  return shares.filter(({ type }) => RECEIVED.includes(type));
}

/**
 * What to take off a charge that has been lowered below what stands against it. Waivers go first
 * and money last, so that nobody gets money back while a part of the charge is let off.
 */
export function excessOn({ outstanding, shares }: Standing): Share[] {
  const rank = ({ type }: Share): number =>
    WAIVERS.includes(type) ? 0 : RECEIVED.includes(type) ? 2 : 1;
  const inOrder = [...shares].reverse().sort((a, b) => rank(a) - rank(b));
  return outstanding < 0n ? allocate(-outstanding, inOrder) : [];
}

export function isVoided(isCredit: boolean, { shares }: Standing): boolean {
  return shares.some(({ type }) => type === (isCredit ? 'VOID' : 'CANCELLATION'));
}

/** Why a line can't be voided, or null if it can. */
export function voidObstacle(
  line: { type: string; isCredit: boolean; patronId: number | null; sourceKey: string | null },
  standing: Standing,
): string | null {
  if (line.patronId === null) return "It is on nobody's account. Refund it instead.";
  if (isVoided(line.isCredit, standing)) return 'It has already been voided.';
  if ([...TAKINGS_BACK, 'REFUND', 'CANCELLATION'].includes(line.type))
    return "It is itself a correction, which can't be voided.";
  if (standing.amount === 0n) return 'Nothing is left of it.';
  if (line.isCredit) {
    // Only a line that is carried over has a share of its own type.
    if (standing.shares.some(({ type }) => type === line.type))
      return 'Koha did not record all that it settled.';
    const isPaidOut = standing.shares.some(({ type }) => type === 'PAYOUT');
    if (isPaidOut) return 'Some of it has been paid back out.';
    // The refund would then stand for money that was never received.
    return standing.wasRefunded ? 'Some of it has been refunded.' : null;
  }
  if (line.sourceKey) return 'It follows its loan. Write it off instead.';
  return standing.shares.length > 0 ? 'Some of it has been paid or written off.' : null;
}
