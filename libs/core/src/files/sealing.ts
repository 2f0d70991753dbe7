import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';

// A database keeps deleted rows in its files and logs for a while. An upload may hold plain
// passwords, so it is stored sealed under a key of its own, and the key is deleted with it.
const CIPHER = 'aes-256-ctr';
const NONCE_BYTES = 16;

export function newSealingKey(): Buffer {
  return randomBytes(32);
}

export function seal(key: Buffer, plain: Buffer): Buffer {
  const nonce = randomBytes(NONCE_BYTES);
  return Buffer.concat([nonce, createCipheriv(CIPHER, key, nonce).update(plain)]);
}

export function unseal(key: Buffer, sealed: Buffer): Buffer {
  const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES));
  return decipher.update(sealed.subarray(NONCE_BYTES));
}
