import { isBlank } from '../cell';

const QUOTE = 0x22;

export interface SplitLine {
  cells: string[];
  /** The first cell whose opening quote is not properly closed, or -1. It is read as unquoted. */
  badQuoteAt: number;
  /** The line ends inside quotes, and the last cell holds the text so far. */
  open: boolean;
}

/** Splits one line. A quote is special only at the start of a cell; anywhere else it is data. */
export function splitCells(line: string, delimiter: string, mayGoOn: boolean): SplitLine {
  const cells: string[] = [];
  let badQuoteAt = -1;
  for (let start = 0; start <= line.length;) {
    const first = skipBlanks(line, start, delimiter);
    if (first < line.length && line.charCodeAt(first) === QUOTE) {
      const close = closingQuote(line, first + 1);
      if (close < 0 && mayGoOn) {
        cells.push(unescapeQuotes(line.slice(first + 1)));
        return { cells, badQuoteAt, open: true };
      }
      const after = close < 0 ? first : skipBlanks(line, close + 1, delimiter);
      if (after === line.length || line[after] === delimiter) {
        cells.push(unescapeQuotes(line.slice(first + 1, close)));
        start = after + 1;
        continue;
      }
      if (badQuoteAt < 0) badQuoteAt = cells.length;
    }
    const next = line.indexOf(delimiter, start);
    const end = next < 0 ? line.length : next;
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  return { cells, badQuoteAt, open: false };
}

function skipBlanks(line: string, from: number, delimiter: string): number {
  let at = from;
  while (at < line.length && isBlank(line.charCodeAt(at)) && line[at] !== delimiter) at++;
  return at;
}

function closingQuote(line: string, from: number): number {
  let at = line.indexOf('"', from);
  while (at >= 0 && line[at + 1] === '"') at = line.indexOf('"', at + 2);
  return at;
}

function unescapeQuotes(text: string): string {
  return text.includes('"') ? text.replaceAll('""', '"') : text;
}
