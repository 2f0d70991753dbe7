import { formatCount, normaliseText, type UserError, userError } from '@carrel/core';

/** What a patron typed, as it is stored: without control characters, or marks that turn text round. */
export function tidyText(text: string): string {
  return normaliseText(
    normaliseText(text).replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ''),
  );
}

export function tidyLine(text: string): string {
  return tidyText(text).replace(/\s+/g, ' ');
}

export function lengthErrors(field: string, text: string, most: number): UserError[] {
  if (!text) return [userError('REQUIRED', 'This is required.', field)];
  return [...text].length > most
    ? [userError('TOO_LONG', `Use at most ${formatCount(most)} characters.`, field)]
    : [];
}
