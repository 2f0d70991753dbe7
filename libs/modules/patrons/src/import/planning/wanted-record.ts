import { codeKey, isSameValue, type UserError, userError } from '@carrel/core';
import { expiryFrom } from '../../categories/patron-categories';
import { isKohaModule, modulesInFlags } from '../../permissions/koha-flags';
import {
  asList,
  attributeCodeOf,
  type PatronRecord,
  UNHASHED_PASSWORD,
  valueOf,
} from '../../records/patron-record';
import { NO_END, restrictionSummary } from '../../restrictions/restriction-summary';
import { withoutBlankFlags, withStartingValues } from '../../rules/new-patron';
import type { PatronPolicy } from '../../rules/patron-policy';
import { isPasswordHash, passwordErrors } from '../../sign-in/passwords';
import type { ImportSettings } from '../import-settings';
import type { RowInput } from '../reading/row-reader';

export interface ImportRules {
  settings: ImportSettings;
  policy: PatronPolicy;
  /** The field of the record by which rows find their patrons. */
  matchField: string;
  /** The fields of the record that are never overwritten. */
  preserved: Set<string>;
}

/** The record that a row asks for. A field that is left out stays as it is. */
export interface Wanted {
  record: PatronRecord;
  errors: UserError[];
  /** What the row says that is not taken. The row is imported all the same. */
  warnings: UserError[];
}

export function wantedForNew(input: RowInput, rules: ImportRules): Wanted {
  const wanted = {
    record: withStartingValues(input.values, rules.policy),
    errors: [],
    warnings: [],
  };
  warnOfGroupedCard(wanted);
  addRestriction(wanted, input, {});
  addPermissions(wanted, input, {}, rules);
  addPassword(wanted, input, rules);
  return wanted;
}

export function wantedForExisting(
  input: RowInput,
  current: PatronRecord,
  rules: ImportRules,
): Wanted {
  const { settings, preserved } = rules;
  const wanted = { record: overlay(input, current, rules), errors: [], warnings: [] };
  if (!preserved.has('restrictions')) addRestriction(wanted, input, current);
  if (!preserved.has('permissions')) addPermissions(wanted, input, current, rules);
  if (
    settings.overwritePasswords &&
    !preserved.has('password') &&
    input.password !== current.password
  ) {
    addPassword(wanted, input, rules);
  }
  return wanted;
}

/** Counts from today and never shortens a membership, so the same file can be run twice. */
export function renewalOf(
  current: PatronRecord,
  wanted: PatronRecord,
  { policy, preserved }: ImportRules,
): PatronRecord {
  const category = policy.categories.get(
    codeKey(wanted.categoryCode ?? current.categoryCode ?? ''),
  );
  const expiresOn = wanted.expiresOn ?? (category && expiryFrom(category, policy.today));
  const isLater = expiresOn && current.expiresOn && expiresOn > current.expiresOn;
  return isLater && !preserved.has('expiresOn') ? { expiresOn, renewedOn: policy.today } : {};
}

function overlay(input: RowInput, current: PatronRecord, rules: ImportRules): PatronRecord {
  const { settings, preserved, matchField } = rules;
  const given: Record<string, unknown> = { ...input.values };
  if (input.lacksRelationships && input.values.guarantors) {
    const relationships = new Map(
      current.guarantors?.map((each) => [each.guarantorId, each.relationship]),
    );
    given['guarantors'] = asList(
      input.values.guarantors.map(({ guarantorId }) => ({
        guarantorId,
        relationship: relationships.get(guarantorId) ?? null,
      })),
    );
  }
  const isBlankList = input.listsAttributes === false;
  if (
    settings.replaceAllAttributes &&
    (input.listsAttributes || (isBlankList && !settings.keepOnBlank))
  ) {
    for (const field of Object.keys(current).filter(attributeCodeOf)) given[field] ??= null;
  }
  const record: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(given)) {
    const isAttribute = attributeCodeOf(field) !== null;
    if (preserved.has(field) || (isAttribute && preserved.has('attributes'))) continue;
    // A type that the row leaves out under "replace all" is no blank cell.
    const isBlankCell = value === null && field in input.values;
    if (isBlankCell && (settings.keepOnBlank || field === 'username' || field === 'enrolledOn'))
      continue;
    // The value that found the patron may differ in case, which is no change.
    if (field === matchField && typeof value === 'string') continue;
    record[field] = value;
  }
  return withoutBlankFlags(withExpiry(record as PatronRecord, current, rules));
}

