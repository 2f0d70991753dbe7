import {
  codeErrors,
  foldText,
  formatCount,
  type LocalDate,
  normaliseText,
  quoted,
  type UserError,
  userError,
} from '@carrel/core';
import { type ContentEntry, ContentStatus, type ContentTextInput } from './content-entry.entity';
import { LOCATIONS } from './locations';

export const DEFAULT_LANGUAGE = 'default';
export const MAX_SOURCE_LENGTH = 200_000;
const MAX_TITLE_LENGTH = 250;
const MAX_TEXTS = 50;
const LANGUAGE_TAG = /^[a-z]{2,3}(-[a-z0-9]{2,8}){0,2}$/i;

export function statusOf(
  { publishedOn, expiresOn }: Pick<ContentEntry, 'publishedOn' | 'expiresOn'>,
  today: LocalDate,
): ContentStatus {
  if (publishedOn > today) return ContentStatus.SCHEDULED;
  return expiresOn && expiresOn < today ? ContentStatus.EXPIRED : ContentStatus.LIVE;
}

/** The same, as conditions on the alias `node`. */
export const STATUS_SQL: Record<ContentStatus, string> = {
  SCHEDULED: 'node.publishedOn > :today',
  LIVE: '(node.publishedOn <= :today AND COALESCE(node.expiresOn, :today) >= :today)',
  EXPIRED: 'node.expiresOn < :today',
};

export function entryErrors(entry: ContentEntry): UserError[] {
  const { kind, code, location, publishedOn, expiresOn, position } = entry;
  const errors = codeErrors(code);
  if (location && !LOCATIONS[kind].some(({ value }) => value === location)) {
    const message = `${quoted(location)} is not a display location for this kind of entry.`;
    errors.push(userError('INVALID', message, 'location'));
  }
  if (expiresOn && expiresOn < publishedOn)
    errors.push(userError('INVALID', 'It would expire before it is published.', 'expiresOn'));
  if (position && position < 0)
    errors.push(userError('INVALID', 'Give 0 for the top, or a higher number.', 'position'));
  return errors;
}

export function tidiedText({ language, title, source }: ContentTextInput): ContentTextInput {
  const tag = language.trim().replaceAll('_', '-');
  return {
    language: tag.toLowerCase() === DEFAULT_LANGUAGE ? DEFAULT_LANGUAGE : tag,
    title: normaliseText(title),
    source: normaliseText(source),
  };
}

export function textErrors(texts: ContentTextInput[]): UserError[] {
  if (texts.length > MAX_TEXTS)
    return [userError('TOO_MANY', `An entry can have at most ${MAX_TEXTS} languages.`, 'texts')];
  const languages = texts.map(({ language }) => language.toLowerCase());
  const errors: UserError[] = [];
  if (!languages.includes(DEFAULT_LANGUAGE))
    errors.push(userError('REQUIRED', 'A text in the default language is required.', 'texts'));
  for (const [index, { language, title, source }] of texts.entries()) {
    const fault = (field: string, code: string, message: string): unknown =>
      errors.push(userError(code, message, `texts.${index}.${field}`));
    if (language !== DEFAULT_LANGUAGE && !LANGUAGE_TAG.test(language))
      fault('language', 'INVALID', `${quoted(language)} is not a language code such as fr-CA.`);
    else if (languages.indexOf(languages[index]) < index)
      fault('language', 'TAKEN', `There are two texts in ${quoted(language)}.`);
    if (!title) fault('title', 'REQUIRED', 'Title is required.');
    if (title.length > MAX_TITLE_LENGTH)
      fault('title', 'TOO_LONG', `Title can have at most ${MAX_TITLE_LENGTH} characters.`);
    if (source.length > MAX_SOURCE_LENGTH) fault('source', 'TOO_LONG', SOURCE_TOO_LONG);
  }
  return errors;
}

export const SOURCE_TOO_LONG = `The text can have at most ${formatCount(MAX_SOURCE_LENGTH)} characters. Upload a large picture, and link to it.`;

/** "Café hours!" gives "cafe-hours". */
export function codeFrom(title: string): string {
  const words = foldText(title).match(/[\p{L}\p{N}]+/gu) ?? ['entry'];
  return [...words.join('-')].slice(0, 45).join('').replace(/-$/, '');
}

/** The text in the first of the languages that there is one in. fr-CA makes do with fr, and fr with fr-CA. */
export function textIn<Text extends { language: string }>(
  texts: Text[],
  languages: (string | null | undefined)[],
): Text | undefined {
  const find = (matches: (tag: string) => boolean): Text | undefined =>
    texts.find(({ language }) => matches(language.toLowerCase()));
  for (const language of [...languages, DEFAULT_LANGUAGE]) {
    const wanted = language?.toLowerCase().replaceAll('_', '-');
    const base = wanted?.split('-')[0];
    const found =
      find((tag) => tag === wanted) ??
      find((tag) => tag === base) ??
      find((tag) => tag.split('-')[0] === base);
    if (found) return found;
  }
  return undefined;
}
