import { posix } from 'node:path';
import type { ByteSource } from '../byte-source';
import { refuseZip } from '../file-kind';
import { formatCount, TABLE_LIMITS } from '../limits';
import { workbookTooLarge } from './errors';
import { builtInFormat, customFormat, type NumberFormat } from './number-format';
import { SharedStrings } from './shared-strings';
import { readXml } from './xml';
import { Zip } from './zip';

/** Far more styles, or parts, than a spreadsheet program allows. */
const LONGEST_LIST = 200_000;

export interface Sheet {
  name: string;
  path: string;
  isVisible: boolean;
}

export interface Workbook {
  zip: Zip;
  sheets: Sheet[];
  strings: SharedStrings;
  /** By style number. */
  formats: NumberFormat[];
  isFrom1904: boolean;
}

/** A link from one part of the file to another. */
interface Relation {
  kind: string;
  path: string;
}

export async function openWorkbook(source: ByteSource): Promise<Workbook> {
  const zip = await Zip.open(source);
  const path = findPart(await readRelations(zip, ''), 'officeDocument') ?? 'xl/workbook.xml';
  if (!zip.has(path) || !/workbook[^/]*\.xml$/i.test(path)) refuseZip(zip.paths);
  const relations = await readRelations(zip, path);

  const sheets: Sheet[] = [];
  let isFrom1904 = false;
  await readXml(zip.read(path), {
    open(name, attributes) {
      if (name === 'workbookPr') isFrom1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.get(id ?? '');
      if (relation?.kind !== 'worksheet') return;
      const isVisible = (attributes.state ?? 'visible') === 'visible';
      sheets.push({ name: attributes.name ?? '', path: relation.path, isVisible });
      if (sheets.length > TABLE_LIMITS.sheets)
        throw workbookTooLarge(`${TABLE_LIMITS.sheets} sheets`);
    },
  });

  const strings = new SharedStrings();
  const stringsPath = findPart(relations, 'sharedStrings');
  if (stringsPath && zip.has(stringsPath)) await strings.load(zip.read(stringsPath));
  const stylesPath = findPart(relations, 'styles');
  const formats = stylesPath && zip.has(stylesPath) ? await readFormats(zip.read(stylesPath)) : [];
  return { zip, sheets, strings, formats, isFrom1904 };
}

function findPart(relations: Map<string, Relation>, kind: string): string | undefined {
  return [...relations.values()].find((relation) => relation.kind === kind)?.path;
}

async function readRelations(zip: Zip, owner: string): Promise<Map<string, Relation>> {
  const folder = posix.dirname(owner);
  const path = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`);
  const relations = new Map<string, Relation>();
  if (!zip.has(path)) return relations;
  await readXml(zip.read(path), {
    open(_name, { Id, Type, Target }) {
      if (!Id || !Type || !Target) return;
      const target = posix.resolve('/', folder, Target).slice(1);
      relations.set(Id, { kind: posix.basename(Type), path: target });
      checkListLength(relations.size, 'parts');
    },
  });
  return relations;
}

async function readFormats(styles: AsyncIterable<Buffer>): Promise<NumberFormat[]> {
  const custom = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let list = '';
  await readXml(styles, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (list === 'cellXfs' && name === 'xf') ids.push(Number(numFmtId));
      if (list === 'numFmts' && name === 'numFmt') {
        custom.set(Number(numFmtId), customFormat(formatCode.slice(0, 255)));
      }
      checkListLength(ids.length + custom.size, 'cell styles');
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return ids.map((id) => custom.get(id) ?? builtInFormat(id));
}

function checkListLength(length: number, what: string): void {
  if (length > LONGEST_LIST) throw workbookTooLarge(`${formatCount(LONGEST_LIST)} ${what}`);
}
