import {
  codeKey,
  formatCount,
  isEmailAddress,
  normaliseCode,
  normaliseText,
  Outcome,
  quoted,
  type UserError,
  userError,
} from '@carrel/core';
import { FIELD_BY_NAME, FieldKind, type PatronField } from '../records/patron-fields';
import {
  asList,
  attributeCodeOf,
  type Guarantee,
  type PatronChange,
  type Restriction,
} from '../records/patron-record';
import { fieldLabel } from '../records/patron-wording';
import type { AttributeRules, PatronPolicy } from './patron-policy';

const MAX_LIST_ENTRIES = 100;
const MAX_ATTRIBUTE_LENGTH = 255;
const MAX_COMMENT_LENGTH = 2000;
const MAX_RELATIONSHIP_LENGTH = 100;
const LANGUAGE_TAG = /^[a-z]{2,3}([-_][a-z0-9]{2,8})*$/i;

/** Text as the field stores it. A code in any case or spacing becomes the code as it is defined. */
export function tidyText(field: PatronField, given: string, policy: PatronPolicy): string | null {
  const isCode = field.name === 'cardNumber' || field.name === 'username';
  const text = isCode ? normaliseCode(given) : normaliseText(given);
  if (field.name === 'cardNumber' || field.name === 'postcode') return asPlainDigits(text) || null;
  if (field.kind === FieldKind.LIBRARY)
    return findByCode(policy.libraries, text)?.code ?? (text || null);
  if (field.kind === FieldKind.CATEGORY)
    return findByCode(policy.categories, text)?.code ?? (text || null);
  if (field.kind === FieldKind.LANGUAGE && text.toLowerCase() === 'default') return null;
  return text || null;
}

/** 1234.0 and 1,234,567 are how a spreadsheet shows digits that it took for a number. */
export function asPlainDigits(text: string): string {
  return /^(\d+\.0+|\d{1,3}(,\d{3})+(\.0+)?)$/.test(text) ? text.replace(/,|\.0+$/g, '') : text;
}

export function tidyAttribute(type: AttributeRules | undefined, given: string[]): string[] | null {
  const values = given.map(normaliseText).filter(Boolean);
  return asList(values.map((value) => type?.allowed?.get(codeKey(value))?.value ?? value));
}

export function findByCode<T>(byCode: Map<string, T>, text: string): T | undefined {
  const key = codeKey(text);
  return byCode.get(key) ?? byCode.get(key.replace(/\s+/g, ''));
}

/** What is wrong with new values. Untouched fields are not judged, so an old flaw blocks no edit. */
export function fieldErrors({ outcome, changes }: PatronChange, policy: PatronPolicy): UserError[] {
  const errors: UserError[] = [];
  for (const field of policy.requiredFields) {
    const isMissing = field in changes ? changes[field][1] === null : outcome === Outcome.CREATED;
    if (isMissing) errors.push(userError('REQUIRED', `${fieldLabel(field)} is required.`, field));
  }
  for (const field in changes) {
    const value = changes[field][1];
    const error = value === null ? null : valueError(field, value, policy);
    if (error) errors.push(error);
  }
  return errors;
}

function valueError(name: string, value: unknown, policy: PatronPolicy): UserError | null {
  const field = FIELD_BY_NAME.get(name);
  if (field) return detailError(field, value, policy);
  if (Array.isArray(value) && value.length > MAX_LIST_ENTRIES) {
    return userError(
      'TOO_MANY',
      `${fieldLabel(name)} can have at most ${MAX_LIST_ENTRIES} entries.`,
      name,
    );
  }
  if (name === 'restrictions') {
    const comments = (value as Restriction[]).map(({ comment }) => comment);
    return lengthError(name, "A restriction's comment", comments, MAX_COMMENT_LENGTH);
  }
  if (name === 'guarantors') return guarantorsError(value as Guarantee[]);
  const type = policy.attributeTypes.get(codeKey(attributeCodeOf(name) ?? ''));
  return type ? attributeError(name, type, value as string[]) : null;
}

function detailError(field: PatronField, value: unknown, policy: PatronPolicy): UserError | null {
  const { name, kind, label, maxLength } = field;
  const invalid = (message: string): UserError => userError('INVALID', message, name);
  if (typeof value === 'number') {
    return value < 0 || value > 2 ** 31 - 1 ? invalid(`${label} is out of range.`) : null;
  }
  // An unknown library or category is named as such by the integrity rules, whatever its length.
  if (typeof value !== 'string' || kind === FieldKind.LIBRARY || kind === FieldKind.CATEGORY)
    return null;
  if (maxLength && value.length > maxLength) return lengthError(name, label, [value], maxLength);
  if (kind === FieldKind.EMAIL && !isEmailAddress(value)) {
    return invalid(`${quoted(value)} is not an e-mail address.`);
  }
  if (kind === FieldKind.LANGUAGE && !LANGUAGE_TAG.test(value)) {
    return invalid(`${quoted(value)} is not a language code such as en or fr-CA.`);
  }
  if (name === 'bornOn' && value > policy.today)
    return invalid(`The date of birth ${value} is in the future.`);
  return null;
}

function attributeError(name: string, type: AttributeRules, values: string[]): UserError | null {
  if (values.length > 1 && !type.isRepeatable) {
    return userError(
      'INVALID',
      `${type.code} takes one value, but ${values.length} are given.`,
      name,
    );
  }
  const unknown = values.find((value) => type.allowed?.has(codeKey(value)) === false);
  return unknown
    ? userError(
        'INVALID',
        `${quoted(unknown)} is not one of the values that ${type.code} takes.`,
        name,
      )
    : lengthError(name, `A value of ${type.code}`, values, MAX_ATTRIBUTE_LENGTH);
}

function guarantorsError(guarantees: Guarantee[]): UserError | null {
  if (new Set(guarantees.map(({ guarantorId }) => guarantorId)).size < guarantees.length) {
    return userError('INVALID', 'The same guarantor is given twice.', 'guarantors');
  }
  const relationships = guarantees.map(({ relationship }) => relationship);
  return lengthError('guarantors', 'A relationship', relationships, MAX_RELATIONSHIP_LENGTH);
}

function lengthError(
  name: string,
  label: string,
  texts: (string | null)[],
  max: number,
): UserError | null {
  const long = texts.find((text) => text && text.length > max);
  if (!long) return null;
  const message = `${label} has ${formatCount(long.length)} characters, and the limit is ${formatCount(max)}.`;
  return userError('TOO_LONG', message, name);
}
