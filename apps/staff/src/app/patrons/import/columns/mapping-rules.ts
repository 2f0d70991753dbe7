import type { ColumnChoice, FileColumn, ValueChoice } from '../import-choices';

/** A value of a column that is replaced, or that needs to be. */
export interface ValueRow extends ValueChoice {
  /** In how many rows it was found. Zero if it was not looked for, or is not there. */
  count: number;
  isUnknown: boolean;
  isSuggested: boolean;
}

// Headers and values are compared as the server compares them.

export function isSameHeader(a: string, b: string): boolean {
  const key = (header: string): string => header.toLowerCase().replace(/[\s_]+/g, '');
  return key(a) === key(b);
}

export function isSameValue(a: string, b: string): boolean {
  const key = (text: string): string =>
    text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().replace(/\s+/g, ' ').trim();
  return key(a) === key(b);
}

/** Shows a choice at once, before the server has inspected the file with it. */
export function withChoice(column: FileColumn, choices: ColumnChoice[]): FileColumn {
  const choice = choices.find(({ header }) => isSameHeader(header, column.header));
  if (!choice) return column;
  const values = choice.target === column.target ? column.values : [];
  return { ...column, target: choice.target, basis: 'CHOSEN', values };
}

/** The other columns that fill the same target. */
export function rivalsOf(column: FileColumn, columns: FileColumn[]): FileColumn[] {
  return columns.filter((it) => it !== column && it.target && it.target === column.target);
}

/** The column's unknown values, then whatever else a person has chosen to replace in it. */
export function valueRowsOf({ target, values }: FileColumn, choices: ValueChoice[]): ValueRow[] {
  if (!target) return [];
  const chosen = choices.filter((choice) => choice.target === target);
  const unknown = values
    .filter(({ isKnown }) => !isKnown)
    .map(({ text, count, suggestion }): ValueRow => {
      const choice = chosen.find(({ from }) => isSameValue(from, text));
      const to = choice ? choice.to : suggestion;
      return { target, from: text, to, count, isUnknown: true, isSuggested: !choice && !!to };
    });
  const others = chosen
    .filter(({ from, to }) => to !== null && !unknown.some((it) => isSameValue(it.from, from)))
    .map((choice): ValueRow => {
      const count = values.find(({ text }) => isSameValue(text, choice.from))?.count ?? 0;
      return { ...choice, count, isUnknown: false, isSuggested: false };
    });
  return [...unknown, ...others];
}
