import { REPLACEMENT } from './characters';

/** Tells UTF-8 with a few broken characters from text in another encoding. */
export function isMostlyUtf8(bytes: Buffer, claimsUtf8: boolean): boolean {
  const characters = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  const broken = characters.filter((character) => character === REPLACEMENT).length;
  const whole = characters.length - broken;
  return claimsUtf8 ? whole >= broken : whole > broken;
}
