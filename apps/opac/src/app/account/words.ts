import { inject, Pipe, type PipeTransform } from '@angular/core';
import { Dates } from '@carrel/web/start';

/** The size of a page of any of the account's lists. */
export const PAGE_SIZE = 25;

export function pageOf(page: number): { offset: number; limit: number } {
  return { offset: (page - 1) * PAGE_SIZE, limit: PAGE_SIZE };
}

/** An amount without its sign, since the page says in words which way it goes. */
@Pipe({ name: 'money' })
export class MoneyPipe implements PipeTransform {
  transform({ amount, currency }: { amount: string; currency: string }): string {
    const format = new Intl.NumberFormat($localize.locale ?? 'en-US', {
      style: 'currency',
      currency,
    });
    return format.format(Math.abs(Number(amount)));
  }
}

/** When a loan is due. The time is given only where it matters. */
@Pipe({ name: 'due' })
export class DuePipe implements PipeTransform {
  private readonly dates = inject(Dates);

  transform({ dueAt, isHourly }: { dueAt: string; isHourly: boolean }): string {
    return isHourly ? this.dates.dayTime(dueAt) : this.dates.day(this.dates.local(dueAt).day);
  }
}
