import { guardFormula, trim } from '../cell';
import { splitCells } from './split-cells';

function quoteIf(special: RegExp, text: string): string {
  return special.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One RFC 4180 line, in which nothing runs as a formula. `openTable` reads it back exactly. */
export function csvLine(cells: readonly string[]): string {
  // Some spreadsheets also split at semicolons and tabs, which would start an unguarded cell.
  return `${cells.map((cell) => quoteIf(/[",;\t\r\n]/, guardFormula(cell))).join(',')}\r\n`;
}

/** Splits a cell that is itself a CSV line. Empty items keep their place; a blank cell has none. */
export function splitList(
  cell: string,
): { ok: true; items: string[] } | { ok: false; message: string } {
  if (trim(cell) === '') return { ok: true, items: [] };
  const { cells, badQuoteAt } = splitCells(cell, ',', false);
  if (badQuoteAt < 0) return { ok: true, items: cells.map(trim) };
  return {
    ok: false,
    message: `Item ${badQuoteAt + 1} of the list starts with a quotation mark (") but does not end with one. Put the whole item in quotes, with a comma before the next.`,
  };
}

export function joinList(items: readonly string[]): string {
  return items.map((item) => quoteIf(/[",\r\n]/, item)).join(',');
}
