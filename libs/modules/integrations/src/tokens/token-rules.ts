import { isPermission, type LocalDate, quoted, type UserError, userError } from '@carrel/core';
import { createHash } from 'node:crypto';
import type { ApiToken } from './api-token.entity';
import { LIMITABLE_PERMISSIONS } from './library-limits';

export enum TokenState {
  ACTIVE = 'ACTIVE',
  EXPIRED = 'EXPIRED',
  REVOKED = 'REVOKED',
}

export type TokenTerms = Pick<ApiToken, 'name' | 'permissions' | 'libraryCodes' | 'expiresOn'>;

const MAX_NAME_LENGTH = 100;

/** A token is 256 random bits, so a quick hash keeps it as well as a slow one would. */
export function digestOf(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}

export function stateOf({ revokedAt, expiresOn }: ApiToken, today: LocalDate): TokenState {
  if (revokedAt) return TokenState.REVOKED;
  return expiresOn && expiresOn < today ? TokenState.EXPIRED : TokenState.ACTIVE;
}

const NEEDS_NO_CATALOGUE = /^(metrics|self_check)\b/;

/** A permission that is of no use without `catalogue` brings it. */
export function heldThrough(permissions: string[]): string[] {
  const isStaff = permissions.some((name) => !NEEDS_NO_CATALOGUE.test(name));
  return isStaff ? [...permissions, 'catalogue'] : permissions;
}

export function termErrors(terms: TokenTerms, libraries: string[], today: LocalDate): UserError[] {
  const errors: UserError[] = [];
  const add = (field: keyof TokenTerms, code: string, message: string): void =>
    void errors.push(userError(code, message, field));

  if (!terms.name) add('name', 'REQUIRED', 'Name is required.');
  if (terms.name.length > MAX_NAME_LENGTH)
    add('name', 'TOO_LONG', `Name can have at most ${MAX_NAME_LENGTH} characters.`);
  for (const name of terms.permissions) {
    if (!isPermission(name))
      add('permissions', 'NOT_FOUND', `There is no permission called ${quoted(name)}.`);
    else if (terms.libraryCodes.length > 0 && !LIMITABLE_PERMISSIONS.includes(name)) {
      const message = `${name} can't be limited to some libraries. These can: ${LIMITABLE_PERMISSIONS.join(', ')}.`;
      add('permissions', 'NOT_LIMITABLE', message);
    }
  }
  for (const code of terms.libraryCodes.filter((each) => !libraries.includes(each)))
    add('libraryCodes', 'NOT_FOUND', `There is no library with the code ${quoted(code)}.`);
  if (terms.expiresOn && terms.expiresOn < today)
    add('expiresOn', 'INVALID', 'That day has passed.');
  return errors;
}
