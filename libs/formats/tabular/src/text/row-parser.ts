import { cleanCell, usedWidth } from '../cell';
import { TABLE_LIMITS } from '../limits';
import type { TableRow } from '../table';
import { splitCells } from './split-cells';

/** With fewer delimiters than this in it, a cell of several lines is likelier an address than rows. */
const DELIMITERS_OF_SWALLOWED_ROWS = 4;

export interface RowSyntax {
  delimiter: string;
  /** The header's width, once it is known. */
  width?: number;
  /** Finds the lines that were not decoded properly. */
  isGarbled?: (line: string) => boolean;
}

interface ParsedRow {
  cells: string[];
  lineCount: number;
  badQuoteAt: number;
}

/**
 * Turns physical lines into non-blank rows.
 *
 * It is written by hand because CSV libraries can't go back: at an unclosed quote, fast-csv gives
 * up on the file or takes the rows that follow into one cell. Here that row fails alone, and reading
 * goes on from its next line. It is also faster.
 */
export class RowParser {
  private waiting: string[] = [];

  constructor(
    private readonly syntax: RowSyntax,
    private nextLine: number,
  ) {}

  /** A row whose quotes are still open waits for more lines, unless these are the last. */
  push(more: string[], isLast: boolean): TableRow[] {
    const lines = this.waiting.concat(more);
    const { isGarbled } = this.syntax;
    const rows: TableRow[] = [];
    let at = 0;
    while (at < lines.length) {
      const parsed = this.parseRow(lines, at, isLast);
      if (!parsed) break;
      const row: TableRow = { line: this.nextLine + at, cells: parsed.cells.map(cleanCell) };
      if (parsed.badQuoteAt >= 0) {
        row.problem = `The value in column ${parsed.badQuoteAt + 1} starts with a quotation mark (") but does not end with one. Remove the mark or close it; inside a quoted value, write it twice ("").`;
      } else if (isGarbled && lines.slice(at, at + parsed.lineCount).some(isGarbled)) {
        row.problem =
          'This row has characters that are damaged, or in another encoding than the rest of the file. Type them again, and save the file as CSV UTF-8.';
      }
      if (usedWidth(row.cells) > 0) rows.push(row);
      at += parsed.lineCount;
    }
    this.waiting = lines.slice(at);
    this.nextLine += at;
    return rows;
  }

  private parseRow(lines: string[], first: number, isLast: boolean): ParsedRow | null {
    const { delimiter, width = TABLE_LIMITS.columns } = this.syntax;
    let part = splitCells(lines[first], delimiter, true);
    const { cells } = part;
    if (!part.open) return { cells, lineCount: 1, badQuoteAt: part.badQuoteAt };

    let next = first + 1;
    let length = lines[first].length;
    while (part.open && part.badQuoteAt < 0 && cells.length <= width) {
      if (next === lines.length && !isLast) return null;
      if (next === lines.length || length > TABLE_LIMITS.lineCharacters) break;
      length += lines[next].length + 1;
      part = splitCells(`"${lines[next++]}`, delimiter, true);
      cells[cells.length - 1] += `\n${part.cells[0]}`;
      for (const cell of part.cells.slice(1)) cells.push(cell);
    }
    const isClosed = !part.open && part.badQuoteAt < 0;
    if (isClosed && !this.areSeparateRows(lines.slice(first, next))) {
      return { cells, lineCount: next - first, badQuoteAt: -1 };
    }
    return { ...splitCells(lines[first], delimiter, false), lineCount: 1 };
  }

  /** A stray quote further down can close an open one by chance. Then each line is a full row. */
  private areSeparateRows(lines: string[]): boolean {
    const { delimiter, width } = this.syntax;
    if (width === undefined) return false;
    const widths = lines.filter(Boolean).map((line) => line.split(delimiter).length);
    if ((widths.length - 1) * (width - 1) < DELIMITERS_OF_SWALLOWED_ROWS) return false;
    // The last line is short if its quote really opens a cell that goes on below.
    const lastGoesOn =
      widths.length > 2 && splitCells(lines[lines.length - 1], delimiter, true).open;
    return (lastGoesOn ? widths.slice(0, -1) : widths).every((count) => count >= width);
  }
}