/** A blank expiry date is worked out afresh: from the row's enrolment date, else from today. */
function withExpiry(
  record: PatronRecord,
  current: PatronRecord,
  { policy, settings }: ImportRules,
): PatronRecord {
  if (record.expiresOn !== null || valueOf(current, 'expiresOn') === null) return record;
  const category = policy.categories.get(
    codeKey(record.categoryCode ?? current.categoryCode ?? ''),
  );
  const isLeftToRenewal = settings.renewExpiry || !category;
  return {
    ...record,
    expiresOn: isLeftToRenewal
      ? undefined
      : expiryFrom(category, record.enrolledOn ?? policy.today),
  };
}

/** Some cards really are numbered 123.456.789, so this can't be put right unasked. */
function warnOfGroupedCard({ record, warnings }: Wanted): void {
  if (!/^\d{1,3}([. \u00a0'’]\d{3}){2,}$/.test(record.cardNumber ?? '')) return;
  const message =
    'The card number is taken as it stands, but a spreadsheet may have grouped its digits.';
  warnings.push(userError('INVALID', message, 'cardNumber'));
}

/** An import only adds restrictions, and never one that the patron already has. */
function addRestriction(wanted: Wanted, input: RowInput, current: PatronRecord): void {
  const { restrictedUntil, restrictionComment } = input;
  if (!restrictedUntil) {
    if (!restrictionComment) return;
    const message =
      'The restriction has a comment but no date, so none is added. Use 9999-12-31 for no end.';
    wanted.warnings.push(userError('REQUIRED', message, 'restrictions'));
    return;
  }
  const existing = current.restrictions ?? [];
  const added = {
    expiresOn: restrictedUntil === NO_END ? null : restrictedUntil,
    comment: restrictionComment ?? null,
  };
  const isThere = existing.some(({ expiresOn, comment }) =>
    isSameValue({ expiresOn, comment }, added),
  );
  // An export sums up several restrictions in its two cells.
  const isSummary = isSameValue(restrictionSummary(existing), {
    until: restrictedUntil,
    comment: added.comment,
  });
  if (!isThere && !isSummary)
    wanted.record.restrictions = asList([...existing, { type: 'MANUAL', ...added }]);
}

function addPermissions(
  wanted: Wanted,
  { flags }: RowInput,
  current: PatronRecord,
  { settings }: ImportRules,
): void {
  if (
    flags === undefined ||
    (flags === '' && (settings.keepOnBlank || !settings.importPermissions))
  )
    return;
  const modules = modulesInFlags(flags || '0');
  // Flags say nothing of the permissions under a module, so those stay.
  const finer = (current.permissions ?? []).filter((name) => !isKohaModule(name));
  const permissions = modules.ok ? asList([...finer, ...modules.value]) : undefined;
  if (modules.ok && isSameValue(permissions, current.permissions)) return;
  if (!settings.importPermissions) {
    const message = 'Permissions are left as they are, since importing them is not switched on.';
    wanted.warnings.push(userError('NOT_ALLOWED', message, 'permissions'));
  } else if (modules.ok) {
    wanted.record.permissions = permissions;
  } else {
    wanted.errors.push({ ...modules.errors[0], field: ['permissions'] });
  }
}

function addPassword(wanted: Wanted, { password }: RowInput, { policy }: ImportRules): void {
  if (!password) return;
  if (!isPasswordHash(password)) wanted.errors.push(...passwordErrors(password, policy));
  wanted.record.password = UNHASHED_PASSWORD;
}
