// Spreadsheets skip white space before a formula. Apostrophes are skipped here too, so that a value
// which really begins with '= gets one more, and reads back as it was.
const FORMULA_START = /^[\s']*[=+\-@\t\r\n]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
const TEXT_FORMULA = /^="([^"]*)"$/;
const FIRST_COMBINING_MARK = 0x300;
const SCIENTIFIC_NOTATION = /^[+-]?(\d+[.,]\d+E[+-]?|\d+E\+|\dE-)\d{1,3}$/i;
const SHORTEST_SLICED_STRING = 13;

/** Spaces of every width, and control characters such as the Ctrl-Z that ends a DOS file. */
export function isBlank(code: number): boolean {
  if (code < 0xa0) return code <= 0x20;
  return (
    code === 0xa0 ||
    (code >= 0x2000 && code <= 0x200f) ||
    (code >= 0x2028 && code <= 0x202f) ||
    code === 0x205f ||
    code === 0x2060 ||
    code === 0x3000 ||
    code === 0xfeff
  );
}

export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end - start === text.length ? text : text.slice(start, end);
}

function mayNeedNormalising(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) >= FIRST_COMBINING_MARK) return true;
  }
  return false;
}

/** A negative number is no formula, and a column of amounts must still add up. */
export function guardFormula(text: string): string {
  return FORMULA_START.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

/** A cell's value, without what was only put there for a spreadsheet or the eye. */
export function cleanCell(raw: string): string {
  let text = trim(raw);
  if (text === '') return text;
  if (text[0] === "'" && FORMULA_START.test(raw.trimStart())) text = trim(text.slice(1));
  else if (text[0] === '=') text = trim(text.replace(TEXT_FORMULA, '$1'));
  if (mayNeedNormalising(text)) text = text.normalize('NFC');
  // V8 keeps a longer substring as a view of its parent. Without this copy, a caller who remembers
  // one cell of each row, to find duplicates, would hold the whole file in memory.
  return text.length < SHORTEST_SLICED_STRING ? text : ` ${text}`.slice(1);
}

/** Whether a spreadsheet has shortened a long number, as in 2.9E+13. A code like 12E345 is not. */
export function isScientificNotation(text: string): boolean {
  return SCIENTIFIC_NOTATION.test(text.trim());
}

/** The length of a row without its trailing blank cells. */
export function usedWidth(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
}
