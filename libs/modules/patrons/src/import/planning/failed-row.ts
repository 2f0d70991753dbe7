import { looseKey, Outcome, type PlannedRow, type Problem, PROBLEM_COLUMN } from '@carrel/core';
import { type DateOrder, readDate, type TableRow } from '@carrel/tabular';
import { listingOf } from '../../records/patron-record';
import type { Column } from '../columns/map-columns';

// A row that is far too short has lost its end, rather than slid.
const MAX_SLIDE_LEFT = 3;

/** A file of failed rows may fail again, and must not gather a column of reasons each time. */
export function keptColumns(columns: Column[]): Column[] {
  return columns.filter(({ header }) => looseKey(header) !== looseKey(PROBLEM_COLUMN));
}

/**
 * The failed rows alone might not prove the order of day and month that the whole file did. But a
 * row with a date in the other order stays as it was typed, since all its dates are in doubt.
 */
function withIsoDates(cells: string[], columns: Column[], order: DateOrder): string[] {
  const isDate = (cell: string, index: number): boolean =>
    Boolean(cell && columns[index]?.target?.isDate);
  const contradicts = (cell: string): boolean =>
    !readDate(cell, order).ok && readDate(cell, order === 'dmy' ? 'mdy' : 'dmy').ok;
  if (cells.filter(isDate).some(contradicts)) return cells;
  return cells.map((cell, index) => {
    const read = isDate(cell, index) ? readDate(cell, order) : null;
    return read?.ok ? read.date : cell;
  });
}

/**
 * A failed row as it is stored and shown, with nothing in it that may be a password. `slide` is how
 * many cells too many or too few it has, and so how far its password may be from its column.
 */
export function failedRow(
  row: TableRow,
  problems: Problem[],
  file: { columns: Column[]; order: DateOrder; slide: number },
): PlannedRow {
  const { columns, order, slide } = file;
  const secrets = columns.filter(({ isSecret }) => isSecret);
  const [left, right] = [Math.max(Math.min(slide, 0), -MAX_SLIDE_LEFT), Math.max(slide, 0)];
  const isHidden = (at: number): boolean =>
    secrets.some(({ index }) => at >= index + left && at <= index + right);

  const cells = (slide === 0 ? withIsoDates(row.cells, columns, order) : row.cells).map(
    (cell, index) => (isHidden(index) ? '' : cell),
  );
  const cellOf = (name: string): string | undefined =>
    cells[columns.find(({ target }) => target?.name === name)?.index ?? -1];
  const mayQuoteSecret = ({ column }: Problem): boolean =>
    columns.some(
      ({ header, index, isSecret }) => header === column && !isSecret && isHidden(index),
    );
  const shown = problems.filter((problem) => !mayQuoteSecret(problem));
  if (secrets.length > 0 && slide !== 0) {
    const message = `The row has too ${slide > 0 ? 'many' : 'few'} cells, so those that may hold its password are left blank.`;
    shown.push({ column: null, message });
  }
  const kept = new Set(keptColumns(columns));
  return {
    line: row.line,
    subjectId: null,
    label: listingOf({
      surname: cellOf('surname'),
      firstName: cellOf('firstname'),
      cardNumber: cellOf('cardnumber'),
    }),
    outcome: Outcome.FAILED,
    problems: shown.map(({ column, message }) => ({ column, message })),
    cells: cells.filter((_, index) => index >= columns.length || kept.has(columns[index])),
  };
}
