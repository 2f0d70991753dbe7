import { REPLACEMENT } from '../characters';
import type { ByteText } from '../file-text';
import { matchFrom } from '../segments';
import { ANSEL, ASCII, characterSet, EAST_ASIAN, EAST_ASIAN_EXTRAS } from './character-sets';
import type { CharacterSet } from './character-sets';

/** An escape sequence puts a set in the lower half of the bytes or, with ")" or "-", the upper. */
// eslint-disable-next-line no-control-regex -- it starts with the escape character
export const ESCAPE = /\x1b(?:(\$?[(,)-]|\$)!?([0-~])|([bgps]))/;
const ESCAPE_HERE = new RegExp(ESCAPE, 'y');
const REFERENCE_HERE = /&#x((?:10|0?[\da-f])?[\da-f]{1,4});/iy;

interface Character {
  text: string;
  bytes: number;
  isMark?: boolean;
}

/** Decodes one subfield or control field. A byte that stands for nothing becomes U+FFFD. */
export function decodeMarc8(bytes: ByteText): string {
  if (!/[^ -~]|&#/.test(bytes)) return bytes;
  let [lower, upper] = [ASCII, ANSEL];
  let text = '';
  // MARC-8 puts accents before their letter, and Unicode after it.
  let marks = '';
  for (let at = 0; at < bytes.length;) {
    const escape = bytes[at] === '\x1b' && matchFrom(ESCAPE_HERE, bytes, at);
    if (escape) {
      const set = characterSet(escape[2] ?? escape[3]);
      if (/[)-]/.test(escape[1] ?? '')) upper = set;
      else lower = set;
      at += escape[0].length;
      continue;
    }
    const set = bytes[at] < '\x80' ? lower : upper;
    const character = (set === ASCII && referenceAt(bytes, at)) || characterAt(bytes, at, set);
    at += character.bytes;
    if (character.isMark) {
      marks += character.text;
    } else {
      text += character.text + marks;
      marks = '';
    }
  }
  return text + marks;
}

function referenceAt(bytes: ByteText, at: number): Character | null {
  const match = bytes[at] === '&' && matchFrom(REFERENCE_HERE, bytes, at);
  if (!match) return null;
  return { text: String.fromCodePoint(parseInt(match[1], 16)), bytes: match[0].length };
}

function characterAt(bytes: ByteText, at: number, set: CharacterSet): Character {
  const byte = bytes.charCodeAt(at);
  // The space and the control characters are the same in every set.
  if (byte <= 0x20) return { text: bytes[at], bytes: 1 };
  const isControl = byte >= 0x80 && byte <= 0xa0;
  if (set === EAST_ASIAN && !isControl) return eastAsianAt(bytes, at);
  // A table lists its set in the half where it usually is, but a set may be put in either.
  const entry = isControl ? ANSEL[byte] : (set[byte] ?? set[byte ^ 0x80]);
  if (!entry) return { text: REPLACEMENT, bytes: 1 };
  return { text: String.fromCodePoint(entry[0]), bytes: 1, isMark: entry[1] === 1 };
}

function eastAsianAt(bytes: ByteText, at: number): Character {
  const [whole] = bytes.slice(at, at + 3).split('\x1b');
  const code = [...whole].reduce((sum, byte) => (sum << 8) | (byte.charCodeAt(0) & 0x7f), 0);
  const codePoint = EAST_ASIAN[code]?.[0] ?? EAST_ASIAN_EXTRAS[code];
  return { text: codePoint ? String.fromCodePoint(codePoint) : REPLACEMENT, bytes: whole.length };
}
