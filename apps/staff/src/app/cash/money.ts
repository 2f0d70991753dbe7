import { Pipe, type PipeTransform } from '@angular/core';

export interface Money {
  amount: string;
  currency: string;
}

const formatOf = (currency: string): Intl.NumberFormat =>
  new Intl.NumberFormat($localize.locale ?? 'en-US', { style: 'currency', currency });

const decimalsOf = (currency: string): number =>
  formatOf(currency).resolvedOptions().maximumFractionDigits ?? 2;

export function moneyText({ amount, currency }: Money): string {
  return formatOf(currency).format(Number(amount) || 0);
}

/** For showing only. Every amount that is stored is worked out exactly, by the server. */
export function moneyOf(amount: number, currency: string): Money {
  return { amount: amount.toFixed(decimalsOf(currency)), currency };
}

/** As a form's field starts with it. */
export function typedText({ amount, currency }: Money): string {
  const rounded = moneyOf(Number(amount), currency).amount;
  return Number(rounded) === Number(amount) ? rounded : amount;
}

/** For running totals while someone types. Null unless it is plainly an amount. */
export function typedNumber(typed: unknown, currency: string): number | null {
  const plain = new RegExp(`^\\d*([.,]\\d{0,${decimalsOf(currency)}})?$`);
  const text = typeof typed === 'string' ? typed.trim() : '';
  return /\d/.test(text) && plain.test(text) ? Number(text.replace(',', '.')) : null;
}

export const isZero = ({ amount }: Money): boolean => Number(amount) === 0;

@Pipe({ name: 'money' })
export class MoneyPipe implements PipeTransform {
  transform(money: Money): string;
  transform(amount: string, currency: string): string;
  transform(money: Money | string, currency = ''): string {
    return moneyText(typeof money === 'string' ? { amount: money, currency } : money);
  }
}
