import { choicesOf, type Field, type FieldValue } from '@carrel/web';
import type { PatronFormQuery } from '../editing/generated/patron-edit';
import { fieldGroups } from '../editing/patron-form-fields';
import type { PatronModificationInput } from './generated/modification';

export type Action = 'SET' | 'CLEAR' | 'ADD' | 'REMOVE';

/** A field or an attribute type that can be changed. */
export interface Changeable {
  field: Field;
  actions: Action[];
  attributeCode?: string;
}

/** One line of the changes step. Its action and value are in the form, under its key. */
export interface ChangeRow extends Changeable {
  key: string;
  action: Action;
  actionField: Field;
  /** Null while the action takes no value. */
  valueField: Field | null;
}

const ACTION_LABELS: Record<Action, string> = {
  SET: $localize`Set to`,
  ADD: $localize`Add the value`,
  REMOVE: $localize`Remove the value`,
  CLEAR: $localize`Clear`,
};

/** A switch always has a value, and would be set to "no" by someone who had not yet chosen. */
const YES_OR_NO: Partial<Field> = {
  kind: 'choice',
  choices: choicesOf({ yes: $localize`Yes`, no: $localize`No` }),
};

export function changeablesOf(
  { patronFields, patronAttributeTypes }: PatronFormQuery,
  locale: string,
): Changeable[] {
  const fields = fieldGroups(patronFields, {}, locale).flatMap((group) => group.fields);
  const attributes = patronAttributeTypes.nodes.map((type): Changeable => {
    const kind = type.authorisedValueCategoryCode ? 'choice' : 'text';
    const adding: Action[] = type.isRepeatable ? ['ADD', 'SET'] : ['SET'];
    return {
      field: {
        name: `attributes.${type.code}`,
        label: type.name,
        kind,
        choices: type.authorisedValues,
        isRequired: type.isMandatory,
      },
      actions: [...adding, 'REMOVE', ...clearing(type.isMandatory)],
      attributeCode: type.code,
    };
  });
  return [
    ...fields.map((field): Changeable => ({
      field,
      actions: ['SET', ...clearing(field.isRequired || field.kind === 'switch')],
    })),
    ...attributes,
  ];
}

function clearing(isAlwaysFilled: boolean): Action[] {
  return isAlwaysFilled ? [] : ['CLEAR'];
}

export function changeRow(
  key: string,
  changeable: Changeable,
  valueOf: (name: string) => FieldValue,
): ChangeRow {
  const { field, actions } = changeable;
  const action = actions.find((each) => each === valueOf(`${key}.action`)) ?? actions[0];
  const choices = choicesOf(ACTION_LABELS).filter(({ value }) => actions.includes(value as Action));
  const hint = field.isRequired ? $localize`Mandatory, so it can't be cleared.` : undefined;
  return {
    ...changeable,
    key,
    action,
    actionField: {
      name: `${key}.action`,
      label: field.label,
      kind: 'choice',
      isRequired: true,
      choices,
      hint,
    },
    valueField:
      action === 'CLEAR'
        ? null
        : {
            ...field,
            ...(field.kind === 'switch' && YES_OR_NO),
            name: `${key}.value`,
            isRequired: true,
            label: $localize`Value for ${field.label}`,
          },
  };
}

export function changesOf(
  rows: ChangeRow[],
  valueOf: (name: string) => FieldValue,
): PatronModificationInput {
  const given = ({ field, valueField }: ChangeRow): FieldValue => {
    const value = valueField && valueOf(valueField.name);
    return field.kind === 'switch' ? value === 'yes' : value;
  };
  return {
    fields: Object.fromEntries(
      rows.filter((row) => !row.attributeCode).map((row) => [row.field.name, given(row)]),
    ),
    attributes: rows.flatMap((row) =>
      row.attributeCode
        ? {
            code: row.attributeCode,
            action: row.action === 'CLEAR' ? 'REMOVE' : row.action,
            values: row.valueField ? [String(given(row))] : [],
          }
        : [],
    ),
  };
}
