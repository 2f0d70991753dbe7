import type { Field, Values } from '@carrel/web';
import type {
  PatronFieldDefinitionFragment,
  PatronFieldKind,
  PatronRecordFragment,
} from '../generated/patron-record';
import { commonLanguages } from '../languages';
import { inGroups, plainValuesOf } from '../patron-record';
import type { PatronFormQuery, PatronInput } from './generated/patron-edit';

type AttributeType = PatronFormQuery['patronAttributeTypes']['nodes'][number];

export interface FieldGroup {
  name: string;
  fields: Field[];
  isEveryday: boolean;
}

/** An attribute that takes any number of texts, which no kind of field does. */
export type AttributeField = Field & { takesTexts: boolean };

/** The server names an attribute's errors by this prefix and its code. */
const ATTRIBUTE = 'attributes.';

const KINDS: Record<PatronFieldKind, Field['kind']> = {
  CATEGORY: 'choice',
  CHOICE: 'choice',
  DATE: 'date',
  EMAIL: 'email',
  FLAG: 'switch',
  LANGUAGE: 'choice',
  LIBRARY: 'choice',
  NOTE: 'note',
  NUMBER: 'number',
  TEXT: 'text',
};

/** The groups that hold these are open from the start. */
const EVERYDAY = ['surname', 'cardNumber', 'email', 'address'];

const FILLED_IN_WHEN_NEW: Record<string, string | undefined> = {
  enrolledOn: $localize`Today, if left empty.`,
  expiresOn: $localize`By the category, if left empty.`,
  username: $localize`Made from the name, if left empty.`,
};

/** `stored` is null for a new patron. */
export function fieldGroups(
  definitions: PatronFieldDefinitionFragment[],
  stored: Values | null,
  locale: string,
): FieldGroup[] {
  const fieldOf = ({
    name,
    label,
    kind,
    choices,
    isRequired,
  }: PatronFieldDefinitionFragment): Field => {
    const hint = stored ? undefined : FILLED_IN_WHEN_NEW[name];
    const field = {
      name,
      label,
      kind: KINDS[kind],
      choices,
      hint,
      isRequired: isRequired && !hint && isDemanded(name, stored),
    };
    if (kind !== 'LANGUAGE') return field;
    return {
      ...field,
      choices: commonLanguages(locale),
      takesOther: true,
      hint: $localize`Or a code, such as nl-BE.`,
    };
  };
  return inGroups(definitions).map(({ name, fields }) => ({
    name,
    fields: fields.map(fieldOf),
    isEveryday: fields.some((field) => field.isRequired || EVERYDAY.includes(field.name)),
  }));
}

export function attributeFields(types: AttributeType[], stored: Values | null): AttributeField[] {
  return types.map((type) => {
    const name = ATTRIBUTE + type.code;
    const common = {
      name,
      label: type.name,
      isRequired: type.isMandatory && isDemanded(name, stored),
    };
    if (!type.authorisedValueCategoryCode) return { ...common, takesTexts: type.isRepeatable };
    const kind = type.isRepeatable ? 'choices' : 'choice';
    return { ...common, kind, choices: type.authorisedValues, takesTexts: false };
  });
}

export function storedValuesOf(patron: PatronRecordFragment, types: AttributeType[]): Values {
  const attributes = types.map(({ code, isRepeatable }) => {
    const values = patron.attributes
      .filter(({ type }) => type.code === code)
      .map(({ value }) => value);
    return [ATTRIBUTE + code, isRepeatable && values.length > 0 ? values : (values[0] ?? null)];
  });
  return { ...plainValuesOf(patron), ...Object.fromEntries(attributes) };
}

export function inputOf(values: Partial<Values>): PatronInput {
  const entries = Object.entries(values);
  const attributes = entries
    .filter(([name]) => name.startsWith(ATTRIBUTE))
    .map(([name, value]) => ({
      code: name.slice(ATTRIBUTE.length),
      values: [value ?? []].flat().map(String),
    }));
  return {
    ...Object.fromEntries(entries.filter(([name]) => !name.startsWith(ATTRIBUTE))),
    ...(attributes.length > 0 && { attributes }),
  };
}

/** As on the server, a field that became mandatory after a patron was added blocks no edit. */
function isDemanded(name: string, stored: Values | null): boolean {
  return !stored || stored[name] !== null;
}
