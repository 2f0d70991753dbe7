import iconv from 'iconv-lite';
import { ENCODINGS } from '..';
import { read } from '../testing/read';

const tableOf = (names: string[]) => `card,surname\n${names.map((name) => `1,${name}\n`).join('')}`;
const surnames = (cells: string[][]) => cells.map((row) => row[1]);

describe.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('%s', (encoding) => {
  const names = ['Núñez', '𠮷田', 'Ветрова'];
  it.each(encoding.includes('32') ? [true] : [true, false])('with a mark: %s', async (addBOM) => {
    const table = await read(iconv.encode(tableOf(names), encoding, { addBOM }), { pieceSize: 3 });
    expect(table.rows).toEqual(names.map((name, at) => ({ line: at + 2, cells: ['1', name] })));
    expect(table).toMatchObject({ format: { encoding, encodingGuessed: false }, warnings: [] });
  });
});

describe('code pages', () => {
  it.each([
    ['windows-1252', 'Müller'],
    ['windows-1252', 'Søren Lefèvre José Núñez'],
    ['windows-1252', 'O’Brien d’Arc'],
    ['windows-1252', 'Þórsdóttir Guðmundur'],
    ['windows-1252', 'MÜLLER GARCÍA'],
    ['windows-1252', 'Conceição Šimek'],
    ['macintosh', 'Müller'],
    ['macintosh', 'José'],
    ['macintosh', 'Björn'],
    ['macintosh', 'García'],
    ['macintosh', 'Zoë Renée'],
    ['cp850', 'Müller José Núñez'],
    ['windows-1250', 'Wróblewska Łucja'],
    ['windows-1250', 'Černík Dvořák'],
    ['windows-1250', 'Petrović'],
    ['windows-1250', 'Szőke Erdős'],
    ['iso-8859-2', 'Wiśniewski Dąbrowska'],
    ['windows-1254', 'Şahinoğlu Yılmaz'],
    ['windows-1257', 'Bērziņš Kalniņa'],
    ['windows-1251', 'Ветрова Алина'],
    ['koi8-r', 'Ветрова Алина'],
    ['windows-1253', 'Ανεμίδης Νίκος'],
    ['windows-1255', 'ברקאי נועה כהן'],
    ['windows-1256', 'النجار ليلى'],
    ['shift_jis', '森川 陽菜 さくら'],
    ['euc-kr', '한 서윤 김민준'],
    ['gb18030', '林 小雨 张伟'],
    ['big5', '林 小雨 陳怡君'],
  ])('reads %s: %s', async (encoding, text) => {
    const names = text.split(' ');
    const table = await read(iconv.encode(tableOf(names), encoding));
    expect(surnames(table.cells)).toEqual(names);
    expect(table.format).toMatchObject({ encoding, encodingGuessed: true });
  });

  it('checks the whole file, and not just its top', async () => {
    const names = [...Array(30_000).fill('Ash'), 'Müller'];
    expect((await read(Buffer.from(tableOf(names), 'latin1'))).cells.at(-1)).toEqual([
      '1',
      'Müller',
    ]);
  });

  it('quotes a sample, but never what could be a password', async () => {
    const file = 'card,Password,surname\n1,geheimä,Ash\n2,x,y,süß\n,größe\n3,x,Zö3 Müller\n';
    const { warnings } = await read(Buffer.from(file, 'latin1'));
    expect(warnings).toEqual([expect.stringMatching(/Windows-1252.* Line 5 .*"Müller"/)]);
    const headless = await read(Buffer.from('1,abc\n2,geheimä', 'latin1'));
    expect(headless.warnings).toEqual([expect.not.stringContaining('geheim')]);
  });

  it.each([
    ['latin1', 'windows-1252'],
    ['CP1252', 'windows-1252'],
    ['MacRoman', 'macintosh'],
    ['win-1250', 'windows-1250'],
    ['utf16', 'utf-16le'],
    ...ENCODINGS.map(({ name }) => [name, name]),
  ])('takes the choice %s', async (choice, encoding) => {
    const { format, cells } = await read(iconv.encode(tableOf(['Ash']), encoding), {
      encoding: choice,
    });
    expect(format).toMatchObject({ encoding, encodingGuessed: false });
    expect(cells).toEqual([['1', 'Ash']]);
  });

  it('warns of a choice that garbles UTF-8', async () => {
    const { warnings } = await read(tableOf(['Müller']), { encoding: 'latin1' });
    expect(warnings).toEqual([expect.stringContaining('looks like UTF-8')]);
  });
});

describe('damaged text', () => {
  const failedLines = (rows: { line: number; problem?: string }[]) =>
    rows.filter((row) => row.problem).map((row) => row.line);

  it('fails only the broken rows of a UTF-8 file', async () => {
    const file = Buffer.concat([
      Buffer.from(tableOf(['Müller'])),
      Buffer.from('2,José\n3,Ash', 'latin1'),
    ]);
    const { rows, cells } = await read(file);
    expect(cells[0]).toEqual(['1', 'Müller']);
    expect(failedLines(rows)).toEqual([3]);
  });

  it('fails a UTF-8 row that was pasted into a Windows file', async () => {
    const windows = Buffer.from(tableOf(Array(9).fill('José')), 'latin1');
    const { rows, cells } = await read(Buffer.concat([windows, Buffer.from('2,Müller')]));
    expect(cells[0]).toEqual(['1', 'José']);
    expect(failedLines(rows)).toEqual([11]);
  });

  it('accepts a replacement character that the file really holds', async () => {
    expect(failedLines((await read(tableOf(['M\ufffdller']))).rows)).toEqual([]);
  });
});
