import {
  isLocalDate,
  normaliseText,
  ok,
  quoted,
  refuseAll,
  type Result,
  type UserError,
  userError,
} from '@carrel/core';

export type Value = string | number | boolean | null;
export type Values = Record<string, Value>;

export enum FieldKind {
  TEXT = 'text',
  NUMBER = 'number',
  SWITCH = 'switch',
  DATE = 'date',
  CHOICE = 'choice',
  SECRET = 'secret',
}

/** A `PluginField` of plugin.d.ts, once it has been checked. */
export interface PluginField {
  name: string;
  label: string;
  kind: FieldKind;
  hint: string | null;
  isRequired: boolean;
  choices: Record<string, string>;
  initial: Value;
}

export interface TypedValue {
  name: string;
  value?: string | null;
}

const MAX_FIELDS = 50;
const MAX_LENGTH = 10_000;

/** Throws, in words for the plugin's author, at anything that is no field. */
export function fieldsOf(declared: unknown = []): PluginField[] {
  if (!Array.isArray(declared) || declared.length > MAX_FIELDS)
    throw new Error(`Its settings and inputs must each be a list of at most ${MAX_FIELDS} fields.`);
  return declared.map((field) => {
    const {
      name,
      label,
      kind = FieldKind.TEXT,
      hint,
      isRequired,
      choices,
      initial = null,
    } = field ?? {};
    if (typeof name !== 'string' || !/^[a-z]\w*$/i.test(name) || typeof label !== 'string')
      throw new Error(
        'Each of its fields needs a label, and a name of letters, digits and underscores.',
      );
    if (!Object.values(FieldKind).includes(kind))
      throw new Error(`Its field ${name} is of no known kind.`);
    return {
      name,
      label,
      kind,
      hint: hint ? String(hint) : null,
      isRequired: Boolean(isRequired),
      choices: Object.fromEntries(
        Object.entries(choices ?? {}).map(([value, text]) => [value, String(text)]),
      ),
      initial: kind === FieldKind.SWITCH ? Boolean(initial) : initial,
    };
  });
}

/** Each field's stored value, or else the one that it starts with. */
export function valuesOf(fields: PluginField[], stored: Values = {}): Values {
  return Object.fromEntries(
    fields.map(({ name, initial }) => [name, Object.hasOwn(stored, name) ? stored[name] : initial]),
  );
}

/** The values with what was typed put over them. A field that is left out stays. */
export function withTyped(
  fields: PluginField[],
  before: Values,
  typed: TypedValue[],
): Result<Values> {
  const values = { ...before };
  const errors: UserError[] = [];
  for (const { name, value: text } of typed) {
    const field = fields.find((each) => each.name === name);
    const value = field && read(field, normaliseText(text ?? ''));
    if (!field) errors.push(userError('NOT_FOUND', `The plugin has no field ${quoted(name)}.`));
    else if (value === undefined)
      errors.push(
        userError('INVALID', `${field.label} must be ${EXPECTED[field.kind]}.`, `values.${name}`),
      );
    else values[name] = value;
  }
  if (errors.length > 0) return refuseAll(errors);
  const missing = fields.filter(({ name, isRequired }) => isRequired && values[name] === null);
  return missing.length > 0
    ? refuseAll(
        missing.map(({ name, label }) =>
          userError('REQUIRED', `${label} is required.`, `values.${name}`),
        ),
      )
    : ok(values);
}

const EXPECTED: Record<FieldKind, string> = {
  text: 'at most 10,000 characters',
  secret: 'at most 10,000 characters',
  number: 'a number',
  switch: 'true or false',
  date: 'a day, as yyyy-mm-dd',
  choice: 'one of its choices',
};

/** Undefined if the text does not fit the field. */
function read({ kind, choices }: PluginField, text: string): Value | undefined {
  if (kind === FieldKind.SWITCH) return /^(true|false|)$/.test(text) ? text === 'true' : undefined;
  if (text === '') return null;
  if (kind === FieldKind.NUMBER)
    return /^-?\d{1,15}(\.\d+)?$/.test(text) ? Number(text) : undefined;
  if (kind === FieldKind.DATE) return isLocalDate(text) ? text : undefined;
  if (kind === FieldKind.CHOICE) return Object.hasOwn(choices, text) ? text : undefined;
  return text.length <= MAX_LENGTH ? text : undefined;
}
