export interface TableOptions {
  /** The user's corrections. What is left out is detected. */
  encoding?: string | null;
  delimiter?: string | null;
  headerLine?: number | null;
  sheet?: string | null;
  /** Helps to find the header under a title, the delimiter, and the sheet. */
  isKnownHeader?: (text: string) => boolean;
  maxRows: number;
}

export interface TableFormat {
  kind: 'text' | 'xlsx';
  encoding: string | null;
  encodingGuessed: boolean;
  delimiter: string | null;
  headerLine: number;
  sheet: string | null;
  sheets: string[];
}

export interface TableRow {
  /** The physical line, or sheet row, on which the row starts, counting from 1. */
  line: number;
  /** Not padded: there may be fewer cells than the header has. */
  cells: string[];
  /** Why the row can't be used. Its cells may then be in the wrong columns. Quotes no cell. */
  problem?: string;
  /** How many cells the file has past the header's last, blank ones included. Absent if none. */
  surplus?: number;
}

export interface Table {
  format: TableFormat;
  header: string[];
  warnings: string[];
  /** Yields 1000 rows at a time, the last time maybe fewer. Each call starts from the top. */
  rows(): AsyncIterable<TableRow[]>;
}

export type TableErrorCode =
  | 'EMPTY_FILE'
  | 'UNSUPPORTED_FILE'
  | 'PASSWORD_PROTECTED'
  | 'DAMAGED_FILE'
  | 'UNKNOWN_ENCODING'
  | 'INVALID_DELIMITER'
  | 'INVALID_HEADER'
  | 'SHEET_NOT_FOUND'
  | 'TOO_MANY_ROWS'
  | 'TOO_MANY_COLUMNS'
  | 'LINE_TOO_LONG'
  | 'WORKBOOK_TOO_LARGE';

/** The file can't be read. The message names the cause and the fix. */
export class TableError extends Error {
  override readonly name = 'TableError';

  constructor(
    readonly code: TableErrorCode,
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
