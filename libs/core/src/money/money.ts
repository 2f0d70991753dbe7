import { Field, ObjectType } from '@nestjs/graphql';
import { GraphQLError, GraphQLScalarType, Kind } from 'graphql';

/** An exact amount, in millionths of the library's currency, as DECIMAL(18, 6) columns hold it. */
export type Amount = bigint;

const SCALE = 6;
const DECIMAL = /^-?\d{1,12}(\.\d{1,6})?$/;

export function isDecimal(text: unknown): text is string {
  return typeof text === 'string' && DECIMAL.test(text);
}

/** From a decimal as MySQL or the API writes it. */
export function amountOf(decimal: string): Amount {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(SCALE, '0'));
}

/** With two decimals, or as many more as the amount needs. */
export function decimalOf(amount: Amount): string {
  const digits = (amount < 0n ? -amount : amount).toString().padStart(SCALE + 1, '0');
  const fraction = digits.slice(-SCALE).replace(/0{1,4}$/, '');
  return `${amount < 0n ? '-' : ''}${digits.slice(0, -SCALE)}.${fraction}`;
}

function parseDecimal(value: unknown): string {
  if (!isDecimal(value)) throw new GraphQLError('A Decimal is a string of digits such as "2.50".');
  return decimalOf(amountOf(value));
}

export const DecimalScalar = new GraphQLScalarType({
  name: 'Decimal',
  description: 'An exact amount in the currency of `site`, as a string such as "2.50".',
  serialize: (value) => decimalOf(typeof value === 'bigint' ? value : amountOf(String(value))),
  parseValue: parseDecimal,
  parseLiteral: (node) => parseDecimal(node.kind === Kind.STRING ? node.value : null),
});

@ObjectType({ description: 'An exact amount with its currency.' })
export class Money {
  @Field(() => DecimalScalar, { description: 'Negative for a credit.' })
  amount!: Amount;

  @Field({ description: 'An ISO 4217 code, such as EUR.' })
  currency!: string;
}

const decimalsByCurrency = new Map<string, number>();

/** 2 for dollars, 0 for yen, 3 for Kuwaiti dinars. */
export function decimalsOf(currency: string): number {
  const decimals =
    decimalsByCurrency.get(currency) ??
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions()
      .maximumFractionDigits ??
    2;
  decimalsByCurrency.set(currency, decimals);
  return decimals;
}

/** With the currency's decimals, or as many more as the amount needs. */
export function decimalIn(currency: string, amount: Amount): string {
  const [whole, fraction] = decimalOf(amount).split('.');
  const digits = fraction.replace(/0+$/, '').padEnd(decimalsOf(currency), '0');
  return digits ? `${whole}.${digits}` : whole;
}

export function sumOf(amounts: Amount[]): Amount {
  return amounts.reduce((total, amount) => total + amount, 0n);
}
