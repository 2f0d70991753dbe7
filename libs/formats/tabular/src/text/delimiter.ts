import { usedWidth } from '../cell';
import { findHeader, SAMPLE_ROWS, type HeaderMatch } from '../header';
import { TableError, type TableOptions, type TableRow } from '../table';
import { RowParser } from './row-parser';

const NAMES = new Map([
  [',', 'comma'],
  [';', 'semicolon'],
  ['\t', 'tab'],
  ['|', 'pipe'],
]);
/** Excel's way of naming the delimiter, on the first line. */
const SEP_LINE = /^"?sep=([^"])"?[\s,;|]*$/i;

export interface TextLayout {
  delimiter: string;
  sample: TableRow[];
  header: HeaderMatch | null;
}

export const delimiterName = (delimiter: string): string =>
  NAMES.get(delimiter) ?? `"${delimiter}"`;

/** Tries each delimiter on the top of the file. `lines` starts at the chosen header line, if any. */
export function findLayout(lines: string[], options: TableOptions): TextLayout {
  const declared = SEP_LINE.exec(lines[0] ?? '')?.[1];
  const given = options.delimiter ? resolveDelimiter(options.delimiter) : declared;
  const body = declared ? lines.with(0, '') : lines;
  const layouts = (given ? [given] : [...NAMES.keys()]).map((delimiter) => {
    const parser = new RowParser({ delimiter }, options.headerLine ?? 1);
    const sample = parser.push(body, true).slice(0, SAMPLE_ROWS);
    return { delimiter, sample, header: findHeader(sample, options) };
  });
  // Lines of nothing but semicolons are an empty table, and not one column of semicolons.
  const empty = layouts.find(({ sample }) => sample.length === 0);
  return empty ?? layouts.reduce((best, next) => (fit(next) > fit(best) ? next : best));
}

/** Known column names count most, then rows as wide as the header, then the width itself. */
function fit({ sample, header }: TextLayout): number {
  if (!header) return -1;
  const { cells, problem } = header.row;
  const width = problem ? 0 : Math.min(usedWidth(cells), 999);
  const evenRows = width > 1 ? sample.filter((row) => row.cells.length === cells.length).length : 0;
  return header.known * 1e6 + evenRows * 1e3 + width;
}

function resolveDelimiter(given: string): string {
  const named = [...NAMES].find(([, name]) => name === given.toLowerCase())?.[0];
  const delimiter = given === '\\t' ? '\t' : (named ?? given);
  if (/^[^"\r\n\p{L}\p{N}]$/u.test(delimiter) && delimiter.length === 1) return delimiter;
  throw new TableError(
    'INVALID_DELIMITER',
    `"${given}" can't separate columns. Choose a comma, semicolon, tab or pipe.`,
  );
}
