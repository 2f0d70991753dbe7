import { looseKey } from '@carrel/core';
import type { FieldName } from '../records/patron-fields';
import type { PatronRecord } from '../records/patron-record';

const MAX_WORD_LENGTH = 64;
const MAX_TERMS = 6;

const NAME_FIELDS = ['surname', 'firstName', 'middleName', 'preferredName', 'otherNames'] as const;
const WHOLE_FIELDS = ['email', 'secondaryEmail', 'username'] as const;
export const SEARCHED_FIELDS: FieldName[] = [...NAME_FIELDS, ...WHOLE_FIELDS, 'cardNumber'];

const WRITTEN_WITHOUT_SPACES =
  /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}]/u;

function wordOf(text: string): string {
  const word = looseKey(text);
  return word.length > MAX_WORD_LENGTH ? [...word].slice(0, MAX_WORD_LENGTH).join('') : word;
}

/** The words by whose beginnings a patron is found: "O'Dwyer" by "odw" and by "dwy". */
export function searchWordsOf(record: PatronRecord): string[] {
  const texts = WHOLE_FIELDS.map((field) => record[field]);
  for (const field of [...NAME_FIELDS, 'cardNumber'] as const) {
    const text = record[field];
    if (!text) continue;
    texts.push(text);
    if (/[\s'’.-]/.test(text)) texts.push(...text.split(/\s+/), ...text.split(/[\s'’.-]+/));
  }
  if (record.firstName && WRITTEN_WITHOUT_SPACES.test(record.firstName)) {
    texts.push(`${record.surname ?? ''}${record.firstName}`);
  }
  const words = texts.flatMap((text) => (text ? [wordOf(text)] : [])).sort();
  // A word that begins a longer one finds nothing that the longer one doesn't.
  return words.filter((word, index) => word && !words[index + 1]?.startsWith(word));
}

export function searchTermsOf(search: string): string[] {
  return [...new Set(search.split(/[\s,]+/).map(wordOf))].filter(Boolean).slice(0, MAX_TERMS);
}
