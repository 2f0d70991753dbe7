import { BatchRefusal, looseKey } from '@carrel/core';
import { type ByteSource, readList, type TableRow } from '@carrel/tabular';
import { HEADER_ALIASES } from '../import/columns/header-aliases';
import { MAX_SELECTED, PatronCodeKind } from './patron-selection';

export interface GivenCode {
  line: number;
  code: string;
}

/** What a file holds. Without column names, each of its columns might be the one. */
export interface CodeFile {
  kind: PatronCodeKind;
  columns: GivenCode[][];
  notes: string[];
}

const HEADERS: Record<PatronCodeKind, string> = {
  CARD_NUMBER: `cardnumber, cardnumbers, cards, barcodes, ${HEADER_ALIASES['cardnumber']}`,
  PATRON_ID: 'borrowernumber, borrowernumbers, patron id, patron ids, patron number',
};
const NOUNS = { CARD_NUMBER: 'card numbers', PATRON_ID: 'patron numbers' };
const KIND_BY_HEADER = new Map(
  Object.values(PatronCodeKind).flatMap((kind) =>
    HEADERS[kind].split(',').map((name) => [looseKey(name), kind] as const),
  ),
);
const COLUMNS_TRIED = 30;

export function kindOfHeader(text: string): PatronCodeKind | undefined {
  return KIND_BY_HEADER.get(looseKey(text));
}

export async function readCodeFile(source: ByteSource, wanted: PatronCodeKind): Promise<CodeFile> {
  const { header, rows } = await readList(source, {
    isKnownHeader: (text) => kindOfHeader(text) !== undefined,
    maxRows: MAX_SELECTED,
  });
  if (rows.length === 0) {
    throw new BatchRefusal('EMPTY_FILE', `The file has no ${NOUNS[wanted]}. Put one on each line.`);
  }
  return header
    ? namedColumn(header, rows, wanted)
    : { kind: wanted, ...unnamedColumns(rows, wanted) };
}

function namedColumn(header: string[], rows: TableRow[], wanted: PatronCodeKind): CodeFile {
  const kinds = header.map(kindOfHeader);
  const index = kinds.includes(wanted) ? kinds.indexOf(wanted) : kinds.findIndex(Boolean);
  const kind = kinds[index] ?? wanted;
  const isPlain = header.length === 1 && kind === wanted;
  return {
    kind,
    columns: [columnOf(header.length === 1 ? rows.map(withNumberWhole) : rows, index)],
    notes: isPlain ? [] : [`The column "${header[index]}" is read, as ${NOUNS[kind]}.`],
  };
}

function unnamedColumns(given: TableRow[], kind: PatronCodeKind): Omit<CodeFile, 'kind'> {
  const rows = given.map(withNumberWhole);
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  if (rows.length === 1) {
    const { line, cells } = rows[0];
    return { columns: [cells.filter(Boolean).map((code) => ({ line, code }))], notes: [] };
  }
  // Any small number is some patron's number, so there is no telling such a column by its values.
  const tried = kind === PatronCodeKind.PATRON_ID ? 1 : Math.min(width, COLUMNS_TRIED);
  return {
    columns: Array.from({ length: tried }, (_, index) => columnOf(rows, index)),
    notes: width > 1 && tried === 1 ? ['Only the first column is read.'] : [],
  };
}

/** 29,000,001 alone on a line is one number with thousands marks, and not three cells. */
function withNumberWhole(row: TableRow): TableRow {
  const joined = row.cells.join(',');
  return /^[1-9]\d{0,2}(,\d{3})+$/.test(joined) ? { ...row, cells: [joined] } : row;
}

function columnOf(rows: TableRow[], index: number): GivenCode[] {
  return rows.map(({ line, cells }) => ({ line, code: cells[index] ?? '' }));
}
