import { MARC_LIMITS } from './limits';

/** What XML can't hold, which includes ISO 2709's separators. Tabs and line breaks are allowed. */
// eslint-disable-next-line no-control-regex -- these are the characters that it looks for
export const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

const TOO_MANY_ACCENTS = new RegExp(`\\p{M}{${MARC_LIMITS.accentsOnALetter + 1}}`, 'u');

export const REPLACEMENT = '\ufffd';

export const isPlainAscii = (text: string): boolean => !/[^ -~]/.test(text);

export const hasTooManyAccents = (text: string): boolean => TOO_MANY_ACCENTS.test(text);

export function cleanText(text: string): string {
  if (isPlainAscii(text)) return text;
  const allowed = text.replace(FORBIDDEN, ' ');
  // Sorting a pile of accents takes quadratic time, and `recordErrors` refuses one anyway.
  return hasTooManyAccents(allowed) ? allowed : allowed.normalize('NFC');
}

export const hexCode = (character: string): string =>
  (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');

/** Names the first forbidden character, such as "U+001B". */
export function forbiddenCharacter(text: string): string | null {
  const at = text.search(FORBIDDEN);
  return at < 0 ? null : `U+${hexCode(text[at])}`;
}

/** Makes a piece of a damaged record fit to be shown in a message. */
export const quote = (text: string): string => `"${text.slice(0, 30).replace(/\p{C}/gu, '?')}"`;
