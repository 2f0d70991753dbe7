import { decimalsOf } from '@carrel/core';
import type { CurrencyFormat, TemplateEnvironment } from './template';

export interface PriceStyle {
  withSymbol: boolean;
  /** Overrides the side that the currency format puts the symbol on. */
  symbolPrecedes?: boolean;
}

const MARKS: Record<CurrencyFormat, { thousands: string; decimal: string; precedes: boolean }> = {
  US: { thousands: ',', decimal: '.', precedes: true },
  FR: { thousands: ' ', decimal: ',', precedes: false },
  CH: { thousands: "'", decimal: '.', precedes: true },
};

// Given text, it rounds the exact decimal and not the nearest binary fraction.
const BY_DECIMALS = [0, 1, 2, 3, 4].map(
  (decimals) =>
    new Intl.NumberFormat('en', {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      useGrouping: false,
    }),
);

const symbols = new Map<string, string>();

function symbolOf(currency: string): string {
  let symbol = symbols.get(currency);
  if (symbol === undefined) {
    const options = { style: 'currency', currency, currencyDisplay: 'narrowSymbol' } as const;
    const parts = new Intl.NumberFormat('en', options).formatToParts(0);
    symbol = parts.find(({ type }) => type === 'currency')?.value ?? currency;
    symbols.set(currency, symbol);
  }
  return symbol;
}

/** As 1234.50. What is not a number counts as 0. */
export function plainPrice(amount: string, decimals = 2): string {
  const [, asStored] = /^((?:0|[1-9]\d{0,11})\.\d\d)0*$/.exec(amount) ?? [];
  if (asStored && decimals === 2) return asStored;
  const [decimal] = /^[+-]?(?:\d{1,30}\.?\d{0,30}|\.\d{1,30})(?:e[+-]?\d{1,2})?/i.exec(
    amount.trim(),
  ) ?? ['0'];
  return BY_DECIMALS[decimals]
    .format(decimal as Intl.StringNumericLiteral)
    .replace(/^-(?=[0.]+$)/, '');
}

export function formatPrice(
  amount: string,
  { withSymbol, symbolPrecedes }: PriceStyle,
  { currency, currencyFormat }: TemplateEnvironment,
): string {
  const { thousands, decimal, precedes } = MARKS[currencyFormat];
  const price = plainPrice(amount, decimalsOf(currency));
  const sign = price.startsWith('-') ? '-' : '';
  const [whole, cents] = price.slice(sign.length).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, thousands) + (cents ? decimal + cents : '');
  if (!withSymbol) return sign + digits;
  const symbol = symbolOf(currency);
  if (!(symbolPrecedes ?? precedes)) return `${sign}${digits} ${symbol}`;
  return `${sign}${symbol}${/\p{L}$/u.test(symbol) ? ' ' : ''}${digits}`;
}
