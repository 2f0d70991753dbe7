import { Zip, ZipDeflate } from 'fflate';

export interface SheetColumn {
  name: string;
  kind: 'text' | 'number' | 'date' | 'dateTime';
}

const LONGEST_CELL = 32_767;
// Excel keeps 15 digits, and would round a longer number.
const EXACT_NUMBER = /^-?(?=[\d.]{1,15}$)\d+(\.\d+)?$/;
const DAYS_BEFORE_1970 = 25_569;
const STYLES = { heading: 1, date: 2, dateTime: 3 };

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const FORMATS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${FORMATS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${FORMATS}/officeDocument/2006/relationships`;

const relationships = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${FORMATS}/package/2006/relationships">${Object.entries(targets)
    .map(
      ([type, target]) =>
        `<Relationship Id="${type}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
    )
    .join('')}</Relationships>`;

const contentType = (part: string, type: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const FIXED_PARTS = {
  '[Content_Types].xml': `<Types xmlns="${FORMATS}/package/2006/content-types">
    <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
    <Default Extension="xml" ContentType="application/xml"/>
    ${contentType('workbook', 'sheet.main')}${contentType('worksheets/sheet1', 'worksheet')}${contentType('styles', 'styles')}</Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({
    worksheet: 'worksheets/sheet1.xml',
    styles: 'styles.xml',
  }),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="Sheet1" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  'xl/styles.xml': `<styleSheet ${MAIN}>
    <fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
    <cellXfs count="4"><xf/><xf fontId="1" applyFont="1"/><xf numFmtId="14" applyNumberFormat="1"/><xf numFmtId="22" applyNumberFormat="1"/></cellXfs></styleSheet>`,
};

/** A workbook of one sheet, a piece at a time. Text is stored as text, so none of it runs as a formula. */
export async function* writeXlsx(
  columns: SheetColumn[],
  parts: AsyncIterable<string[][]> | Iterable<string[][]>,
): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  const open = (name: string): ZipDeflate => {
    const file = new ZipDeflate(name, { level: 2 });
    zip.add(file);
    return file;
  };
  for (const [name, xml] of Object.entries(FIXED_PARTS))
    open(name).push(Buffer.from(HEAD + xml), true);
  const sheet = open('xl/worksheets/sheet1.xml');
  sheet.push(
    Buffer.from(`${HEAD}<worksheet ${MAIN}>
      <sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>
      <cols><col min="1" max="${columns.length}" width="18" customWidth="1"/></cols>
      <sheetData><row>${columns.map(({ name }) => textCell(name, STYLES.heading)).join('')}</row>`),
  );
  for await (const rows of parts) {
    const xml = rows.map(
      (row) => `<row>${row.map((text, at) => cellOf(text, columns[at])).join('')}</row>`,
    );
    if (xml.length > 0) sheet.push(Buffer.from(xml.join('')));
    yield* ready.splice(0);
  }
  sheet.push(Buffer.from('</sheetData></worksheet>'), true);
  zip.end();
  yield* ready;
}

function cellOf(text: string, { kind }: SheetColumn): string {
  if (text === '') return '<c/>';
  if (kind === 'text') return textCell(text);
  if (kind === 'number') return EXACT_NUMBER.test(text) ? `<c><v>${text}</v></c>` : textCell(text);
  const instant = Date.parse(kind === 'date' ? text : `${text.replace(' ', 'T')}Z`);
  // Excel has no days before 1900, and miscounts those before that March.
  return isNaN(instant) || text < '1900-03'
    ? textCell(text)
    : `<c s="${STYLES[kind]}"><v>${instant / 86_400_000 + DAYS_BEFORE_1970}</v></c>`;
}

function textCell(text: string, style = 0): string {
  const escaped = text
    .slice(0, LONGEST_CELL)
    .replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')
    .replace(/[^\t\n\r\u0020-\ufffd\u{10000}-\u{10ffff}]/gu, '')
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<c t="inlineStr"${style ? ` s="${style}"` : ''}><is><t xml:space="preserve">${escaped}</t></is></c>`;
}
