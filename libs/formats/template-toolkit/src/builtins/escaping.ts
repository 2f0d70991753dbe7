import { asMarkup, escapeHtml, unmarked } from '../markup';
import { percentEncode } from '../perl/strings';
import type { Context } from '../running/values';

/** In HTML it is enough to call the text data, since all data is escaped at the end. */
export function html(text: string, { isHtml }: Context): string {
  return isHtml ? unmarked(text) : escapeHtml(unmarked(text));
}

export function xml(text: string, context: Context): string {
  return html(text, context).replaceAll("'", asMarkup('&apos;'));
}

export function htmlEntities(text: string, context: Context): string {
  return html(text, context).replace(/[^\s -~\ufdd0-\ufdef]|\u00a0|'/gu, (character) =>
    asMarkup(`&#${character.codePointAt(0)};`),
  );
}

export function uri(text: string): string {
  return percentEncode(unmarked(text), /[^\w.~-]+/g);
}

export function url(text: string): string {
  return percentEncode(unmarked(text), /[^\w.~;/?:@&=+$,-]+/g);
}
