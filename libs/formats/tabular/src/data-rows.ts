import { usedWidth } from './cell';
import { formatCount, TABLE_LIMITS } from './limits';
import { TableError, type TableRow } from './table';

const CHUNK_ROWS = 1000;

export interface DataLayout {
  header: string[];
  headerLine: number;
  maxRows: number;
  /** What to do about a row that is wider than the header. */
  surplusAdvice: string;
}

/** Turns a file's non-blank rows into the checked rows below its header, in even chunks. */
export async function* dataRows(
  batches: AsyncIterable<TableRow[]>,
  layout: DataLayout,
): AsyncGenerator<TableRow[]> {
  const names = layout.header.map((name) => name.toLowerCase());
  let chunk: TableRow[] = [];
  let count = 0;
  for await (const batch of batches) {
    for (const row of batch) {
      if (row.line <= layout.headerLine || repeatsHeader(row.cells, names)) continue;
      if (++count > layout.maxRows) throw tooManyRows(layout.maxRows, row.line);
      checkSize(row, layout);
      if (chunk.push(row) === CHUNK_ROWS) {
        yield chunk;
        chunk = [];
      }
    }
  }
  if (chunk.length > 0) yield chunk;
}

function repeatsHeader(cells: string[], names: string[]): boolean {
  return (
    usedWidth(cells) === names.length &&
    names.every((name, column) => cells[column].toLowerCase() === name)
  );
}

function checkSize(row: TableRow, { header, surplusAdvice }: DataLayout): void {
  if (row.cells.length > header.length) {
    row.surplus = row.cells.length - header.length;
    const width = Math.max(usedWidth(row.cells), header.length);
    row.cells = row.cells.slice(0, Math.min(width, TABLE_LIMITS.columns));
    if (width > header.length) {
      row.problem ??= `This row has ${formatCount(width)} cells, but the header has only ${header.length}. ${surplusAdvice}`;
    }
  }
  const long = row.cells.findIndex((cell) => cell.length > TABLE_LIMITS.cellCharacters);
  if (long >= 0) {
    row.problem ??= `The value in column ${long + 1} is longer than the limit of ${formatCount(TABLE_LIMITS.cellCharacters)} characters. Shorten it.`;
  }
}

export function tooManyRows(maxRows: number, line: number): TableError {
  return new TableError(
    'TOO_MANY_ROWS',
    `The file has more than the limit of ${formatCount(maxRows)} rows. Split it into smaller files.`,
    line,
  );
}
