import { ChoiceType } from '@carrel/admin';
import { codeKey, isLocalDate, type UserError, userError } from '@carrel/core';
import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import type { PatronInput } from '../editing/patron-input';
import { type FieldName, FieldKind, PATRON_FIELDS } from '../records/patron-fields';
import { attributeCodeOf, attributeField } from '../records/patron-record';
import { choicesOf } from '../rules/field-choices';
import type { PatronPolicy } from '../rules/patron-policy';

@ObjectType({ description: 'One question of the form on which a visitor joins.' })
export class RegistrationField {
  @Field({ description: "A patron's field, or `attributes.` and the code of an attribute type." })
  name!: string;

  @Field({ description: 'Its name on screen.' })
  label!: string;

  @Field(() => FieldKind, { description: 'What it holds.' })
  kind!: FieldKind;

  @Field(() => Int, { nullable: true, description: 'The most characters that it takes.' })
  maxLength?: number;

  @Field({ description: 'Whether it must be answered.' })
  isRequired!: boolean;

  @Field(() => [ChoiceType], { description: 'What may be answered. Empty for free text.' })
  choices!: ChoiceType[];
}

@InputType({ description: "The answer to one of the registration form's questions." })
export class RegistrationAnswerInput {
  @Field({ description: "The question's name." })
  name!: string;

  @Field({ description: 'The text, the value of a choice, or a date as YYYY-MM-DD.' })
  value!: string;
}

const ALWAYS_ASKED: FieldName[] = [
  'firstName',
  'surname',
  'email',
  'libraryCode',
  'bornOn',
  'phone',
  'address',
  'city',
  'postcode',
];

/** The library fills these in, even where it requires them. */
const NEVER_ASKED: FieldName[] = [
  'cardNumber',
  'username',
  'categoryCode',
  'enrolledOn',
  'expiresOn',
  'smsProviderId',
  'staffNote',
  'publicNote',
  'sort1',
  'sort2',
  'passwordExpiresOn',
  'renewedOn',
  'lastSeenOn',
];

/** The usual questions, and whatever else the desk would require. */
export function registrationFields(policy: PatronPolicy): RegistrationField[] {
  const { requiredFields, attributeTypes } = policy;
  const extra = PATRON_FIELDS.map(({ name }) => name).filter(
    (name) => requiredFields.has(name) && !NEVER_ASKED.includes(name),
  );
  const details = [...new Set([...ALWAYS_ASKED, ...extra])]
    .flatMap((name) => PATRON_FIELDS.filter((field) => field.name === name))
    .map((field) => ({
      ...field,
      isRequired: field.name === 'email' || requiredFields.has(field.name),
      choices: choicesOf(field, policy),
    }));
  const attributes = [...attributeTypes.values()]
    .filter(({ isMandatory }) => isMandatory)
    .map(({ code, name, allowed }) => ({
      name: attributeField(code),
      label: name,
      kind: allowed ? FieldKind.CHOICE : FieldKind.TEXT,
      isRequired: true,
      choices: [...(allowed?.values() ?? [])].map(({ value, label, publicLabel }) => ({
        value,
        label: publicLabel ?? label,
      })),
    }));
  return [...details, ...attributes];
}

/** What the schema checks for the desk: that the field exists, and takes such a value. */
export function answerErrors(
  fields: RegistrationField[],
  answers: RegistrationAnswerInput[],
): UserError[] {
  return answers.flatMap(({ name, value }) => {
    const field = fields.find((each) => each.name === name);
    if (!field) return [userError('NOT_FOUND', 'The form has no such question.', 'answers')];
    if (!value) return [];
    if (field.kind === FieldKind.DATE && !isLocalDate(value))
      return [userError('INVALID', `${field.label} is not a date.`, name)];
    const isChoice = field.choices.length === 0 || field.choices.some((it) => it.value === value);
    return isChoice
      ? []
      : [userError('INVALID', `${field.label} is not one of the choices.`, name)];
  });
}

export function inputOfAnswers(answers: RegistrationAnswerInput[]): PatronInput {
  const details: Record<string, string | null> = {};
  const attributes = new Map<string, { code: string; values: string[] }>();
  for (const { name, value } of answers) {
    const code = attributeCodeOf(name);
    if (code) attributes.set(codeKey(code), { code, values: [value] });
    else details[name] = value || null;
  }
  return { ...details, attributes: [...attributes.values()] };
}
