const weighted = (digits: string, weightAt: (index: number) => number): number =>
  [...digits].reduce((sum, digit, index) => sum + Number(digit) * weightAt(index), 0);

/** Twelve digits, with their check digit added. */
export function completeIsbn13(digits: string): string {
  return `${digits}${(10 - (weighted(digits, (index) => (index % 2 ? 3 : 1)) % 10)) % 10}`;
}

function completeIsbn10(digits: string): string {
  return digits + '0123456789X'[weighted(digits, (index) => index + 1) % 11];
}

/** The number at the start of a text such as "0-14-044913-2 (pbk.)", without its hyphens. */
export function isbnIn(text: string): string | null {
  const found = /^\W*(?:ISBN\W*)?(97[89](?:[- ]?\d){10}|\d(?:[- ]?\d){8}[- ]?[\dX])(?!\d)/i.exec(
    text,
  );
  return found ? found[1].replace(/[- ]/g, '').toUpperCase() : null;
}

/** The ISBN-13 of either form. Null if the check digit is wrong, or it is a row of zeros. */
export function toIsbn13(isbn: string): string | null {
  if (isbn.length === 13) return completeIsbn13(isbn.slice(0, 12)) === isbn ? isbn : null;
  const digits = isbn.slice(0, 9);
  return Number(digits) && completeIsbn10(digits) === isbn ? completeIsbn13(`978${digits}`) : null;
}

/** The ISBN as it is written and, if it is valid, in its other length too. */
export function formsOf(isbn: string): string[] {
  const long = toIsbn13(isbn);
  if (!long) return [isbn];
  return long.startsWith('978') ? [long, completeIsbn10(long.slice(3, 12))] : [long];
}
