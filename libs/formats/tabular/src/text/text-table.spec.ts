import { bytesSource, csvLine, joinList, openTable, splitList } from '..';
import { read } from '../testing/read';

const HEADER = ['card', 'surname', 'city'];
const ROWS = [
  ['001', 'Müller', 'Ely, Cambs'],
  ['002', 'Ash', 'York'],
];
const CLEAN = 'card,surname,city\n001,Müller,"Ely, Cambs"\n002,Ash,York\n';
const separatedBy = (mark: string) => [HEADER, ...ROWS].map((row) => row.join(mark)).join('\n');

describe.each([
  ['with known names', {}],
  ['with no known names', { isKnownHeader: undefined }],
  ['a byte at a time', { pieceSize: 1 }],
])('a file as people save it, read %s', (_way, options) => {
  it.each([
    ['clean', CLEAN, [2, 3]],
    ['semicolons', separatedBy(';'), [2, 3]],
    ['tabs', separatedBy('\t'), [2, 3]],
    ['pipes', separatedBy('|'), [2, 3]],
    ['a sep line', `\ufeffsep=;\r\n${separatedBy(';')}`, [3, 4]],
    ['CR', CLEAN.replaceAll('\n', '\r'), [2, 3]],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n'), [2, 3]],
    ['mixed line ends', CLEAN.replace('\n', '\r').replace('\n', '\r\n'), [2, 3]],
    ['a title', `Patrons, autumn term\n\n${CLEAN}`, [4, 5]],
    ['a padded title', `Patrons;;\n;;\n${separatedBy(';')}`, [4, 5]],
    ['a title with an open quote', `"Patrons\n${CLEAN}`, [3, 4]],
    ['a comment', `# made today, by hand, twice\n${CLEAN}`, [3, 4]],
    ['empty rows', `\n${CLEAN.replace('002', ',,\n \n002')},,,,\n`, [3, 6]],
    ['empty last columns', CLEAN.replaceAll('\n', ',,\n'), [2, 3]],
    ['a repeated header', CLEAN.replace('002', '\ufeff"Card",Surname,City\n002'), [2, 4]],
    ['Ctrl-Z', `${CLEAN}\x1a`, [2, 3]],
    ['trailing NULs', CLEAN.trim() + '\0'.repeat(300), [2, 3]],
    ['spaces around quotes', CLEAN.replace('"Ely, Cambs"', '  " Ely, Cambs" \t'), [2, 3]],
    ['text formulas', CLEAN.replace('001', '="001"').replace('002', '"=""002"""'), [2, 3]],
    ['invisible spaces', CLEAN.replace('Ash', '\xa0Ash\u200b'), [2, 3]],
    ['decomposed accents', CLEAN.normalize('NFD'), [2, 3]],
  ])('%s', async (_name, file, lines) => {
    const table = await read(file, options);
    expect(table.header).toEqual(HEADER);
    expect(table.rows.map(({ line, cells, problem }) => ({ line, cells, problem }))).toEqual(
      ROWS.map((cells, index) => ({ line: lines[index], cells })),
    );
  });
});

describe('the shape of rows', () => {
  it('keeps blanks within the header, and does not pad', async () => {
    const { header, cells } = await read(',card,,city,,\n,1,,,,\n,2');
    expect(header).toEqual(['', 'card', '', 'city']);
    expect(cells).toEqual([
      ['', '1', '', ''],
      ['', '2'],
    ]);
  });

  it('counts the lines inside a quoted cell', async () => {
    const { rows } = await read('card,notes\r\n1,"a\r\n\r\n""b""\rc"\r\n2,5" disk', {
      pieceSize: 3,
    });
    expect(rows).toEqual([
      { line: 2, cells: ['1', 'a\n\n"b"\nc'] },
      { line: 6, cells: ['2', '5" disk'] },
    ]);
  });

  it('reads a single column, and a header without rows', async () => {
    expect((await read('Lost cards\ncard\n1\n2')).cells).toEqual([['1'], ['2']]);
    expect(await read('card;surname')).toMatchObject({ header: ['card', 'surname'], rows: [] });
  });

  it('takes corrections', async () => {
    const table = await read('card,city\na,b:c\n1,2:3', { headerLine: 2, delimiter: ':' });
    expect(table).toMatchObject({ header: ['a,b', 'c'], rows: [{ line: 3, cells: ['1,2', '3'] }] });
    expect((await read('a\tb', { delimiter: 'tab' })).header).toEqual(['a', 'b']);
  });

  it('says that a title was left out', async () => {
    expect((await read(`Patrons\n${CLEAN}`)).warnings).toEqual([expect.stringContaining('line 2')]);
    expect((await read(CLEAN)).warnings).toEqual([]);
  });

  it('yields even chunks, as often as it is asked', async () => {
    const file = Buffer.from(`card,notes\n${`1,"${'x'.repeat(90)}\ny"\n\n`.repeat(2500)}`);
    const table = await openTable(bytesSource(file), { maxRows: 2500 });
    for (let pass = 0; pass < 2; pass++) {
      const chunks = [];
      for await (const chunk of table.rows()) chunks.push([chunk.length, chunk[0].line]);
      expect(chunks).toEqual([
        [1000, 2],
        [1000, 3002],
        [500, 6002],
      ]);
    }
  });
});

