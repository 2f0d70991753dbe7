import { looseKey, normaliseText, ok, refuse, type Result } from '@carrel/core';
import { type ByteSource, readList, TableError } from '@carrel/tabular';
import type { QuoteDraft } from './quote.entity';

const MAX_ROWS = 10_000;
const SOURCE_NAMES = ['source', 'author'];
const TEXT_NAMES = ['text', 'quote', 'quotation'];
const SPLIT = 'The row had more than two columns, which have been joined. Check the text.';
const GARBLED = 'A character could not be read. Check the row.';

export type QuoteRow = Omit<QuoteDraft, 'isDuplicate'>;

function doubtAbout(cells: string[], width: number): string | null {
  if (cells.length > width) return SPLIT;
  return cells.some((cell) => /\ufffd|[^\P{Cc}\s]/u.test(cell)) ? GARBLED : null;
}

/** Source and text, in that order unless a row of column names says otherwise. */
export async function readQuotes(file: ByteSource): Promise<Result<QuoteRow[]>> {
  const isKnownHeader = (name: string): boolean =>
    [...SOURCE_NAMES, ...TEXT_NAMES].includes(looseKey(name));
  try {
    const named = await readList(file, { isKnownHeader, maxRows: MAX_ROWS });
    const [source, text] = [SOURCE_NAMES, TEXT_NAMES].map(
      (names) => named.header?.findIndex((name) => names.includes(looseKey(name))) ?? -1,
    );
    const isNamed = source >= 0 && text >= 0;
    // One such word alone, as in a quote whose source is "Author", names no columns.
    const { rows } =
      isNamed || !named.header
        ? named
        : await readList(file, { isKnownHeader: () => false, maxRows: MAX_ROWS });
    if (rows.length === 0) return refuse('EMPTY_FILE', 'The file has no quotes.', 'uploadId');
    if (rows.every(({ cells }) => cells.length < 2)) {
      const message = 'The file has one column. It needs two: the source, and then the text.';
      return refuse('INVALID', message, 'uploadId');
    }
    // A sheet's table need not start in its first column.
    const widest = Math.max(...rows.map(({ cells }) => cells.length));
    const margin = Math.min(widest - 2, ...rows.map(({ cells }) => cells.findIndex(Boolean)));
    const width = isNamed ? (named.header?.length ?? 2) : margin + 2;
    const [sourceAt, textAt] = isNamed ? [source, text] : [margin, margin + 1];
    return ok(
      rows.map(({ line, cells, problem }) => ({
        line,
        source: normaliseText(cells[sourceAt] ?? ''),
        text: normaliseText([cells[textAt] ?? '', ...cells.slice(width)].join(', ')),
        problem: problem ?? doubtAbout(cells, width),
      })),
    );
  } catch (error) {
    if (error instanceof TableError) return refuse(error.code, error.message, 'uploadId');
    throw error;
  }
}
