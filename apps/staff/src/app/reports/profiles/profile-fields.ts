import { type Choice, choicesOf, type Field } from '@carrel/web';

export const USAGES: Record<string, string> = {
  RECORDS: $localize`MARC: records`,
  LOST_ITEMS: $localize`SQL: lost items`,
  BASKET: $localize`SQL: baskets`,
  LATE_ORDERS: $localize`SQL: late orders`,
  LATE_ISSUES: $localize`SQL: late serial issues`,
};

export const SEPARATORS: Record<string, string> = {
  ',': $localize`Comma (,)`,
  ';': $localize`Semicolon (;)`,
  '|': $localize`Pipe (|)`,
  '#': $localize`Hash (#)`,
  ':': $localize`Colon (:)`,
  '\\t': $localize`Tab`,
  '\\n': $localize`New line`,
};

const INNER_SEPARATORS = choicesOf({
  ...SEPARATORS,
  '\\s': $localize`Space`,
  ';\\s': $localize`Semicolon and space`,
});

export const NEW_PROFILE = {
  usage: 'RECORDS',
  csvSeparator: ',',
  fieldSeparator: '#',
  subfieldSeparator: '|',
  encoding: 'utf-8-bom',
};

const choice = (name: string, label: string, choices: readonly Choice[]): Field => ({
  name,
  label,
  choices,
  kind: 'choice',
  isRequired: true,
});

const MARC_SEPARATORS: Field[] = [
  {
    ...choice('fieldSeparator', $localize`Field separator`, INNER_SEPARATORS),
    hint: $localize`Between repeated fields.`,
    takesOther: true,
  },
  {
    ...choice('subfieldSeparator', $localize`Subfield separator`, INNER_SEPARATORS),
    hint: $localize`Between subfields.`,
    takesOther: true,
  },
];

export function detailFields(isMarc: boolean, encodings: readonly Choice[]): Field[] {
  const staffOnly: Field = { name: 'isStaffOnly', label: $localize`Staff only`, kind: 'switch' };
  return [
    { name: 'name', label: $localize`Name`, isRequired: true },
    choice('usage', $localize`Type and usage`, choicesOf(USAGES)),
    {
      ...choice('encoding', $localize`Encoding`, encodings),
      hint: $localize`A letter that it lacks loses its accent, or becomes ?.`,
    },
    {
      name: 'description',
      label: $localize`Description`,
      hint: isMarc ? $localize`Patrons read this in the Download menu.` : undefined,
      isWide: true,
    },
    choice('csvSeparator', $localize`CSV separator`, choicesOf(SEPARATORS)),
    ...(isMarc ? [...MARC_SEPARATORS, staffOnly] : []),
  ];
}
