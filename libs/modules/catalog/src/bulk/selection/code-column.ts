import { BatchRefusal, looseKey } from '@carrel/core';
import { type ByteSource, readList } from '@carrel/tabular';
import { type CatalogCodeKind, CODES, type GivenCodes, MAX_SELECTED } from './catalog-selection';

const isHeaderOf = (kind: CatalogCodeKind, text: string): boolean =>
  [CODES[kind].column, ...CODES[kind].aliases].some((name) =>
    [looseKey(name), `${looseKey(name)}s`].includes(looseKey(text)),
  );

/** Reads the column that is headed as one of the kinds, or else the first, as the first kind. */
export async function readCodeColumn(
  source: ByteSource,
  kinds: CatalogCodeKind[],
): Promise<GivenCodes> {
  const allKinds = Object.keys(CODES) as CatalogCodeKind[];
  const { header, rows } = await readList(source, {
    isKnownHeader: (text) => allKinds.some((kind) => isHeaderOf(kind, text)),
    maxRows: MAX_SELECTED,
  });
  const kind = kinds.find((each) => !header || header.some((text) => isHeaderOf(each, text)));
  if (!kind) {
    const names = kinds.map((each) => `"${CODES[each].column}"`).join(' or ');
    throw new BatchRefusal('MISSING_COLUMN', `The file has no column ${names}.`);
  }
  const nouns = `${CODES[kind].noun}s`;
  if (rows.length === 0)
    throw new BatchRefusal('EMPTY_FILE', `The file has no ${nouns}. Put one on each line.`);

  const lines = rows.map(({ line, cells }) => ({
    line,
    cells: (header?.length ?? 1) === 1 ? withNumberWhole(cells) : cells,
  }));
  if (!header && lines.length === 1) {
    const [{ line, cells }] = lines;
    return { kind, codes: cells.filter(Boolean).map((code) => ({ line, code })), notes: [] };
  }
  const index = header?.findIndex((text) => isHeaderOf(kind, text)) ?? 0;
  const which = header ? `The column "${header[index]}"` : 'The first column';
  const isPlain = kind === kinds[0] && lines.every(({ cells }) => cells.length <= 1);
  return {
    kind,
    codes: lines.map(({ line, cells }) => ({ line, code: cells[index] ?? '' })),
    notes: isPlain ? [] : [`${which} is read, as ${nouns}.`],
  };
}

/** 1,204 alone on a line is one number. Read as two cells, it would choose record 1. */
function withNumberWhole(cells: string[]): string[] {
  return /^[1-9]\d{0,2}(,\d{3})+$/.test(cells.join(',')) ? [cells.join('')] : cells;
}