describe('a bad row fails alone', () => {
  it.each([
    ['an open quote', '1,"s3cret,Ely', '3,Elm,Hull', /column 2 .* quotation/],
    ['an open quote above quoted cells', '1,"s3cret,Ely', '3,"Elm","Hull"', /quotation/],
    ['an open quote above an empty quoted cell', '1,"s3cret,Ely', '3,"",Hull', /quotation/],
    ['an open quote above a stray one', '1,"s3cret,Ely', '3,Elm 5",Hull', /quotation/],
    ['an open quote above a cell of two lines', '1,"s3cret,Ely', '3,"\nElm",Hull', /quotation/],
    ['text after the closing quote', '1,"s3cret" x,Ely', '3,Elm,Hull', /quotation/],
    ['a surplus cell', '1,Oak,Ely,s3cret', '3,Elm,Hull', /4 cells.* comma .* quotes/],
    ['a huge cell', `1,s3cret${'x'.repeat(70_000)},Ely`, '3,Elm,Hull', /65,535/],
  ])('%s', async (_name, bad, last, cause) => {
    const { rows } = await read(`card,surname,city\n${bad}\n2,Ash,York\n${last}\n`);
    expect(rows.map(({ line, cells, problem }) => [line, cells[0], problem])).toEqual([
      [2, '1', expect.stringMatching(cause)],
      [3, '2', undefined],
      [4, '3', undefined],
    ]);
    expect(rows[0].cells.join()).toContain('s3cret');
    expect(rows[0].problem).not.toContain('s3cret');
  });

  it('gives up on an open quote in a long file without losing rows', async () => {
    const { rows } = await read(`card,city\n1,"Ely\n${`2,${'x'.repeat(98)}\n`.repeat(15_000)}`);
    expect(rows).toHaveLength(15_001);
    expect(rows.filter((row) => row.problem).map((row) => row.line)).toEqual([2]);
  });
});

describe('writing', () => {
  it('quotes, guards formulas and ends with CRLF', () => {
    expect(csvLine(['a', 'b,"c"', '=1+1', '-2+3', '-2.50', ' @x', "O'B", 'x;=1'])).toBe(
      `a,"b,""c""",'=1+1,'-2+3,-2.50,' @x,O'B,"x;=1"\r\n`,
    );
  });

  it.each([
    '+44 20',
    '-2',
    "'-2",
    "'=1",
    "''-",
    "' +1",
    "'t Hart",
    "'",
    '="007"',
    '@a\nb',
    '"',
    'a;b|c\td',
  ])('reads %j back exactly', async (value) => {
    const file = csvLine(['card', 'notes']) + csvLine([value, value]);
    expect((await read(file)).rows).toEqual([{ line: 2, cells: [value, value] }]);
  });
});

describe('a list in a cell', () => {
  it.each([
    ['', []],
    ['A:1, B:2 ,,C:3,', ['A:1', 'B:2', '', 'C:3', '']],
    ['A:1, "B:Law, Tax" ,C:5" disk', ['A:1', 'B:Law, Tax', 'C:5" disk']],
    ['"A:""x""\ny",=B', ['A:"x"\ny', '=B']],
  ])('splits %j, and joins it again', (cell, items) => {
    expect(splitList(cell)).toEqual({ ok: true, items });
    expect(splitList(joinList(items))).toEqual({ ok: true, items });
  });

  it.each(['A:1,"B:2', 'A:1,"B":2'])('refuses %j', (cell) => {
    expect(splitList(cell)).toEqual({ ok: false, message: expect.stringContaining('Item 2') });
  });
});
