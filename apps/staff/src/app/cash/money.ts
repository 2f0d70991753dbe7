import { Pipe, type PipeTransform } from '@angular/core';

export interface Money {
  amount: string;
  currency: string;
}

export function moneyText({ amount, currency }: Money): string {
  const format = new Intl.NumberFormat($localize.locale ?? 'en-US', {
    style: 'currency',
    currency,
  });
  return format.format(Number(amount));
}

export const isZero = ({ amount }: Money): boolean => Number(amount) === 0;

@Pipe({ name: 'money' })
export class MoneyPipe implements PipeTransform {
  transform(money: Money): string {
    return moneyText(money);
  }
}
