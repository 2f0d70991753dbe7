import { createHash, randomBytes } from 'node:crypto';

export const newToken = (): string => randomBytes(32).toString('base64url');

/** Only a digest is stored, so a copy of the database opens no account. */
export const digestOf = (token: string): Buffer => createHash('sha256').update(token).digest();
