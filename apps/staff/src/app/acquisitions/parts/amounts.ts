import { inject } from '@angular/core';
import { type Outcome, Session } from '@carrel/web';
import { moneyText } from '../../cash/money';

/** Shows an amount in the library's currency. */
export function moneyFormatter(): (amount: string) => string {
  const { site } = inject(Session);
  return (amount) => moneyText({ amount, currency: site()?.currency ?? 'USD' });
}

/** Saves with the typed amount as the API spells it. "1,250" could be read two ways, so it is refused. */
export async function withAmount<V extends object>(
  values: V,
  name: keyof V & string,
  save: (values: V) => Promise<Outcome>,
): Promise<Outcome> {
  const typed = values[name];
  if (typeof typed !== 'string') return save(values);
  if (!/^(\d{1,12}|\d{0,12}(\.\d{1,6}|,\d{1,2}))$/.test(typed))
    return { userErrors: [{ field: [name], message: $localize`Give an amount such as 12.50.` }] };
  return save({ ...values, [name]: typed.replace(',', '.').replace(/^\./, '0.') });
}
