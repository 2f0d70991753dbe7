import { BatchRefusal, codeKey, groupBy, quoted } from '@carrel/core';
import { bytesSource, readList, splitList, type TableRow } from '@carrel/tabular';
import { kindOfHeader } from '../selection/code-file';
import { PHOTO_LIMITS } from './photo-limits';
import type { ZipEntry } from './photo-zip';

/** A picture and the card it is meant for, or why a line or a file has no such pair. */
export interface PhotoLink {
  /** In the link file. */
  line: number | null;
  cardNumber: string;
  fileName: string;
  entry?: ZipEntry;
  /** Makes the row fail. */
  problem?: string;
  /** Makes the row be skipped. */
  whyLeftOut?: string;
}

export interface PhotoLinks {
  links: PhotoLink[];
  notes: string[];
}

const LINK_FILE = /^(data|id)link(\.(txt|csv|rtf))+$/i;
const PICTURE = /\.(jpe?g|jfif|png|gif|webp|hei[cf]|bmp|tiff?)$/i;

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** The card number that a picture is named after. */
export function stemOf(path: string): string {
  return nameOf(path).replace(PICTURE, '').replace(PICTURE, '');
}

/** Pairs a zip's pictures with cards: by its link files or, with none, by the pictures' names. */
export async function linksIn(entries: ZipEntry[]): Promise<PhotoLinks> {
  const linkFiles = entries.filter(({ path }) => LINK_FILE.test(nameOf(path)));
  const files = entries.filter((entry) => !linkFiles.includes(entry));
  if (linkFiles.length === 0) return linksByName(files);
  const finder = new FileFinder(files);
  const links: PhotoLink[] = [];
  for (const linkFile of linkFiles) {
    for (const row of await rowsOf(linkFile))
      links.push(linkOf(row, folderOf(linkFile.path), finder));
    if (links.length > PHOTO_LIMITS.entries)
      throw new BatchRefusal(
        'TOO_MANY_ROWS',
        `The link files have more than the limit of ${PHOTO_LIMITS.entries.toLocaleString('en')} lines.`,
      );
  }
  const used = new Set(links.map(({ entry }) => entry));
  const unused = files
    .filter((entry) => !used.has(entry))
    .map((entry) => leftOut(entry, 'The link file does not name it.'));
  return {
    links: [...links, ...unused],
    notes: [
      `Pictures are matched to cards by ${linkFiles
        .slice(0, 5)
        .map(({ path }) => quoted(path))
        .join(' and ')}.`,
    ],
  };
}

function linksByName(files: ZipEntry[]): PhotoLinks {
  if (!files.some(({ path }) => PICTURE.test(path)))
    throw new BatchRefusal('NO_PICTURES', 'The zip holds no pictures.');
  return {
    links: files.map((entry) =>
      PICTURE.test(entry.path)
        ? { line: null, cardNumber: stemOf(entry.path), fileName: entry.path, entry }
        : leftOut(entry, 'It is not a picture.'),
    ),
    notes: [
      "The zip has no DATALINK.TXT or IDLINK.TXT, so each picture's name is taken as its card number.",
    ],
  };
}

function leftOut({ path }: ZipEntry, whyLeftOut: string): PhotoLink {
  return { line: null, cardNumber: '', fileName: path, whyLeftOut };
}

async function rowsOf({ path, read }: ZipEntry): Promise<TableRow[]> {
  const name = quoted(nameOf(path));
  const bytes = await read(PHOTO_LIMITS.linkFileBytes);
  if (!bytes.ok)
    throw new BatchRefusal('DAMAGED_FILE', `${name} can't be read. ${bytes.errors[0].message}`);
  if (bytes.value.toString('latin1', 0, 16).includes('{\\rtf')) {
    throw new BatchRefusal(
      'RTF_LINK_FILE',
      `${name} is an RTF (rich text) document, not plain text. Save it as plain text (in TextEdit: Format, Make Plain Text), and zip it again.`,
    );
  }
  const isKnownHeader = (text: string): boolean => kindOfHeader(text) === 'CARD_NUMBER';
  const { header, rows } = await readList(bytesSource(bytes.value), {
    isKnownHeader,
    maxRows: PHOTO_LIMITS.entries,
  });
  if (rows.length === 0)
    throw new BatchRefusal(
      'EMPTY_FILE',
      `${name} is empty. Each line needs a card number, a comma or tab, and a file name.`,
    );
  const cardColumn = header?.findIndex(isKnownHeader) ?? 0;
  return rows.map((row) => ({ ...row, cells: cardFirst(cellsOf(row), cardColumn) }));
}

/** A file may have commas on some lines and tabs on others. */
function cellsOf({ cells }: TableRow): string[] {
  if (cells.length !== 1) return cells;
  const split = splitList(cells[0].replace(/\t+|;/, ','));
  return split.ok ? split.items : cells;
}

function cardFirst(cells: string[], cardColumn: number): string[] {
  const isSwapped =
    cardColumn === 0 && cells.length === 2 && PICTURE.test(cells[0]) && !PICTURE.test(cells[1]);
  const index = isSwapped ? 1 : cardColumn;
  return [cells[index] ?? '', ...cells.filter((cell, at) => cell && at !== index)];
}

function linkOf({ line, cells }: TableRow, folder: string, finder: FileFinder): PhotoLink {
  const [cardNumber, ...others] = cells;
  if (others.length === 0)
    return {
      line,
      cardNumber,
      fileName: '',
      problem: 'The line needs a card number, a comma or tab, and a file name.',
    };
  // An unquoted name may have a comma in it, and a spreadsheet may have more columns.
  const names = [
    others.join(', '),
    others.join(','),
    ...others.filter((cell) => PICTURE.test(cell)),
  ];
  const fileName = names.find((name) => finder.find(name, folder).length > 0) ?? names[0];
  const found = finder.find(fileName, folder);
  if (found.length === 1) return { line, cardNumber, fileName, entry: found[0] };
  const problem =
    found.length === 0
      ? `The zip has no file ${quoted(fileName)}.`
      : `The zip has several files called ${quoted(fileName)}. Give its folder too.`;
  return { line, cardNumber, fileName, problem };
}

class FileFinder {
  private readonly byPath: Map<string, ZipEntry[]>;
  private readonly byName: Map<string, ZipEntry[]>;
  private readonly byStem: Map<string, ZipEntry[]>;

  constructor(files: ZipEntry[]) {
    this.byPath = groupBy(files, ({ path }) => codeKey(path));
    this.byName = groupBy(files, ({ path }) => codeKey(nameOf(path)));
    this.byStem = groupBy(files, ({ path }) => codeKey(stemOf(path)));
  }

  /** Beside the link file first, then anywhere, and then without its ending, which Windows hides. */
  find(given: string, folder: string): ZipEntry[] {
    const path = given.replaceAll('\\', '/');
    const name = codeKey(nameOf(path));
    const found =
      this.byPath.get(codeKey(folder + path)) ??
      this.byPath.get(codeKey(path)) ??
      this.byName.get(name) ??
      this.byStem.get(name) ??
      [];
    const exact = found.filter((entry) => nameOf(entry.path) === nameOf(path));
    return exact.length === 1 ? exact : found;
  }
}
