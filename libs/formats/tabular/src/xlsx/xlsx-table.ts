import type { ByteSource } from '../byte-source';
import { dataRows } from '../data-rows';
import {
  columnNames,
  findHeader,
  missingHeader,
  SAMPLE_ROWS,
  skippedLinesWarnings,
} from '../header';
import { TableError, type Table, type TableOptions, type TableRow } from '../table';
import { sheetRows } from './sheet-rows';
import { openWorkbook, type Sheet, type Workbook } from './workbook';

// Workbooks are read here, and not by a package such as read-excel-file, which holds a whole sheet in
// memory and gives no cell's format. A card number's leading zeros may be in that format alone.

const SURPLUS_ADVICE = 'Give the extra column a name, or clear its cells.';

const listNames = (sheets: Sheet[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

export async function openXlsxTable(source: ByteSource, options: TableOptions): Promise<Table> {
  const workbook = await openWorkbook(source);
  const { sheet, others } = options.sheet
    ? { sheet: namedSheet(workbook, options.sheet), others: [] }
    : await chooseSheet(workbook, options);

  const sample = await topRows(workbook, sheet, options.headerLine ?? 1);
  const found = findHeader(sample, options);
  if (!found) throw options.headerLine ? missingHeader(options.headerLine) : emptySheet(sheet);
  const header = columnNames(found.row);
  const headerLine = found.row.line;

  const warnings = skippedLinesWarnings(sample, found.row);
  if (others.length > 0) {
    warnings.push(
      `Only the sheet "${sheet.name}" is read. There is also data in ${listNames(others)}.`,
    );
  }
  const layout = { header, headerLine, maxRows: options.maxRows, surplusAdvice: SURPLUS_ADVICE };
  return {
    format: {
      kind: 'xlsx',
      encoding: null,
      encodingGuessed: false,
      delimiter: null,
      headerLine,
      sheet: sheet.name,
      sheets: workbook.sheets.map(({ name }) => name),
    },
    header,
    warnings,
    rows: () => dataRows(sheetRows(workbook, sheet), layout),
  };
}

/** Every row that is not blank, of the sheet that a table would be read from. */
export async function* allSheetRows(
  source: ByteSource,
  options: TableOptions,
): AsyncGenerator<TableRow[]> {
  const workbook = await openWorkbook(source);
  yield* sheetRows(workbook, (await chooseSheet(workbook, options)).sheet);
}

function namedSheet({ sheets }: Workbook, wanted: string): Sheet {
  const key = (name: string): string => name.trim().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => key(name) === key(wanted));
  if (sheet) return sheet;
  throw new TableError(
    'SHEET_NOT_FOUND',
    `The workbook has no sheet "${wanted}". Choose one of ${listNames(sheets)}.`,
  );
}

/** The first visible sheet with a recognisable header, and the other visible ones with data. */
async function chooseSheet(
  workbook: Workbook,
  { isKnownHeader }: TableOptions,
): Promise<{ sheet: Sheet; others: Sheet[] }> {
  const filled: { sheet: Sheet; rank: number }[] = [];
  for (const sheet of workbook.sheets.filter(({ isVisible }) => isVisible)) {
    const header = findHeader(await topRows(workbook, sheet, 1), { isKnownHeader });
    if (!header) continue;
    // A cover sheet may have one known word on it, but seldom two side by side.
    filled.push({
      sheet,
      rank: Math.min(header.known, 2) * 2 + Number(header.row.cells.length > 1),
    });
  }
  if (filled.length === 0) throw missingHeader(null);
  const { sheet } = filled.reduce((best, next) => (next.rank > best.rank ? next : best));
  return { sheet, others: filled.map((each) => each.sheet).filter((other) => other !== sheet) };
}

async function topRows(workbook: Workbook, sheet: Sheet, firstLine: number): Promise<TableRow[]> {
  let top: TableRow[] = [];
  for await (const rows of sheetRows(workbook, sheet)) {
    top = top.concat(rows.filter(({ line }) => line >= firstLine));
    if (top.length >= SAMPLE_ROWS) break;
  }
  return top.slice(0, SAMPLE_ROWS);
}

function emptySheet({ name }: Sheet): TableError {
  return new TableError('EMPTY_FILE', `The sheet "${name}" is empty. Choose another sheet.`);
}
