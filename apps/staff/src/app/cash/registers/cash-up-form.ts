import { inject, Injectable } from '@angular/core';
import { Router } from '@angular/router';
import { Api, type Field, Toasts } from '@carrel/web';
import { moneyOf, moneyText, typedNumber } from '../money';
import { NOTE, Till } from '../till';
import { CashUpRecordDocument, type RegisterStandingFragment } from './generated/registers';

type Standing = RegisterStandingFragment;

/** Named as the server's errors name them. */
const countName = (register: number, total: number): string => `${register}.counts.${total}`;

function fieldsOf({ takings: { totals, currency } }: Standing, index: number): Field[] {
  const counts = totals.map(({ name, expected: amount, startingFloat }, at) => {
    const expected = moneyText({ amount, currency });
    return {
      name: countName(index, at),
      label: $localize`${name} counted`,
      hint: Number(startingFloat)
        ? $localize`Expected: ${expected}, with the float`
        : $localize`Expected: ${expected}`,
    };
  });
  return [...counts, { ...NOTE, name: `${index}.note` }];
}

function differencesOf(standings: Standing[], value: (name: string) => unknown): string[] {
  return standings.flatMap(({ register, takings: { totals, currency } }, index) =>
    totals.flatMap((total, at) => {
      const counted = typedNumber(value(countName(index, at)), currency);
      if (counted === null) return [];
      const difference = Number(moneyOf(counted - Number(total.expected), currency).amount);
      const size = moneyText(moneyOf(Math.abs(difference), currency));
      const name = standings.length > 1 ? $localize`${total.name} at ${register.name}` : total.name;
      if (difference === 0) return [$localize`${name} is as expected`];
      return [
        difference < 0 ? $localize`${name} is ${size} short` : $localize`${name} is ${size} over`,
      ];
    }),
  );
}

@Injectable({ providedIn: 'root' })
export class CashUpForm {
  private readonly api = inject(Api);
  private readonly till = inject(Till);
  private readonly toasts = inject(Toasts);
  private readonly router = inject(Router);

  async open(standings: Standing[]): Promise<void> {
    let ids: string[] = [];
    const isOne = standings.length === 1;
    const isDone = await this.till.ask({
      title: isOne
        ? $localize`Cash up ${standings[0].register.name}`
        : $localize`Cash up all registers`,
      message: $localize`Enter what you counted, or leave it empty. A cash-up can't be changed afterwards.`,
      action: $localize`Record cash-up`,
      sections: standings.map((it, index) => ({
        heading: isOne ? undefined : it.register.name,
        fields: fieldsOf(it, index),
      })),
      figures: (value) => differencesOf(standings, value),
      save: async (values, key) => {
        const counted = standings.map(({ takings }, index) =>
          takings.totals.flatMap(({ paymentType, expected }, at) => {
            const name = countName(index, at);
            return values[name]
              ? [{ name, count: { paymentType, expected, counted: values[name] } }]
              : [];
          }),
        );
        const registers = standings.map(({ register }, index) => ({
          registerId: register.id,
          counts: counted[index].map(({ count }) => count),
          note: values[`${index}.note`],
        }));
        const { cashUps, userErrors } = await this.api.mutate(CashUpRecordDocument, {
          registers,
          key,
        });
        ids = cashUps?.map(({ id }) => id) ?? [];
        // The page behind may be out of date, and the next form must start from the new figures.
        if (!cashUps) this.api.refresh();
        return {
          userErrors: userErrors.map((error) => {
            const [index, part, at] = error.field ?? [];
            const name = part === 'counts' && counted[Number(index)][Number(at)].name;
            return name ? { ...error, field: name.split('.') } : error;
          }),
        };
      },
    });
    if (!isDone) return;
    this.toasts.done($localize`Cashed up.`);
    if (isOne) await this.router.navigate(['/cash/cash-ups', ids[0]]);
  }
}
