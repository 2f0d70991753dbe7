import { ok, quoted, refuse, type Result } from '@carrel/core';
import { tidyLine } from '../writing/typed-text';

const MAX_TERM_LENGTH = 50;
export const MOST_TAGS_ON_A_TITLE = 20;

export function termIn(typed: string, field: string): Result<string> {
  const term = tidyLine(typed);
  if (!/[\p{L}\p{N}]/u.test(term))
    return refuse('INVALID', 'A tag needs a letter or a digit.', field);
  return [...term].length > MAX_TERM_LENGTH
    ? refuse(
        'TOO_LONG',
        `${quoted(term)} is over the limit of ${MAX_TERM_LENGTH} characters.`,
        field,
      )
    : ok(term);
}

/** The terms in a box, where commas or semicolons part them. */
export function termsIn(typed: string, field: string): Result<string[]> {
  const parts = typed.split(/[,;\n，、]/).filter((part) => part.trim());
  if (parts.length === 0) return refuse('REQUIRED', 'Type a tag.', field);
  if (parts.length > MOST_TAGS_ON_A_TITLE) return tooManyTags(field);
  const terms: string[] = [];
  for (const part of parts) {
    const term = termIn(part, field);
    if (!term.ok) return term;
    terms.push(term.value);
  }
  return ok(terms);
}

export function tooManyTags(field: string): Result<never> {
  return refuse('TOO_MANY', `You can give a title at most ${MOST_TAGS_ON_A_TITLE} tags.`, field);
}
