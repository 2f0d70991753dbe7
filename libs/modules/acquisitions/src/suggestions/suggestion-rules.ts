import { labelOf, normaliseText, type UserError, userError } from '@carrel/core';
import { rangeErrors } from '../storage/checks';
import { NOTE_LENGTH } from '../storage/columns';
import type { SuggestionInput } from './suggestion.entity';

const LENGTHS = { title: 255, author: 255, isbn: 30, publisher: 255, note: NOTE_LENGTH };

export function tidied({
  title,
  author,
  isbn,
  publisher,
  publicationYear,
  note,
}: SuggestionInput): SuggestionInput {
  const line = (text: string | null): string | null =>
    normaliseText(text ?? '').replace(/\s+/g, ' ') || null;
  return {
    title: line(title) ?? '',
    author: line(author),
    isbn: line(isbn),
    publisher: line(publisher),
    publicationYear: publicationYear ?? null,
    note: normaliseText(note ?? '') || null,
  };
}

export function suggestionErrors(values: SuggestionInput): UserError[] {
  return [
    ...(values.title ? [] : [userError('REQUIRED', 'Title is required.', 'title')]),
    ...Object.entries(LENGTHS)
      .filter(([field, most]) => (values[field as keyof typeof LENGTHS]?.length ?? 0) > most)
      .map(([field, most]) =>
        userError('TOO_LONG', `${labelOf(field)} can have at most ${most} characters.`, field),
      ),
    ...rangeErrors('publicationYear', values.publicationYear, 1, 9999),
  ];
}
