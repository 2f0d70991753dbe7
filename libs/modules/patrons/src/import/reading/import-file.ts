import { BatchRefusal, quoted } from '@carrel/core';
import {
  type ByteSource,
  type DateOrder,
  DateOrderEvidence,
  ENCODINGS,
  openTable,
  type Table,
  type TableRow,
} from '@carrel/tabular';
import { type Column, ColumnBasis, HeaderDictionary, mapColumns } from '../columns/map-columns';
import type { Target } from '../columns/targets';
import type { ImportSettings } from '../import-settings';

export const MAX_ROWS = 500_000;

export interface ImportFile {
  table: Table;
  columns: Column[];
}

export async function openImportFile(
  source: ByteSource,
  targets: Target[],
  settings: ImportSettings,
): Promise<ImportFile> {
  const dictionary = new HeaderDictionary(targets);
  const { encoding, delimiter, headerLine, sheet } = settings;
  const choices = settings.columns ?? [];
  const table = await openTable(source, {
    encoding,
    delimiter,
    headerLine,
    sheet,
    maxRows: MAX_ROWS,
    isKnownHeader: (text) =>
      dictionary.lookUp(text).target !== null || choices.some(({ header }) => header === text),
  });
  return { table, columns: mapColumns(table.header, dictionary, choices) };
}

/** How many cells a row has more, or fewer, than the header. */
function driftOf({ cells, surplus }: TableRow, { table }: ImportFile): number {
  return table.format.kind === 'text' ? (surplus ?? cells.length - table.header.length) : 0;
}

/** What has to be known about all the rows before the first is read. */
export class Survey {
  rowCount = 0;
  readonly dates = new DateOrderEvidence();
  private readonly drifts = new Map<number, number>();
  private usualDrift = 0;
  private shortRows = 0;
  private lastLine = 0;
  /** Whether some row spells out a blank last cell, and so a row that is short has lost something. */
  private padsRows = false;
  private readonly dateColumns: Column[];
  private emptyColumns: Column[];

  constructor(private readonly file: ImportFile) {
    this.dateColumns = file.columns.filter(({ target }) => target?.isDate);
    this.emptyColumns = file.columns;
  }

  add(rows: TableRow[]): void {
    this.rowCount += rows.length;
    this.emptyColumns = this.emptyColumns.filter(
      ({ index }) => !rows.some(({ cells }) => cells[index]),
    );
    for (const row of rows) {
      const drift = driftOf(row, this.file);
      const times = (this.drifts.get(drift) ?? 0) + 1;
      this.drifts.set(drift, times);
      if (
        times > (this.drifts.get(this.usualDrift) ?? 0) ||
        (drift === 0 && times === this.drifts.get(this.usualDrift))
      ) {
        this.usualDrift = drift;
      }
      if (drift < 0) this.shortRows++;
      this.padsRows ||= drift === 0 && row.cells.at(-1) === '';
      this.lastLine = row.line;
      for (const { index } of row.problem ? [] : this.dateColumns) {
        if (row.cells[index]) this.dates.add(row.cells[index], row.line);
      }
    }
  }

  isEmpty(column: Column): boolean {
    return this.emptyColumns.includes(column);
  }

  /**
   * Why a row's number of cells makes it unsafe to read, or null. Some programs leave out a row's
   * last blank cells, so a short row is doubted only where it could show a password or clear a value.
   */
  doubtAbout(row: TableRow, clearsOnBlank: boolean): string | null {
    const slide = this.slideOf(row);
    if (slide > 0)
      return 'This row has more cells than the others. A value with a comma in it needs quotes.';
    if (slide === 0 || driftOf(row, this.file) >= 0) return null;
    const hasSecrets = this.file.columns.some(({ isSecret }) => isSecret);
    const isCutOff = this.shortRows === 1 && row.line === this.lastLine && this.rowCount > 1;
    const isOdd = this.padsRows || this.shortRows * 2 < this.rowCount;
    return (hasSecrets && isOdd) || (clearsOnBlank && (this.padsRows || isCutOff))
      ? 'This row has fewer cells than the others. If none is missing, add its blank ones at the end.'
      : null;
  }

