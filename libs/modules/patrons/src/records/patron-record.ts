import { type Changes, changesTo, type LocalDate, Outcome, reversed } from '@carrel/core';
import { PATRON_FIELDS, type PatronDetails } from './patron-fields';

export interface Restriction {
  type: string;
  /** The last day of the restriction. Null if it has no end. */
  expiresOn: LocalDate | null;
  comment: string | null;
}

export interface Guarantee {
  guarantorId: number;
  relationship: string | null;
}

export type AttributeField = `attributes.${string}`;

/**
 * All that is stored about a patron, as one flat set of fields that can be compared. Each attribute
 * type is a field of its own. A list is sorted, and an empty one is null.
 */
export type PatronRecord = { [Name in keyof PatronDetails]?: PatronDetails[Name] | null } & {
  /** The hash. */
  password?: string | null;
  permissions?: string[] | null;
  restrictions?: Restriction[] | null;
  guarantors?: Guarantee[] | null;
  [attribute: AttributeField]: string[] | null | undefined;
};

/** What a form, an import or an undo does to one patron. */
export interface PatronChange {
  /** Null for a new patron, unless an undo brings one back under their old number. */
  subjectId: number | null;
  outcome: Outcome;
  changes: Changes;
}

/** Stands for a password that has yet to be hashed. Nobody can sign in with it. */
export const UNHASHED_PASSWORD = '!';

export const BLANK_PATRON = Object.fromEntries(
  PATRON_FIELDS.filter(({ blank }) => blank !== undefined).map(({ name, blank }) => [name, blank]),
) as PatronRecord;

const ATTRIBUTE_PREFIX = 'attributes.';

export function attributeField(typeCode: string): AttributeField {
  return `${ATTRIBUTE_PREFIX}${typeCode}`;
}

/** The attribute type's code, or null for any other field. */
export function attributeCodeOf(field: string): string | null {
  return field.startsWith(ATTRIBUTE_PREFIX) ? field.slice(ATTRIBUTE_PREFIX.length) : null;
}

/** All the attributes are the one group "attributes". Any other field is a group of its own. */
export function groupOf(field: string): string {
  return field.startsWith(ATTRIBUTE_PREFIX) ? 'attributes' : field;
}

/** The fields that any of the changes touches. */
export function fieldsIn(changes: { changes?: Changes }[]): Set<string> {
  const fields = new Set<string>();
  for (const change of changes) for (const field in change.changes) fields.add(field);
  return fields;
}

export function valueOf(record: PatronRecord, field: string): unknown {
  return (record as Record<string, unknown>)[field] ?? null;
}

/** A list in the form in which records hold it, so that equal lists compare as equal. */
export function asList<T>(entries: readonly T[]): T[] | null {
  if (entries.length < 2) return entries.length === 0 ? null : [...entries];
  const byText = new Map(entries.map((entry) => [JSON.stringify(entry), entry]));
  return [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, entry]) => entry);
}

export function withChanges(record: PatronRecord, changes: Changes): PatronRecord {
  const changed: Record<string, unknown> = { ...record };
  for (const field in changes) changed[field] = changes[field][1];
  return changed as PatronRecord;
}

export function creation(record: PatronRecord): PatronChange {
  return { subjectId: null, outcome: Outcome.CREATED, changes: changesTo(BLANK_PATRON, record) };
}

/** Whether the change brings a patron back from the bin. */
export function isReturning({ outcome, subjectId }: Omit<PatronChange, 'changes'>): boolean {
  return outcome === Outcome.CREATED && subjectId !== null;
}

export function deletion(id: number, record: PatronRecord): PatronChange {
  return { subjectId: id, outcome: Outcome.DELETED, changes: reversed(creation(record).changes) };
}

export function nameOf({ firstName, surname }: PatronRecord): string {
  return [firstName, surname].filter(Boolean).join(' ');
}

/** "Ashgrove, Ada (2300017)", as lists of many patrons show one. */
export function listingOf({ firstName, surname, cardNumber }: PatronRecord): string {
  const name = [surname, firstName].filter(Boolean).join(', ');
  return name && cardNumber ? `${name} (${cardNumber})` : name || cardNumber || '';
}

export function isInForce({ expiresOn }: Restriction, today: LocalDate): boolean {
  return expiresOn === null || expiresOn >= today;
}
