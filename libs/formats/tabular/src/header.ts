import { usedWidth } from './cell';
import { formatCount, TABLE_LIMITS } from './limits';
import { TableError, type TableOptions, type TableRow } from './table';

/** How many rows from the top are looked at to find the header. */
export const SAMPLE_ROWS = 100;

export interface HeaderMatch {
  row: TableRow;
  /** How many of its cells the caller knows as column names. */
  known: number;
}

const countFilled = (row: TableRow): number => row.cells.filter(Boolean).length;
const isComment = (row: TableRow): boolean => /^(#|\/\/)./.test(row.cells[0]);
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * Picks the header among the first non-blank rows: the row with the most known names, or else the
 * first that is about as wide as the data, which a title is not.
 */
export function findHeader(
  sample: TableRow[],
  { headerLine, isKnownHeader }: Pick<TableOptions, 'headerLine' | 'isKnownHeader'>,
): HeaderMatch | null {
  const match = (row: TableRow): HeaderMatch => ({
    row,
    known: row.cells.slice(0, TABLE_LIMITS.columns).filter((cell) => cell && isKnownHeader?.(cell))
      .length,
  });
  if (headerLine != null) {
    const row = sample.find(({ line }) => line === headerLine);
    return row ? match(row) : null;
  }
  if (sample.length === 0) return null;

  const data = sample.slice(sample.length >> 1);
  const filled = median(data.map(countFilled));
  const width = median(data.map((row) => usedWidth(row.cells)));
  const isWideEnough = (row: TableRow): boolean =>
    countFilled(row) >= filled * 0.7 ||
    (countFilled(row) > filled / 2 && usedWidth(row.cells) >= width);
  const rank = ({ row, known }: HeaderMatch): number => known - (isComment(row) ? 0.5 : 0);

  return sample
    .map(match)
    .filter(({ row, known }) => known >= 2 || isWideEnough(row))
    .reduce((best, next) => (rank(next) > rank(best) ? next : best));
}

export function missingHeader(headerLine: number | null | undefined): TableError {
  if (headerLine == null) {
    return new TableError(
      'EMPTY_FILE',
      'The file is empty. It needs a line of column names, with the rows below it.',
    );
  }
  return new TableError(
    'INVALID_HEADER',
    `There is nothing on line ${headerLine}. Choose the line that holds the column names.`,
    headerLine,
  );
}

export function columnNames({ line, cells, problem }: TableRow): string[] {
  if (problem) {
    throw new TableError(
      'INVALID_HEADER',
      `The column names on line ${line} can't be read. ${problem}`,
      line,
    );
  }
  const width = usedWidth(cells);
  if (width > TABLE_LIMITS.columns) {
    throw new TableError(
      'TOO_MANY_COLUMNS',
      `The file has ${formatCount(width)} columns, and the limit is ${formatCount(TABLE_LIMITS.columns)}. Delete the columns that you don't need.`,
      line,
    );
  }
  return cells.slice(0, width);
}

export function skippedLinesWarnings(sample: TableRow[], header: TableRow): string[] {
  if (sample[0].line === header.line) return [];
  return [`The column names were found on line ${header.line}. What is above them is left out.`];
}
