import {
  normaliseText,
  ok,
  quoted,
  refuseAll,
  type Result,
  type UserError,
  userError,
} from '@carrel/core';
import { ArticleFormat, type ArticleRequest, ArticleRequestState } from './article-request.entity';

const MAX_LENGTH = 1000;
const MAX_LINKS_LENGTH = 4000;

/** What finds an article, under the names that ArticleRequestsMandatoryFields has for them. */
export const CITATION = {
  title: 'articleTitle',
  author: 'author',
  volume: 'volume',
  issue: 'issue',
  date: 'issueDate',
  pages: 'pages',
  chapters: 'chapters',
} as const;

const TEXT_FIELDS = [...Object.values(CITATION), 'patronNote'] as const;
export const WISH_FIELDS = [...TEXT_FIELDS, 'format', 'wantsContents'] as const;

type Wish = Pick<ArticleRequest, (typeof WISH_FIELDS)[number]>;
type Update = Partial<Pick<ArticleRequest, 'state' | 'staffNote' | 'links' | 'cancellationReason'>>;

export interface ArticleSettings {
  /** The first is the default. */
  formats: ArticleFormat[];
  requiredFields: (typeof CITATION)[keyof typeof CITATION][];
}

const tidied = (text: string | null | undefined): string | null =>
  normaliseText(text ?? '') || null;

function lengthErrors(field: string, text: string | null | undefined, max: number): UserError[] {
  return text && text.length > max
    ? [userError('TOO_LONG', `Use at most ${max.toLocaleString('en')} characters.`, field)]
    : [];
}

export function checkedWish(
  input: Partial<Wish>,
  { formats, requiredFields }: ArticleSettings,
): Result<Wish> {
  const wish = {
    ...Object.fromEntries(TEXT_FIELDS.map((field) => [field, tidied(input[field])])),
    format: input.format ?? formats[0],
    wantsContents: input.wantsContents ?? false,
  } as Wish;
  const errors = TEXT_FIELDS.flatMap((field) => lengthErrors(field, wish[field], MAX_LENGTH));
  for (const [name, field] of Object.entries(CITATION)) {
    if (requiredFields.includes(field) && !wish[field])
      errors.push(userError('REQUIRED', `Give the ${name}.`, field));
  }
  const saysWhat = wish.wantsContents || Object.values(CITATION).some((field) => wish[field]);
  if (!saysWhat && errors.length === 0)
    errors.push(
      userError('REQUIRED', 'Say what to copy: a title, pages or chapters.', 'articleTitle'),
    );
  if (!formats.includes(wish.format))
    errors.push(userError('INVALID', 'The library does not supply this format.', 'format'));
  return errors.length > 0 ? refuseAll(errors) : ok(wish);
}

export const isEnd = (state: ArticleRequestState): boolean =>
  state === ArticleRequestState.COMPLETED || state === ArticleRequestState.CANCELLED;

const isWebAddress = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);

/** The values to write. A field that is left out stays. */
export function checkedUpdate(request: ArticleRequest, input: Update): Result<Update> {
  const textOf = (field: Exclude<keyof Update, 'state'>): string | null =>
    input[field] === undefined ? request[field] : tidied(input[field]);
  const state = input.state ?? request.state;
  const links = textOf('links')?.split(/\s+/) ?? [];
  const values = {
    state,
    staffNote: textOf('staffNote'),
    links: links.join(' ') || null,
    cancellationReason:
      state === ArticleRequestState.CANCELLED ? textOf('cancellationReason') : null,
  };
  const errors = [
    ...lengthErrors('staffNote', values.staffNote, MAX_LENGTH),
    ...lengthErrors('cancellationReason', values.cancellationReason, MAX_LENGTH),
    ...lengthErrors('links', values.links, MAX_LINKS_LENGTH),
  ];
  const order = Object.values(ArticleRequestState);
  if (order.indexOf(state) < order.indexOf(request.state))
    errors.push(userError('INVALID', "A request can't go back to an earlier state.", 'state'));
  const odd = input.links === undefined ? undefined : links.find((link) => !isWebAddress(link));
  if (odd)
    errors.push(
      userError('INVALID', `${quoted(odd)} does not start with https:// or http://.`, 'links'),
    );
  const isScanDone =
    state === ArticleRequestState.COMPLETED && request.format === ArticleFormat.SCAN;
  if (isScanDone && links.length === 0)
    errors.push(
      userError('REQUIRED', 'Give the address at which the patron gets the scan.', 'links'),
    );
  return errors.length > 0 ? refuseAll(errors) : ok(values);
}
