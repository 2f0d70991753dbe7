import { csvText } from '@carrel/core';
import { writeXlsx } from '@carrel/tabular';
import { type Cell, type ReportColumn } from '../running/report-columns';
import { withoutMarkup } from './cell-links';

export const RESULT_FORMATS = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

export type ResultFormat = keyof typeof RESULT_FORMATS;

type Parts = AsyncIterable<Cell[][]> | Iterable<Cell[][]>;

const SHEET_KINDS = {
  TEXT: 'text',
  NUMBER: 'number',
  DATE: 'date',
  DATE_TIME: 'dateTime',
} as const;

/** A result as a file, a piece at a time. A link leaves its words. */
export function resultFile(
  { columns, buildsMarkup }: { columns: ReportColumn[]; buildsMarkup: boolean },
  parts: Parts,
  format: ResultFormat,
): AsyncIterable<string | Uint8Array> {
  async function* texts(heading: string[][] = []): AsyncIterable<string[][]> {
    yield heading;
    for await (const rows of parts)
      yield rows.map((row) =>
        (buildsMarkup ? withoutMarkup(row).cells : row).map((cell) => String(cell ?? '')),
      );
  }
  return format === 'csv'
    ? csvText(texts([columns.map(({ name }) => name)]))
    : writeXlsx(
        columns.map(({ name, kind }) => ({ name, kind: SHEET_KINDS[kind] })),
        texts(),
      );
}
