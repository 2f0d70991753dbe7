import { type Changes, holds, type UserError, userError } from '@carrel/core';
import type { PatronRecord } from '../records/patron-record';
import { fieldLabel } from '../records/patron-wording';

/** Whoever controls one of these controls the account. */
const KEYS_TO_AN_ACCOUNT = [
  'password',
  'passwordExpiresOn',
  'username',
  'email',
  'secondaryEmail',
  'alternateEmail',
];

/** Nobody may gain a permission that they lack, by granting it or by taking over its holder. */
export function authorityErrors(
  actorPermissions: readonly string[],
  target: PatronRecord,
  changes: Changes,
): UserError[] {
  const errors: UserError[] = [];
  const lacks = (permission: string): boolean => !holds(actorPermissions, permission);

  if (changes['permissions']) {
    const [before, after] = changes['permissions'].map((list) => (list ?? []) as string[]);
    const touched = [...before, ...after].filter(
      (name) => before.includes(name) !== after.includes(name),
    );
    const lacking = touched.find(lacks);
    if (lacks('permissions')) {
      errors.push(
        refusal('Changing permissions needs the permission "permissions".', 'permissions'),
      );
    } else if (lacking) {
      errors.push(
        refusal(`You can't give or take away ${lacking}, which you don't hold.`, 'permissions'),
      );
    }
  }

  const higher = target.permissions?.find(lacks);
  for (const field of higher ? KEYS_TO_AN_ACCOUNT.filter((key) => key in changes) : []) {
    const what = fieldLabel(field).toLowerCase();
    errors.push(
      refusal(
        `You can't change the ${what} of someone who holds ${higher}, which you don't.`,
        field,
      ),
    );
  }
  return errors;
}

function refusal(message: string, field: string): UserError {
  return userError('NOT_ALLOWED', message, field);
}
