import type { Field, Outcome, Values } from '@carrel/web';
import type { CatalogChoicesQuery } from '../generated/catalog';
import { withAmounts } from './amounts';
import type { ItemInput, ItemValueChoicesQuery } from './generated/items';

export const STATES = ['notForLoanState', 'lostState', 'damagedState', 'withdrawnState'] as const;

/** A state is a number in the graph, and a choice's value is text. */
export function sendItem(
  values: Partial<Values>,
  save: (input: ItemInput) => Promise<Outcome>,
): Promise<Outcome> {
  const states = STATES.filter((name) => name in values).map((name) => [
    name,
    Number(values[name]),
  ]);
  const input: ItemInput = { ...values, ...Object.fromEntries(states) };
  return withAmounts(input, ['price', 'acquisitionPrice'], save);
}

export function itemFields(
  { libraries, itemTypes }: CatalogChoicesQuery,
  { authorisedValues }: ItemValueChoicesQuery,
): Field[] {
  const from = (category: string): Partial<Field> => ({
    kind: 'choice',
    choices: authorisedValues.nodes.filter(
      ({ categoryCode, value }) => categoryCode === category && value !== '0',
    ),
  });
  const library: Partial<Field> = { kind: 'choice', isRequired: true, choices: libraries.nodes };
  const no = $localize`No`;
  return [
    { name: 'barcode', label: $localize`Barcode` },
    {
      name: 'itemTypeCode',
      label: $localize`Item type`,
      kind: 'choice',
      isRequired: true,
      choices: itemTypes.nodes,
    },
    { name: 'homeLibraryCode', label: $localize`Home library`, ...library },
    { name: 'currentLibraryCode', label: $localize`Current library`, ...library },
    { name: 'location', label: $localize`Location`, ...from('LOC') },
    { name: 'callNumber', label: $localize`Call number` },
    { name: 'collectionCode', label: $localize`Collection`, ...from('CCODE') },
    { name: 'enumeration', label: $localize`Volume or issue` },
    { name: 'copyNumber', label: $localize`Copy number` },
    { name: 'price', label: $localize`Replacement price` },
    { name: 'acquisitionPrice', label: $localize`Price paid` },
    { name: 'acquiredOn', label: $localize`Acquired on`, kind: 'date' },
    { name: 'url', label: $localize`Web address` },
    {
      name: 'notForLoanState',
      label: $localize`Not for loan`,
      noneLabel: no,
      ...from('NOT_LOAN'),
    },
    { name: 'lostState', label: $localize`Lost`, noneLabel: no, ...from('LOST') },
    { name: 'damagedState', label: $localize`Damaged`, noneLabel: no, ...from('DAMAGED') },
    { name: 'withdrawnState', label: $localize`Withdrawn`, noneLabel: no, ...from('WITHDRAWN') },
    { name: 'publicNote', label: $localize`Public note`, kind: 'note' },
    { name: 'staffNote', label: $localize`Staff note`, kind: 'note' },
  ];
}
