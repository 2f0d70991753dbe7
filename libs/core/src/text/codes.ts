const PLAIN_ASCII = /^[\x20-\x7e]*$/;

// JSON can carry half of a surrogate pair, which MySQL can't store.
const HALF_A_CHARACTER = /\p{Cs}/gu;

/** A card number or barcode as it is stored, whatever a scanner, keyboard or paste added. */
export function normaliseCode(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.trim();
  return text
    .replace(HALF_A_CHARACTER, '\ufffd')
    .normalize('NFKC')
    .replace(/[\p{Cc}\p{Cf}]/gu, '')
    .trim();
}

/** Text as it is stored: the same words are the same string, whether typed or imported. */
export function normaliseText(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.trim();
  return text.replace(HALF_A_CHARACTER, '\ufffd').normalize('NFC').replace(/\r\n?/g, '\n').trim();
}

/** Equal for two codes that the database takes for the same: it ignores case and accents. */
export function codeKey(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replaceAll('ß', 'ss');
}

// Letters that Unicode does not take apart into a base letter and an accent.
const PLAIN_SPELLINGS: Record<string, string> = {
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};

/** Text as someone without its accents on their keyboard would type it. */
export function foldText(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  return codeKey(text)
    .replace(/[æœøłđðþħıς]/g, (letter) => PLAIN_SPELLINGS[letter])
    .normalize('NFC');
}

/** Equal for "Last Name", "last_name" and "LASTNAME". */
export function looseKey(text: string): string {
  return foldText(text).replace(/[^\p{L}\p{N}]/gu, '');
}
