import { hexCode } from '../characters';
import type { ByteText } from '../file-text';
import { ANSEL } from './character-sets';

const ANSEL_BYTES = new Map(
  Object.entries(ANSEL).map(([byte, entry]) => [entry?.[0], String.fromCharCode(Number(byte))]),
);
const HORN = '\u031b';

/** What is not ASCII, and an ampersand that would be read as the start of a reference. */
const NEEDS_REFERENCE = /[^ -~]|&(?=#[xX])/gu;
/** A character with its accents, or one that can't be written as it is. */
const NEEDS_ENCODING = /\P{M}?\p{M}+|[^ -~]|&(?=#[xX])/gu;

const reference = (character: string): string => `&#x${hexCode(character)};`;

/** The standard's lossless form, in nothing but ASCII. */
export const withReferences = (text: string): ByteText => text.replace(NEEDS_REFERENCE, reference);

/** ASCII and ANSEL, and references for everything else. */
export function encodeMarc8(text: string): ByteText {
  return text.replace(NEEDS_ENCODING, (letter) =>
    letter.startsWith('&')
      ? reference('&') + withReferences(letter.slice(1))
      : (inAnsel(letter) ?? withReferences(letter)),
  );
}

function inAnsel(letter: string): ByteText | null {
  if (/^\p{M}/u.test(letter)) return null;
  const [plain, ...accents] = letter.normalize('NFD');
  // ANSEL has the Vietnamese ơ and ư as letters, and no horn by itself.
  const hasHorn = accents[0] === HORN && /[ou]/i.test(plain);
  const base = hasHorn ? (plain + HORN).normalize('NFC') : plain;
  const bytes = [...accents.slice(hasHorn ? 1 : 0), base].map((character) =>
    /[ -~]/.test(character) ? character : ANSEL_BYTES.get(character.codePointAt(0)),
  );
  return bytes.includes(undefined) ? null : bytes.join('');
}
