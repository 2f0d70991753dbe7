import { codeKey } from '@carrel/core';
import { expiryFrom } from '../categories/patron-categories';
import { BLANK_PATRON, type PatronRecord, valueOf } from '../records/patron-record';
import type { PatronPolicy } from './patron-policy';

/** Fills in what a new patron gets unless it is given. Usernames need the database, and come apart. */
export function withStartingValues(given: PatronRecord, policy: PatronPolicy): PatronRecord {
  const category = policy.categories.get(codeKey(given.categoryCode ?? ''));
  const enrolledOn = given.enrolledOn ?? policy.today;
  return withoutBlankFlags({
    ...given,
    enrolledOn,
    expiresOn: given.expiresOn ?? (category && expiryFrom(category, enrolledOn)),
    historyPrivacy: given.historyPrivacy ?? category?.defaultHistoryPrivacy,
  });
}

/** Some fields can't be empty. Clearing one puts it back to its blank value. */
export function withoutBlankFlags(record: PatronRecord): PatronRecord {
  const fields = record as Record<string, unknown>;
  for (const field in BLANK_PATRON)
    if (fields[field] === null) fields[field] = valueOf(BLANK_PATRON, field);
  return record;
}
