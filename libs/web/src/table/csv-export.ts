import { formatNumber } from '@angular/common';
import { inject, Injectable, LOCALE_ID } from '@angular/core';
import type { Failure } from '../api/failure';
import { Dates } from '../dates/dates';
import { Dialogs } from '../dialogs/dialogs';
import { Toasts } from '../dialogs/toasts';
import type { CellValue, Column } from './column';
import type { ListState } from './list-state';

export const CSV_ROW_LIMIT = 100_000;
const LARGEST_PAGE = 1000;

/** Saves every row of a list, as it is searched, filtered and sorted, as a CSV file. */
@Injectable({ providedIn: 'root' })
export class CsvExport {
  private readonly dates = inject(Dates);
  private readonly dialogs = inject(Dialogs);
  private readonly toasts = inject(Toasts);
  private readonly locale = inject(LOCALE_ID);

  async save<Row>(
    list: ListState<Row>,
    columns: Column<Row>[],
    onProgress: (share: number) => void,
  ): Promise<void> {
    const lines = [csvLine(columns.map(({ label }) => label))];
    try {
      const shown = list.data();
      const total = (shown?.isCounting ? await list.reader()(0, 0) : shown)?.totalCount ?? 0;
      if (total > CSV_ROW_LIMIT && !(await this.acceptsLimit(total))) return;
      for await (const rows of pagesOf(list)) {
        lines.push(...rows.map((row) => csvLine(columns.map((it) => this.cell(it, row)))));
        onProgress((lines.length - 1) / Math.min(total || 1, CSV_ROW_LIMIT));
      }
    } catch (failure) {
      return this.toasts.failed($localize`No file was saved. ${(failure as Failure).message}`);
    }
    // The byte order mark tells Excel that the file is UTF-8.
    download(`${list.id}-${this.dates.today()}.csv`, ['\uFEFF', ...lines]);
  }

  /** Dates are written as ISO, the one form that every spreadsheet reads the same way. */
  private cell<Row>(column: Column<Row>, row: Row): CellValue {
    const value = column.value(row);
    if (typeof value === 'boolean') return value ? $localize`Yes` : $localize`No`;
    if (column.format !== 'dateTime' || !value) return value;
    const { day, time } = this.dates.local(value);
    return `${day} ${time}`;
  }

  private acceptsLimit(total: number): Promise<boolean> {
    const [rows, limit] = [total, CSV_ROW_LIMIT].map((count) => formatNumber(count, this.locale));
    return this.dialogs.confirm({
      title: $localize`Too many rows for one file`,
      message: $localize`The list has ${rows} rows, and a file holds at most ${limit}. Narrow the list to get the others.`,
      action: $localize`Download the first ${limit}`,
    });
  }
}

async function* pagesOf<Row>(list: ListState<Row>): AsyncGenerator<Row[]> {
  const read = list.reader();
  let pageSize = LARGEST_PAGE;
  for (let offset = 0, end = 1; offset < end;) {
    try {
      const { nodes, totalCount } = await read(offset, Math.min(pageSize, CSV_ROW_LIMIT - offset));
      yield nodes;
      offset += pageSize;
      end = Math.min(totalCount, CSV_ROW_LIMIT);
    } catch (failure) {
      // Rows with lists inside them cost more than a full page is allowed to.
      if (!['COST', 'ANSWER_SIZE'].includes((failure as Failure).limit ?? '') || pageSize === 1)
        throw failure;
      pageSize = Math.ceil(pageSize / 2);
    }
  }
}

function csvLine(cells: CellValue[]): string {
  const texts = cells.map((cell) => {
    // A negative amount is no formula, and must still add up.
    const isFormula = /^(?!-\d+(\.\d+)?$)(\s*[=+\-@]|[\t\r])/.test(String(cell));
    const text = (isFormula ? "'" : '') + String(cell ?? '');
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${texts.join(',')}\r\n`;
}

function download(name: string, parts: string[]): void {
  const href = URL.createObjectURL(new Blob(parts, { type: 'text/csv' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
