import { asData, asMarkup, SafeHtml, unmarked } from '@carrel/template-toolkit';
import sanitizeHtml from 'sanitize-html';
import { todayIn } from './dates';
import type { TemplateData, TemplateEnvironment, TemplateObject, TemplateValue } from './template';

export function variablesOf(data: TemplateData, environment: TemplateEnvironment): TemplateObject {
  return {
    today: todayIn(environment),
    librarian: environment.librarian,
    ...data.substitute,
    ...data.variables,
  };
}

/** The words of some HTML, for a message in plain text. */
export function wordsOf(html: string): string {
  const lines = html.replace(/<br\s*\/?>\n?|<\/(?:p|div|li|tr|h[1-6])>\n?/gi, '\n');
  return sanitizeHtml(lines, { allowedTags: [], allowedAttributes: {} })
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&')
    .trim();
}

export function printedHtml({ html }: SafeHtml, isHtml: boolean): string {
  return isHtml ? asMarkup(asData(html)) : asData(wordsOf(html));
}

/** A value as it is printed. Lists and objects print nothing. */
export function printed(value: TemplateValue, isHtml: boolean): string {
  if (typeof value === 'string') return asData(value);
  if (value instanceof SafeHtml) return printedHtml(value, isHtml);
  if (typeof value === 'boolean') return value ? '1' : '0';
  return typeof value === 'number' ? String(value) : '';
}

export function rowWith(
  rows: readonly TemplateObject[],
  column: string,
  code: string,
): TemplateObject | undefined {
  const wanted = unmarked(code);
  return rows.find((row) => row[column] === wanted);
}

export function libraryName({ libraries }: TemplateEnvironment, code: string): string {
  return printed(rowWith(libraries, 'branchcode', code)?.branchname, false);
}

export function itemTypeName({ itemTypes }: TemplateEnvironment, code: string): string {
  return printed(rowWith(itemTypes, 'itemtype', code)?.description, false);
}

/** The code itself if it is not known. */
export function authorisedValueName(
  { authorisedValues }: TemplateEnvironment,
  category: string,
  code: string,
  isPublic: boolean,
): string {
  const wanted = unmarked(code);
  const row = authorisedValues.find(
    (value) => value.category === category && value.authorised_value === wanted,
  );
  return printed((isPublic && row?.lib_opac) || row?.lib, false) || code;
}

/** Undefined for a preference that templates may not read. */
export function preferenceValue(
  { preferences }: TemplateEnvironment,
  name: string,
): string | undefined {
  const wanted = name.toLowerCase();
  const known = Object.keys(preferences).find((other) => other.toLowerCase() === wanted);
  return known === undefined ? undefined : asData(preferences[known]);
}

export function unreadablePreference(name: string): string {
  return `Templates can't read the preference "${name}", so it prints nothing.`;
}

/**
 * Cataloguers end a title or an author with a mark that leads on to the next field. A question
 * mark, a bracket or a quote belongs to the title, and stays.
 */
export function withoutClosingMark(text: string): string {
  const endsInEntity = text.endsWith(';') && /&#?\w+;$/.test(unmarked(text.slice(-10)));
  if (endsInEntity) return text;
  return text.replace(/[.,;:/\\、。，；：،؛–—-]$/, '');
}
