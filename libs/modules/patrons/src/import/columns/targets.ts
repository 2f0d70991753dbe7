import { type Choice, codeKey } from '@carrel/core';
import { FieldKind, PATRON_FIELDS, type PatronField } from '../../records/patron-fields';
import { attributeField } from '../../records/patron-record';
import { choicesOf } from '../../rules/field-choices';
import type { AttributeRules, PatronPolicy } from '../../rules/patron-policy';

/** Something that a column of a file can fill. */
export interface Target {
  /** Koha's column name, or attribute:CODE for a column that holds one attribute type. */
  name: string;
  label: string;
  group: string;
  /** The field of the patron's record that it goes to. */
  recordField: string;
  field?: PatronField;
  attributeType?: AttributeRules;
  isDate: boolean;
  choices: Choice[];
}

export const ALL_ATTRIBUTES = 'patron_attributes';

/** Koha's columns that are no plain field: [name, label, group, record field]. */
const COMPOSED_COLUMNS = [
  ['guarantor_id', "Guarantor's patron number", 'Guarantors and restrictions', 'guarantors'],
  [
    'guarantor_relationship',
    "Guarantor's relationship",
    'Guarantors and restrictions',
    'guarantors',
  ],
  ['debarred', 'Restricted until', 'Guarantors and restrictions', 'restrictions'],
  ['debarredcomment', 'Reason for the restriction', 'Guarantors and restrictions', 'restrictions'],
  ['password', 'Password', 'Account', 'password'],
  ['flags', "Permissions (Koha's flags)", 'Account', 'permissions'],
  [ALL_ATTRIBUTES, 'Attributes, as CODE:value', 'Attributes', 'attributes'],
] as const;

const FIRST_COLUMNS = ['cardnumber', 'surname', 'firstname', 'branchcode', 'categorycode'];

/** The columns of the blank template. */
export const TEMPLATE_COLUMNS = [
  ...new Set([
    ...FIRST_COLUMNS,
    ...PATRON_FIELDS.map(({ koha }) => koha),
    ...COMPOSED_COLUMNS.map(([name]) => name),
  ]),
];

/** Koha's own bookkeeping. It is in Koha's files, but says nothing about the patron. */
export const BOOKKEEPING_COLUMNS = [
  'borrowernumber',
  'updated_on',
  'login_attempts',
  'overdrive_auth_token',
  'anonymized',
  'secret',
  'auth_method',
];

export function targetsOf(policy: PatronPolicy): Target[] {
  return [
    ...PATRON_FIELDS.map((field) => ({
      name: field.koha,
      label: field.label,
      group: field.group,
      recordField: field.name,
      field,
      isDate: field.kind === FieldKind.DATE,
      choices: choicesOf(field, policy),
    })),
    ...COMPOSED_COLUMNS.map(([name, label, group, recordField]) => ({
      name,
      label,
      group,
      recordField,
      isDate: name === 'debarred',
      choices: [],
    })),
    ...[...policy.attributeTypes.values()].map((attributeType) => ({
      name: `attribute:${attributeType.code}`,
      label: attributeType.name,
      group: 'Attributes',
      recordField: attributeField(attributeType.code),
      attributeType,
      isDate: false,
      choices: [...(attributeType.allowed?.values() ?? [])],
    })),
  ];
}

/** Finds a target by its name in any case. An attribute's bare code will do too. */
export function targetNamed(targets: Target[], name: string): Target | undefined {
  const named = (wanted: string): Target | undefined =>
    targets.find((target) => codeKey(target.name) === codeKey(wanted));
  return named(name.trim()) ?? named(`attribute:${name.trim()}`);
}
