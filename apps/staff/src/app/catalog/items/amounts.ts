import type { Outcome, UserError } from '@carrel/web';

/** Saves, unless one of the named fields holds something other than an amount. "12,50" is one. */
export async function withAmounts<Values extends object>(
  values: Values,
  names: (keyof Values & string)[],
  save: (values: Values) => Promise<Outcome>,
): Promise<Outcome> {
  const tidy = { ...values };
  const userErrors: UserError[] = [];
  for (const name of names.filter((each) => values[each])) {
    const amount = String(values[name]).replace(/,(\d\d?)$/, '.$1');
    if (/^\d{1,12}(\.\d{1,6})?$/.test(amount)) Object.assign(tidy, { [name]: amount });
    else userErrors.push({ field: [name], message: $localize`Give an amount such as 12.50.` });
  }
  return userErrors.length > 0 ? { userErrors } : save(tidy);
}
