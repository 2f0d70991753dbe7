import type { Dates, RowOf } from '@carrel/web';
import type { ReportResultFieldsFragment, ReportRowsQuery } from './generated/result';

export type ResultRow = RowOf<ReportRowsQuery>;
export type ResultColumn = ReportResultFieldsFragment['columns'][0];

export interface CellPart {
  text: string;
  url?: string;
}

const PAGES: Partial<Record<string, string>> = {
  PATRON_ID: '/staff/patrons/',
  RECORD_ID: '/staff/catalog/records/',
};

/** A cell as stretches of text, some of them links: the report's own, or to what an id names. */
export function partsOf(
  row: ResultRow,
  index: number,
  { kind, role }: ResultColumn,
  dates: Dates,
): CellPart[] {
  const text = row.cells[index] ?? '';
  const page = PAGES[role ?? ''];
  if (page && /^\d+$/.test(text)) return [{ text, url: page + text }];
  if (kind === 'DATE' || kind === 'DATE_TIME')
    return [{ text: dates.day(text.slice(0, 10)) + text.slice(10, 16) }];
  const parts: CellPart[] = [];
  let done = 0;
  for (const { start, end, url } of row.links.filter(({ column }) => column === index)) {
    parts.push({ text: text.slice(done, start) }, { text: text.slice(start, end), url });
    done = end;
  }
  return [...parts, { text: text.slice(done) }];
}
