import iconv from 'iconv-lite';
import { readRange, type ByteSource } from '../byte-source';
import { dataRows } from '../data-rows';
import { refuseUnlessPlainText } from '../file-kind';
import { columnNames, missingHeader, SAMPLE_ROWS, skippedLinesWarnings } from '../header';
import { TABLE_LIMITS } from '../limits';
import type { Table, TableOptions, TableRow } from '../table';
import { delimiterName, findLayout } from './delimiter';
import { detectEncoding, type TextEncoding } from './detect-encoding';
import { guessedEncodingWarning } from './encoding-warning';
import { readLines } from './lines';
import { RowParser } from './row-parser';

const START_BYTES = 8192;

export async function openTextTable(source: ByteSource, options: TableOptions): Promise<Table> {
  const encoding = await plainTextEncoding(source, options);
  const top = await topLines(readLines(source, encoding, options.headerLine ?? 1));
  const { delimiter, sample, header: found } = findLayout(top, options);
  if (!found) throw missingHeader(options.headerLine);
  const header = columnNames(found.row);
  const headerLine = found.row.line;

  async function* allRows(): AsyncGenerator<TableRow[]> {
    const syntax = { delimiter, width: header.length, isGarbled: encoding.isGarbled };
    const parser = new RowParser(syntax, headerLine);
    for await (const lines of readLines(source, encoding, headerLine)) {
      yield parser.push(lines, false);
    }
    yield parser.push([], true);
  }
  const surplusAdvice = `A value with a ${delimiterName(delimiter)} in it needs quotes (") around it.`;
  const rows = (maxRows: number): AsyncIterable<TableRow[]> =>
    dataRows(allRows(), { header, headerLine, maxRows, surplusAdvice });

  const warnings = skippedLinesWarnings(sample, found.row);
  if (encoding.warning) warnings.push(encoding.warning);
  if (encoding.guessed) {
    // Under column names that nobody knows, any column could hold passwords.
    const quotable = options.isKnownHeader && found.known === 0 ? [] : rows(Infinity);
    warnings.push(await guessedEncodingWarning(encoding.name, header, quotable));
  }
  return {
    format: {
      kind: 'text',
      encoding: encoding.name,
      encodingGuessed: encoding.guessed,
      delimiter,
      headerLine,
      sheet: null,
      sheets: [],
    },
    header,
    warnings,
    rows: () => rows(options.maxRows),
  };
}

/** Every row that is not blank, from the first line on. */
export async function* allTextRows(
  source: ByteSource,
  options: TableOptions,
): AsyncGenerator<TableRow[]> {
  const encoding = await plainTextEncoding(source, options);
  const { delimiter, sample } = findLayout(await topLines(readLines(source, encoding, 1)), options);
  // The sample leaves out a first line that only names the delimiter.
  const firstLine = sample[0]?.line ?? 1;
  const parser = new RowParser({ delimiter }, firstLine);
  for await (const lines of readLines(source, encoding, firstLine)) yield parser.push(lines, false);
  yield parser.push([], true);
}

async function plainTextEncoding(source: ByteSource, options: TableOptions): Promise<TextEncoding> {
  const start = await readRange(source, 0, START_BYTES);
  const encoding = await detectEncoding(source, start, options.encoding);
  refuseUnlessPlainText(iconv.decode(start.subarray(encoding.markBytes), encoding.name));
  return encoding;
}

/** Enough lines to find the header in. */
async function topLines(batches: AsyncIterable<string[]>): Promise<string[]> {
  const top: string[] = [];
  let filled = 0;
  let characters = 0;
  for await (const lines of batches) {
    for (const line of lines) {
      top.push(line);
      characters += line.length + 1;
      if (/[^\s,;|"]/.test(line)) filled++;
      if (filled === 2 * SAMPLE_ROWS || characters > TABLE_LIMITS.lineCharacters) return top;
    }
  }
  return top;
}
