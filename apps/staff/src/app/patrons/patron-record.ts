import type { Crumb, Values } from '@carrel/web';
import type { PatronInput } from './editing/generated/patron-edit';
import type { PatronFieldDefinitionFragment } from './generated/patron-record';

export const PATRON_CRUMBS: Crumb[] = [{ label: $localize`Patrons`, link: '/patrons' }];

/** What a field holds when nobody has set it, where that is neither empty nor off. */
export const UNSET_VALUES: Values = {
  renewsAutomatically: true,
  historyPrivacy: 'DEFAULT',
  previousLoanWarning: 'INHERIT',
};

type PlainField = Exclude<keyof PatronInput, 'attributes' | 'guarantors'>;

/** Its type fails the build when the schema gains a field that the PatronRecord fragment lacks. */
export function plainValuesOf(patron: Record<PlainField, unknown>): Values {
  return patron as Values;
}

export function inGroups(
  fields: PatronFieldDefinitionFragment[],
): { name: string; fields: PatronFieldDefinitionFragment[] }[] {
  return [...new Set(fields.map(({ group }) => group))].map((name) => ({
    name,
    fields: fields.filter(({ group }) => group === name),
  }));
}
