import { codeKey, foldText } from '@carrel/core';

const KATAKANA_SHIFT = 0x60;

/** Each script has its digits in a run of ten, which starts with its zero. */
function plainDigit(digit: string): string {
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++;
  return String(value % 10);
}

/** The same for two texts that a unique key of the database takes for one. */
export function collationKey(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return codeKey(text)
    .replace(/[\p{Cc}\p{Cf}]/gu, '')
    .replace(/[œς]/g, foldText)
    .replace(/[\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/\p{Nd}/gu, plainDigit)
    .replace(/[ァ-ヶ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_SHIFT))
    .trimEnd();
}
