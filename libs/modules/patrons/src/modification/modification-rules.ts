import {
  codeKey,
  type LocalDate,
  normaliseText,
  Outcome,
  quoted,
  type UserError,
  userError,
} from '@carrel/core';
import { recordOfInput } from '../editing/patron-input';
import {
  asList,
  attributeField,
  type AttributeField,
  isInForce,
  type PatronRecord,
  type Restriction,
} from '../records/patron-record';
import { fieldLabel } from '../records/patron-wording';
import { fieldErrors, findByCode, tidyAttribute } from '../rules/field-rules';
import { withoutBlankFlags } from '../rules/new-patron';
import { referenceErrors } from '../rules/patron-integrity';
import type { PatronPolicy } from '../rules/patron-policy';
import { AttributeAction, type Modification, RestrictionLifting } from './modification-input';

/** A modification with its values as they are stored, ready to be applied to each patron. */
export interface Recipe {
  fields: PatronRecord;
  attributes: { field: AttributeField; action: AttributeAction; values: string[] }[];
  lifted: RestrictionLifting | null;
  added: Restriction | null;
}

export function recipeOf(modification: Modification, policy: PatronPolicy): Recipe {
  const { fields, attributes, liftRestrictions, addRestriction } = modification;
  return {
    fields: withoutBlankFlags(recordOfInput(fields ?? {}, policy)),
    attributes: (attributes ?? []).map(({ code, action, values }) => {
      const type = findByCode(policy.attributeTypes, code);
      return {
        field: attributeField(type?.code ?? code),
        action,
        values: tidyAttribute(type, values) ?? [],
      };
    }),
    lifted: liftRestrictions ?? null,
    added: addRestriction
      ? {
          type: 'MANUAL',
          expiresOn: addRestriction.expiresOn ?? null,
          comment: normaliseText(addRestriction.comment ?? '') || null,
        }
      : null,
  };
}

export function fieldsOf({ fields, attributes, lifted, added }: Recipe): string[] {
  const restrictions = lifted || added ? ['restrictions'] : [];
  return [
    ...new Set([...Object.keys(fields), ...attributes.map(({ field }) => field), ...restrictions]),
  ];
}

/** The fields of the recipe, as the patron would have them. */
export function modified(current: PatronRecord, recipe: Recipe, today: LocalDate): PatronRecord {
  const wanted = { ...recipe.fields };
  for (const { field, action, values } of recipe.attributes) {
    const held = (field in wanted ? wanted[field] : current[field]) ?? [];
    wanted[field] = asList(attributeValues(held, action, values));
  }
  if (recipe.lifted || recipe.added) {
    const kept = (current.restrictions ?? []).filter(
      (each) => !isLifted(each, recipe.lifted, today),
    );
    wanted.restrictions = asList(recipe.added ? [...kept, recipe.added] : kept);
  }
  return wanted;
}

function attributeValues(held: string[], action: AttributeAction, values: string[]): string[] {
  const notIn =
    (list: string[]) =>
    (value: string): boolean =>
      !list.some((each) => codeKey(each) === codeKey(value));
  if (action === AttributeAction.SET) return values;
  if (action === AttributeAction.ADD) return [...held, ...values.filter(notIn(held))];
  return values.length > 0 ? held.filter(notIn(values)) : [];
}

function isLifted(
  restriction: Restriction,
  lifted: RestrictionLifting | null,
  today: LocalDate,
): boolean {
  if (lifted === RestrictionLifting.MANUAL) return restriction.type === 'MANUAL';
  if (lifted === RestrictionLifting.EXPIRED) return !isInForce(restriction, today);
  return lifted === RestrictionLifting.ALL;
}

/** What would be wrong for every patron, so that the whole batch is refused before it starts. */
export function recipeErrors(recipe: Recipe, policy: PatronPolicy): UserError[] {
  if (fieldsOf(recipe).length === 0)
    return [userError('NOTHING_TO_CHANGE', 'Choose at least one change.')];
  const changes = Object.fromEntries(
    Object.entries(modified({}, recipe, policy.today)).map(
      ([field, value]): [string, [null, unknown]] => [field, [null, value]],
    ),
  );
  const change = { subjectId: null, outcome: Outcome.UPDATED, changes };
  // Whether removing some values leaves a mandatory attribute empty depends on the patron.
  const dependsOnPatron = ({ code, field }: UserError): boolean =>
    code === 'REQUIRED' &&
    recipe.attributes.some((each) => each.field === field?.join('.') && each.values.length > 0);
  const errors = [...fieldErrors(change, policy), ...referenceErrors(change, policy)]
    .filter((error) => !dependsOnPatron(error))
    .map(withClearingNamed);
  for (const { field, action, values } of recipe.attributes) {
    if (action === AttributeAction.ADD && values.length === 0)
      errors.push(userError('REQUIRED', `Give a value to add to ${fieldLabel(field)}.`, field));
  }
  if (recipe.added?.expiresOn && recipe.added.expiresOn < policy.today)
    errors.push(
      userError(
        'INVALID',
        "The restriction's last day has already passed.",
        'addRestriction.expiresOn',
      ),
    );
  return errors;
}

function withClearingNamed(error: UserError): UserError {
  if (error.code !== 'REQUIRED') return error;
  const label = fieldLabel(error.field?.join('.') ?? '');
  return { ...error, message: `${label} is mandatory, so it can't be cleared.` };
}

/** Why the recipe suits one patron only, or null if it suits any number. */
export function whyForOnePatron(recipe: Recipe, policy: PatronPolicy): string | null {
  const wanted = modified({}, recipe, policy.today) as Record<string, unknown>;
  const field = policy.uniqueFields.find((name) => wanted[name] != null);
  return field
    ? `${fieldLabel(field)} must differ from patron to patron, so several can't be given ${quoted(String(wanted[field]))}.`
    : null;
}
