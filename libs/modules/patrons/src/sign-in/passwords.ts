import { type UserError, userError } from '@carrel/core';
import bcrypt from 'bcrypt';
import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import type { PatronPolicy } from '../rules/patron-policy';

const COST = 10;
const MAX_BYTES = 72;
const MD5_MARK = '$md5$';
// Costs above 14 take seconds to check, which would let one imported row slow every sign-in.
const BCRYPT_HASH = /^\$2[aby]\$(0[4-9]|1[0-4])\$[./A-Za-z0-9]{53}$/;
// Node runs bcrypt on four threads. One at least stays free for files and for people signing in.
const BULK_THREADS = Math.min(3, availableParallelism());

export function isPasswordHash(text: string): boolean {
  return BCRYPT_HASH.test(text);
}

/** How a hash that Koha made before 2013 is stored: unsalted MD5, in base 64. Null for anything else. */
export function oldKohaHash(text: string): string | null {
  return /^[A-Za-z0-9+/]{22}$/.test(text) ? `${MD5_MARK}${text}` : null;
}

/** Whether it should be made anew when its password is next known. */
export function isWeakHash(hash: string): boolean {
  return hash.startsWith(MD5_MARK) || Number(hash.slice(4, 6)) < COST;
}

export function passwordErrors(
  password: string,
  policy: PatronPolicy,
  field = 'password',
): UserError[] {
  const invalid = (message: string): UserError[] => [userError('WEAK_PASSWORD', message, field)];
  if ([...password].length < policy.minPasswordLength) {
    return invalid(`A password needs at least ${policy.minPasswordLength} characters.`);
  }
  if (Buffer.byteLength(password) > MAX_BYTES) {
    return [userError('TOO_LONG', `A password can have at most ${MAX_BYTES} bytes.`, field)];
  }
  const isStrong = /\d/.test(password) && /\p{Ll}/u.test(password) && /\p{Lu}/u.test(password);
  return policy.needsStrongPassword && !isStrong
    ? invalid('A password needs a digit, a lower-case letter and an upper-case letter.')
    : [];
}

export function hashPassword(password: string): Promise<string> {
  return bcrypt.hash(password, COST);
}

// Shared by all imports in this process, so that together they keep to BULK_THREADS.
const lanes: Promise<unknown>[] = Array.from({ length: BULK_THREADS }, () => Promise.resolve());
let nextLane = 0;

/** Hashes in turn with every other password of a batch. */
export function hashPasswordInBulk(password: string): Promise<string> {
  nextLane = (nextLane + 1) % lanes.length;
  const hash = lanes[nextLane].then(() => hashPassword(password));
  lanes[nextLane] = hash.catch(() => undefined);
  return hash;
}

/** Takes as long for someone who has no password, so that timing does not show who exists. */
export async function isRightPassword(password: string, hash: string | null): Promise<boolean> {
  if (hash && isPasswordHash(hash)) {
    // $2y$ is the same algorithm under PHP's name, which this library does not know.
    return bcrypt.compare(password, hash.replace(/^\$2y\$/, '$2a$'));
  }
  await hashPassword(password);
  return hash === oldKohaHash(createHash('md5').update(password).digest('base64').slice(0, 22));
}
