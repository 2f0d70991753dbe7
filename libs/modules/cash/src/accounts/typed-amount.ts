import {
  type Amount,
  amountOf,
  decimalOf,
  decimalsOf,
  ok,
  quoted,
  refuse,
  type Result,
  type UserError,
} from '@carrel/core';

export const MAX_AMOUNT = amountOf('999999999');

const OUTER_SIGN = /(?<=^[-−]?)(?!¢)\p{Sc}|(?!¢)\p{Sc}$/gu;
const PLAIN = /^(?<whole>\d*)(?:[.,](?<fraction>\d*))?$/;
const GROUPED =
  /^(?<whole>[1-9]\d{0,2}(?<mark>[.,' ’])(?:\d{2,3}\k<mark>)*\d{3})(?:(?!\k<mark>)[.,](?<fraction>\d+))?$/;

/**
 * An amount as a person types it: 1.50, 1,50 or 1.234,50. A lone mark is the decimal mark, so 1,500
 * is refused in dollars and not guessed at. Only in a currency without decimals does it mark thousands.
 */
export function readAmount(
  typed: string,
  currency: string,
  field: string,
  { mayBeZero = false } = {},
): Result<Amount> {
  // 1€50, 50¢ and 1² keep their signs and are refused, rather than read as 150, 50 and 12.
  const text = /\p{No}/u.test(typed)
    ? typed
    : typed.normalize('NFKC').trim().replace(OUTER_SIGN, '').trim();
  const decimals = decimalsOf(currency);
  if (/^[-−]\s*[.,]?\d/.test(text))
    return refuse('NEGATIVE', "An amount can't be negative.", field);
  const [plain, grouped] = [PLAIN.exec(text), GROUPED.exec(text)];
  const parts = (decimals === 0 ? (grouped ?? plain) : (plain ?? grouped))?.groups;
  if (!parts || !/\d/.test(text)) {
    const example = decimals > 0 ? `1.${'5'.padEnd(decimals, '0')}` : '150';
    return refuse('INVALID', `${quoted(typed)} is not an amount. Write it like ${example}.`, field);
  }
  const { whole, fraction = '' } = parts as { whole: string; fraction?: string };
  // The API writes every amount with two decimals, also 150.00 yen.
  if (fraction.length > decimals && fraction !== '00' && fraction !== '0') {
    const limit = decimals > 0 ? `at most ${decimals} decimals` : 'no decimals';
    return refuse('TOO_PRECISE', `An amount in ${currency} has ${limit}.`, field);
  }
  const amount = amountOf(`0${whole.replace(/\D/g, '')}.${fraction}`);
  if (amount > MAX_AMOUNT) return refuse('TOO_LARGE', 'An amount is at most 999,999,999.', field);
  return amount > 0n || mayBeZero
    ? ok(amount)
    : refuse('ZERO', 'The amount must be more than zero.', field);
}

/** For a record's check: it puts the plain decimal in place of what was typed. */
export function tidyAmount<Field extends string>(
  record: Record<Field, string | null>,
  field: Field,
  currency: string,
): UserError[] {
  const typed = record[field];
  if (!typed) return [];
  const amount = readAmount(typed, currency, field, { mayBeZero: true });
  if (!amount.ok) return amount.errors;
  record[field] = decimalOf(amount.value);
  return [];
}
