import { looseKey } from '@carrel/core';
import { dataFields, type MarcRecord, subfieldValues } from '@carrel/marc';
import { formsOf, isbnIn, toIsbn13 } from '../records/isbn';
import { isbnsOf, SUBJECT_TAGS } from '../records/record-summary';

/** As `record_search_word.kind` has them. A cancelled ISBN is found by a search, but matches no import. */
export const WORD_KINDS = { title: 'T', author: 'A', subject: 'S', isbn: 'I', cancelledIsbn: 'Z' };

const MAX_WORD_LENGTH = 64;
const MAX_WORDS_OF_A_KIND = 500;
const MAX_TERMS = 8;
const UNSPACED_RUN = 8;

const SOURCES: [kind: string, tags: string[], codes: string][] = [
  [WORD_KINDS.title, ['245', '246'], 'abknp'],
  [WORD_KINDS.title, ['130', '240', '440', '490', '730', '740', '830'], 'a'],
  [WORD_KINDS.author, ['100', '110', '111', '700', '710', '711'], 'abq'],
  [WORD_KINDS.author, ['245'], 'c'],
  [WORD_KINDS.subject, SUBJECT_TAGS, 'abtvxyz'],
];

const BETWEEN_WORDS = /[\s,;:/–—]+|--/;
const WRITTEN_WITHOUT_SPACES =
  /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;

function wordOf(text: string): string {
  const word = looseKey(text);
  const most = WRITTEN_WITHOUT_SPACES.test(word) ? UNSPACED_RUN : MAX_WORD_LENGTH;
  return word.length > most ? [...word].slice(0, most).join('') : word;
}

/** "L'été" is found by "lete" and by "ete", and Chinese from any character on. */
function wordsIn(text: string): string[] {
  return text.split(BETWEEN_WORDS).flatMap((token) => {
    if (!WRITTEN_WITHOUT_SPACES.test(token))
      return [...new Set([token, ...token.split(/['’.-]/)])].map(wordOf);
    const letters = [...looseKey(token)];
    return letters.map((_letter, at) => letters.slice(at, at + UNSPACED_RUN).join(''));
  });
}

/** The words by whose beginnings a record is found. */
export function searchWordsOf(record: MarcRecord): [kind: string, word: string][] {
  const words = new Map([
    [WORD_KINDS.isbn, isbnsOf(record).flatMap(formsOf).map(wordOf)],
    [WORD_KINDS.cancelledIsbn, isbnsOf(record, 'z').flatMap(formsOf).map(wordOf)],
  ]);
  // An 880 is the field that its $6 names, in the original script.
  const fields = dataFields(record).map((field) =>
    field.tag === '880' ? { ...field, tag: subfieldValues(field, '6').join().slice(0, 3) } : field,
  );
  for (const [kind, tags, codes] of SOURCES) {
    const texts = fields.flatMap((field) =>
      tags.includes(field.tag) ? subfieldValues(field, codes) : [],
    );
    words.set(kind, (words.get(kind) ?? []).concat(texts.flatMap(wordsIn)));
  }
  return [...words].flatMap(([kind, all]) =>
    [...new Set(all)]
      .filter(Boolean)
      .slice(0, MAX_WORDS_OF_A_KIND)
      .map((word): [string, string] => [kind, word]),
  );
}

/** A LIKE pattern for each word of a search. */
export function searchPatternsOf(search: string): string[] {
  const isbn = isbnIn(search);
  const long = isbn && toIsbn13(isbn);
  if (long) return [long];
  const terms = [...new Set(search.split(BETWEEN_WORDS).map(wordOf))]
    .filter(Boolean)
    .slice(0, MAX_TERMS);
  // One or two letters begin a large part of any catalogue, so alone they count as whole words.
  const isVague = terms.every((term) => /^\w{1,2}$/.test(term));
  return terms.map((term) => (isVague ? term : `${term}%`));
}
