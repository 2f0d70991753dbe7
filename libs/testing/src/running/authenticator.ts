import { createHmac } from 'node:crypto';

/** What an authenticator app shows at an instant, for a key in base 32. */
export function authenticatorCode(key: string, instant: number): string {
  const bits = [...key.replaceAll(' ', '')]
    .map((letter) =>
      'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0'),
    )
    .join('');
  const secret = Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2)));
  const step = Math.floor(instant / 30_000)
    .toString(16)
    .padStart(16, '0');
  const mac = createHmac('sha1', secret).update(step, 'hex').digest();
  return String(mac.readUInt32BE(mac[19] % 16) % 2 ** 31)
    .padStart(6, '0')
    .slice(-6);
}
