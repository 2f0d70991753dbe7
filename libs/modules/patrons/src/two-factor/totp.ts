import { createHmac, timingSafeEqual } from 'node:crypto';

// RFC 6238 with the settings that every authenticator app has: SHA-1, six digits, 30 seconds.
const STEP_MS = 30_000;
const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

export const SECRET_BYTES = 20;

export const stepAt = (instant: Date): number => Math.floor(instant.getTime() / STEP_MS);

export function codeOfStep(secret: Buffer, step: number, digits = 6): string {
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(step));
  const mac = createHmac('sha1', secret).update(counter).digest();
  const number = mac.readUInt32BE(mac[mac.length - 1] & 0x0f) & 0x7fffffff;
  return String(number % 10 ** digits).padStart(digits, '0');
}

/** The step whose code this is. One step either way allows for a slow typist or a phone's clock. */
export function stepOfCode(secret: Buffer, code: string, now: Date): number | null {
  if (!/^\d{6}$/.test(code)) return null;
  const isOf = (step: number): boolean =>
    timingSafeEqual(Buffer.from(codeOfStep(secret, step)), Buffer.from(code));
  return [1, 0, -1].map((drift) => stepAt(now) + drift).find(isOf) ?? null;
}

/** RFC 4648, without padding. */
export function base32(bytes: Buffer): string {
  const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return (bits.match(/.{1,5}/g) ?? [])
    .map((five) => BASE32[parseInt(five.padEnd(5, '0'), 2)])
    .join('');
}

/** What the QR code holds. A colon parts the issuer from the account, so neither may have one. */
export function keyUri(secret: Buffer, issuer: string, account: string): string {
  const [by, whose] = [issuer, account].map((name) =>
    encodeURIComponent([...name.replaceAll(':', ' ')].slice(0, 40).join('')),
  );
  return `otpauth://totp/${by}:${whose}?secret=${base32(secret)}&issuer=${by}`;
}
