import { bytesSource, openTable } from '..';
import { read } from '../testing/read';
import { workbook, workbookParts, zip, type TestCell } from '../testing/workbook';

const PATRONS = [
  ['card', 'surname'],
  ['001', 'Müller'],
];
const withCell = (cell: TestCell, from1904 = false) =>
  read(
    workbook(
      [
        {
          rows: [
            ['card', 'notes'],
            [1, cell],
            [2, 'next'],
          ],
        },
      ],
      from1904,
    ),
  );

describe('cells', () => {
  it.each<[string, TestCell, string]>([
    ['shared text', ' Zoe\u0308 & <Co> ', 'Zoë & <Co>'],
    ['escapes', 'a_x000D_\nb_x005F_x000D_', 'a\nb_x000D_'],
    ['a guarded formula from a CSV file', "'+44 20", '+44 20'],
    [
      'rich text',
      { xml: 't="inlineStr"><is><r><t>森</t></r> <r><t>川</t></r><rPh><t>もり</t></rPh></is>' },
      '森川',
    ],
    ['a boolean', { xml: 't="b"><v>1</v>' }, 'TRUE'],
    ['a text formula', { xml: 't="str"><f>A1&amp;"x"</f><v>1x</v>' }, '1x'],
    ['a number formula', { xml: '><f>0.1+0.2</f><v>0.30000000000000004</v>' }, '0.3'],
    ['a long number', { xml: '><v>2.9E+13</v>' }, '29000000000000'],
    ['15 digits', 999_999_999_999_999, '999999999999999'],
    ['16 digits', 2_900_000_000_001_230, '2.90000000000123E+15'],
    ['zero padding', { value: 412, format: '00000' }, '00412'],
    ['more digits than padding', { value: 123456, format: '000' }, '123456'],
    ['a postal code', { value: 21340001, format: '00000\\-0000' }, '02134-0001'],
    ['money', { value: 5, format: '[Red]0.00 "days"' }, '5'],
    ['a built-in date', { value: 39449, format: 14 }, '2008-01-02'],
    ['a custom date', { value: 39449, format: '[$-409]d\\-mmm\\-yy;@' }, '2008-01-02'],
    ['a date with a time', { value: 39449.5, format: 22 }, '2008-01-02 12:00:00'],
    ['a date just short of midnight', { value: 39448.999999999, format: 14 }, '2008-01-02'],
    ['early 1900', { value: 1, format: 14 }, '1900-01-01'],
    ['a number that is no date', { value: -1, format: 14 }, '-1'],
    ['the last date', { value: 2958465, format: 14 }, '9999-12-31'],
    ['a time', { value: 0.75, format: 'h:mm AM/PM' }, '18:00:00'],
    ['an ISO cell', { xml: 't="d"><v>2008-01-02T00:00:00Z</v>' }, '2008-01-02'],
  ])('%s', async (_name, cell, text) => {
    expect((await withCell(cell)).rows[0]).toEqual({ line: 2, cells: ['1', text] });
  });

  it('counts from 1904 where the workbook does', async () => {
    expect((await withCell({ value: 37987, format: 14 }, true)).cells[0][1]).toBe('2008-01-02');
  });

  it.each([
    ['t="e"><f>1/0</f><v>#DIV/0!</v>', /B2 .* error/],
    ['><f>A1</f><v/>', /B2 .* never calculated/],
  ])('fails the row of %s alone', async (xml, cause) => {
    const { rows } = await withCell({ xml });
    expect(rows.map((row) => row.problem)).toEqual([expect.stringMatching(cause), undefined]);
  });
});

describe('sheets', () => {
  const book = workbook([
    { name: 'Old', hidden: true, rows: PATRONS },
    { name: 'Cover', rows: [['Notes'], ['Sent in May']] },
    {
      name: 'Autumn',
      rows: [
        ['New patrons'],
        [],
        [null, 'card', null, 'city'],
        [' '],
        [null, 7],
        [null, 8, null, null, 'x'],
      ],
    },
    { name: 'Spring', rows: PATRONS },
    { name: 'Blank', rows: [] },
  ]);

  it('takes the first visible one with a known header, and names the others', async () => {
    expect(await read(book, { pieceSize: 50 })).toMatchObject({
      format: {
        kind: 'xlsx',
        sheet: 'Autumn',
        headerLine: 3,
        sheets: ['Old', 'Cover', 'Autumn', 'Spring', 'Blank'],
      },
      header: ['', 'card', '', 'city'],
      rows: [
        { line: 5, cells: ['', '7'] },
        { line: 6, problem: expect.stringContaining('5 cells') },
      ],
      warnings: [expect.stringContaining('line 3'), expect.stringMatching(/"Cover", "Spring"\.$/)],
    });
  });

  it('takes corrections', async () => {
    expect((await read(book, { sheet: 'spring', headerLine: 2 })).header).toEqual(PATRONS[1]);
    await expect(read(book, { sheet: 'Winter' })).rejects.toMatchObject({
      code: 'SHEET_NOT_FOUND',
    });
    await expect(read(book, { sheet: 'Blank' })).rejects.toMatchObject({ code: 'EMPTY_FILE' });
  });
});

describe('the container', () => {
  const parts = workbookParts([{ rows: PATRONS }]);

  it.each([
    [
      'namespace prefixes',
      (xml: string) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x='),
    ],
    ['no cell references', (xml: string) => xml.replace(/ r="\w+"/g, '')],
    ['indenting and a byte order mark', (xml: string) => `\ufeff${xml.replaceAll('><', '>\n  <')}`],
  ])('may have %s', async (_name, change) => {
    const changed = Object.entries(parts).map(([path, xml]) => [path, change(xml)]);
    const { rows } = await read(zip(Object.fromEntries(changed)));
    expect(rows).toEqual([{ line: 2, cells: PATRONS[1] }]);
  });

  it('is refused when a changed byte still makes good XML', async () => {
    const file = zip(parts, 0);
    file.write('9', file.indexOf('001</t>'));
    await expect(read(file)).rejects.toMatchObject({ code: 'DAMAGED_FILE' });
  });

  it('is refused when it unpacks to more than the limit', async () => {
    const file = zip(parts);
    file.writeUInt32LE(2 ** 31, file.lastIndexOf('PK\x01\x02') + 24);
    await expect(read(file)).rejects.toThrow('1,024 MB when unpacked');
  });

  it('does not blame the file when its storage fails', async () => {
    const source = bytesSource(zip(parts));
    const table = await openTable(source, { maxRows: 10 });
    const working = source.read;
    source.read = async function* (start = 0, end = 0) {
      if (end - start > 30) throw new Error('Connection lost');
      yield* working(start, end);
    };
    await expect(table.rows()[Symbol.asyncIterator]().next()).rejects.toThrow('Connection lost');
  });
});
