import { codeKey, normaliseCode, quoted } from '@carrel/core';
import {
  FieldKind,
  isPasswordHash,
  oldKohaHash,
  PATRON_FIELDS,
  type PatronField,
  type PatronRecord,
} from '@carrel/patrons';
import type { KohaRow } from '../../moving/koha-row';

const FIELDS = PATRON_FIELDS.map((field) => ({ field, column: field.koha.toLowerCase() }));

const LOCKED_BY_STAFF = -1;

function choiceIn(row: KohaRow, column: string, { choiceSet }: PatronField): string | null {
  const text = row.text(column);
  if (!text) return null;
  const choice = choiceSet?.choices.find(({ code, aliases = [] }) =>
    [String(code), ...aliases].some((spelling) => codeKey(spelling) === codeKey(text)),
  );
  if (!choice) row.repaired(column, `${quoted(text)} is none of its choices, and counts as empty.`);
  return choice?.value ?? null;
}

function valueIn(row: KohaRow, column: string, field: PatronField): unknown {
  switch (field.kind) {
    case FieldKind.DATE:
      return row.day(column);
    case FieldKind.FLAG:
      return row.flag(column, Boolean(field.blank));
    case FieldKind.NUMBER:
      return row.int(column);
    case FieldKind.CHOICE:
      return choiceIn(row, column, field) ?? field.blank ?? null;
    case FieldKind.LANGUAGE:
      return row.text(column) === 'default' ? null : row.text(column);
    default:
      return row.text(column);
  }
}

/** The plain fields of a row of `borrowers` or `deletedborrowers`. Its codes are as Koha has them. */
export function recordOf(row: KohaRow): PatronRecord {
  const record: Record<string, unknown> = {};
  for (const { field, column } of FIELDS) record[field.name] = valueIn(row, column, field);
  for (const name of ['cardNumber', 'username'])
    record[name] = normaliseCode(String(record[name] ?? '')) || null;
  return record as PatronRecord;
}

export function passwordOf(row: KohaRow): string | null {
  if (row.text('auth_method') === 'two-factor')
    row.kept(
      'auth_method',
      `${row.text('userid') ?? row.text('surname')} must set up two-factor sign-in again, as Koha's key to the secret is not in its database.`,
    );
  const stored = row.text('password');
  if (!stored || stored === '!') return null;
  if (row.int('login_attempts') === LOCKED_BY_STAFF) {
    row.repaired('password', 'The account was locked in Koha, so it has no password now.');
    return null;
  }
  const hash = isPasswordHash(stored) ? stored : oldKohaHash(stored);
  if (!hash) row.repaired('password', 'It is no hash that Koha makes. The patron needs a new one.');
  return hash;
}
