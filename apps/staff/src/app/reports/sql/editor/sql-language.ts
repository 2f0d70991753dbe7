import { autocompletion } from '@codemirror/autocomplete';
import { MariaSQL, sql } from '@codemirror/lang-sql';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, class: 'template-block' },
  { tag: tags.comment, class: 'template-markup' },
  { tag: [tags.string, tags.number], color: 'light-dark(#8a4b00, #f0b35a)' },
]);

/** Colours SQL, and completes the names of the views and their columns. */
export function sqlLanguage(tables: { name: string; columns: string[] }[]): Extension {
  const schema = Object.fromEntries(tables.map(({ name, columns }) => [name, columns]));
  // Enter stays a new line until a suggestion has been picked with the arrow keys.
  return [
    sql({ dialect: MariaSQL, schema, upperCaseKeywords: true }),
    autocompletion({ selectOnOpen: false }),
    syntaxHighlighting(COLOURS),
  ];
}