  /** Whether the row has more or fewer cells than most, so that its values may have slid sideways. */
  slideOf(row: TableRow): number {
    const drift = driftOf(row, this.file);
    const usual = this.usualDrift;
    // Blank cells at the end of every row are no slide. A row with a problem gets no such credit.
    return drift > 0 && usual > 0 && !row.problem ? drift - usual : drift;
  }
}

export interface DateDecision {
  order: DateOrder;
  /** Null if no date in the file depends on the order. */
  note: string | null;
}

const ORDER_NAMES = { dmy: 'day first', mdy: 'month first' };
const PREFERRED_ORDERS: Record<string, DateOrder | undefined> = {
  us: 'mdy',
  metric: 'dmy',
  dmydot: 'dmy',
};
const HOW_TO_CHOOSE = 'Choose the date order.';

export function preferredOrder(dateFormat: string): DateOrder | undefined {
  return PREFERRED_ORDERS[dateFormat];
}

/** Day and month order is decided once for a file: by the user, by its dates, or by the preference. */
export function decideDateOrder(
  { dmy, mdy, ambiguous }: DateOrderEvidence,
  chosen: DateOrder | null | undefined,
  dateFormat: string,
): DateDecision {
  const because = (order: DateOrder, why: string): DateDecision => ({
    order,
    note: dmy || mdy || ambiguous ? `Dates are read ${ORDER_NAMES[order]}, ${why}.` : null,
  });
  const cite = ({ text, line }: { text: string; line: number }): string =>
    `${quoted(text)} on line ${line}`;
  if (chosen) return because(chosen, 'as chosen');
  if (dmy && mdy) {
    const message = `The dates disagree: ${cite(dmy)} has the day first, and ${cite(mdy)} the month.`;
    throw new BatchRefusal('DATE_ORDER', `${message} ${HOW_TO_CHOOSE}`);
  }
  if (dmy) return because('dmy', `as ${cite(dmy)} shows`);
  if (mdy) return because('mdy', `as ${cite(mdy)} shows`);
  const preferred = preferredOrder(dateFormat);
  if (!preferred && ambiguous) {
    throw new BatchRefusal(
      'DATE_ORDER',
      `${cite(ambiguous)} can be read day or month first. ${HOW_TO_CHOOSE}`,
    );
  }
  return because(
    preferred ?? 'dmy',
    'as the dateformat preference says, since no date in the file settles it',
  );
}

const DELIMITER_NAMES: Record<string, string> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'pipes',
};

/** What was detected and assumed about the file, for a person to confirm. */
export function notesOn({ table, columns }: ImportFile, survey: Survey): string[] {
  const { kind, encoding, delimiter, sheet } = table.format;
  const encodingName = ENCODINGS.find(({ name }) => name === encoding)?.label ?? encoding;
  const readAs =
    kind === 'xlsx'
      ? `Read from the sheet ${quoted(sheet ?? '')}`
      : `Read as ${encodingName}, with ${DELIMITER_NAMES[delimiter ?? ','] ?? delimiter} between cells`;
  const withData = (basis: ColumnBasis): Column[] =>
    columns.filter((column) => column.basis === basis && !survey.isEmpty(column));
  const suggested = withData(ColumnBasis.SUGGESTED).map(
    ({ header, target }) => `${quoted(header)} as ${target?.name}`,
  );
  const unknown = withData(ColumnBasis.UNKNOWN).map(({ header }) => quoted(header));
  const bookkeeping = withData(ColumnBasis.BOOKKEEPING).map(({ header }) => quoted(header));
  return [
    `${readAs}.`,
    ...table.warnings,
    ...(suggested.length > 0
      ? [`Columns taken by their likely meaning: ${suggested.join(', ')}.`]
      : []),
    ...(unknown.length > 0
      ? [`Columns left out because no field is mapped to them: ${unknown.join(', ')}.`]
      : []),
    ...(bookkeeping.length > 0
      ? [`Columns left out because they hold no patron data: ${bookkeeping.join(', ')}.`]
      : []),
  ];
}
