import { strToU8, zipSync } from 'fflate';

/** Text goes into the shared strings. `xml` is what follows `<c r="A1"`, up to the closing tag. */
export type TestCell =
  string | number | null | { value: number; format: string | number } | { xml: string };

export interface TestSheet {
  name?: string;
  hidden?: boolean;
  rows: TestCell[][];
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const escape = (text: string) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

const root = (name: string, content: string) =>
  `<?xml version="1.0" encoding="UTF-8"?><${name} xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${RELATIONS}">${content}</${name}>`;

const relations = (links: string[][]) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${links
    .map(
      ([kind, target], id) =>
        `<Relationship Id="rId${id}" Type="${RELATIONS}/${kind}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

export function zip(files: Record<string, string>, level: 0 | 6 = 6): Buffer {
  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2020-01-01' }));
}

/** The parts of a workbook of up to 26 columns, for a test to change before it zips them. */
export function workbookParts(sheets: TestSheet[], from1904 = false): Record<string, string> {
  const strings: string[] = [];
  const formats: (string | number)[] = [0];
  const cellXml = (cell: NonNullable<TestCell>) => {
    if (typeof cell === 'string') return `t="s"><v>${strings.push(cell) - 1}</v>`;
    if (typeof cell === 'number') return `><v>${cell}</v>`;
    if ('xml' in cell) return cell.xml;
    if (!formats.includes(cell.format)) formats.push(cell.format);
    return `s="${formats.indexOf(cell.format)}"><v>${cell.value}</v>`;
  };
  const rowXml = (cells: TestCell[], index: number) =>
    `<row r="${index + 1}">${cells
      .map((cell, column) =>
        cell === null
          ? ''
          : `<c r="${String.fromCharCode(65 + column)}${index + 1}" ${cellXml(cell)}</c>`,
      )
      .join('')}</row>`;
  const sheetParts = sheets.map(({ rows }, id) => [
    `xl/worksheets/sheet${id}.xml`,
    root('worksheet', `<sheetData>${rows.map(rowXml).join('')}</sheetData>`),
  ]);
  const sheetList = sheets.map(
    ({ name = 'Sheet1', hidden }, id) =>
      `<sheet name="${escape(name)}" sheetId="${id + 1}" state="${hidden ? 'hidden' : 'visible'}" r:id="rId${id}"/>`,
  );
  const codes = formats.map((code, id) =>
    typeof code === 'string' ? `<numFmt numFmtId="${164 + id}" formatCode="${escape(code)}"/>` : '',
  );
  const styles = formats.map(
    (code, id) => `<xf numFmtId="${typeof code === 'string' ? 164 + id : code}"/>`,
  );
  return {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': root(
      'workbook',
      `<workbookPr date1904="${Number(from1904)}"/><sheets>${sheetList.join('')}</sheets>`,
    ),
    'xl/_rels/workbook.xml.rels': relations([
      ...sheets.map((_, id) => ['worksheet', `worksheets/sheet${id}.xml`]),
      ['sharedStrings', 'sharedStrings.xml'],
      ['styles', '/xl/styles.xml'],
    ]),
    'xl/sharedStrings.xml': root(
      'sst',
      strings.map((text) => `<si><t>${escape(text)}</t></si>`).join(''),
    ),
    'xl/styles.xml': root(
      'styleSheet',
      `<numFmts>${codes.join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join('')}</cellXfs>`,
    ),
    ...Object.fromEntries(sheetParts),
  };
}

export const workbook = (sheets: TestSheet[], from1904 = false) =>
  zip(workbookParts(sheets, from1904));
