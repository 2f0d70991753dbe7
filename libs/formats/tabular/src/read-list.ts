import type { ByteSource } from './byte-source';
import { usedWidth } from './cell';
import { tooManyRows } from './data-rows';
import { fileKind } from './file-kind';
import { findHeader, SAMPLE_ROWS } from './header';
import type { TableOptions, TableRow } from './table';
import { allTextRows } from './text/text-table';
import { allSheetRows } from './xlsx/xlsx-table';

export type ListOptions = Required<Pick<TableOptions, 'isKnownHeader' | 'maxRows'>>;

export interface ListFile {
  /** Null unless a row near the top has a column name that the caller knows. */
  header: string[] | null;
  /** Without trailing blank cells. */
  rows: TableRow[];
}

/** No list is this wide, and a file that is held in memory must not be. */
const MAX_CELLS = 5_000_000;

/** Reads a file that need not have column names, such as card numbers one to a line. */
export async function readList(source: ByteSource, options: ListOptions): Promise<ListFile> {
  const read = (await fileKind(source)) === 'zip' ? allSheetRows : allTextRows;
  const rows: TableRow[] = [];
  let cellCount = 0;
  for await (const batch of read(source, options)) {
    for (const row of batch) {
      const cells = row.cells.slice(0, usedWidth(row.cells));
      cellCount += cells.length;
      rows.push({ ...row, cells });
      if (rows.length > options.maxRows + SAMPLE_ROWS) throw tooManyRows(options.maxRows, row.line);
      if (cellCount > MAX_CELLS) throw tooManyRows(rows.length - 1, row.line);
    }
  }
  const found = findHeader(rows.slice(0, SAMPLE_ROWS), options);
  const header = found?.known ? found.row : null;
  const headerText = header?.cells.join('\n');
  const data = header
    ? rows.filter(({ line, cells }) => line > header.line && cells.join('\n') !== headerText)
    : rows;
  if (data.length > options.maxRows) throw tooManyRows(options.maxRows, data[options.maxRows].line);
  return { header: header?.cells ?? null, rows: data };
}
