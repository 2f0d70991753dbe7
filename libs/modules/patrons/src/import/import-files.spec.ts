import { aLibrary, ERRORS, makePatrons, succeeded } from '@carrel/testing';
import iconv from 'iconv-lite';

let library, admin;
beforeAll(async () => ({ admin } = library = await aLibrary()));
afterAll(() => library.close());

const HEADER = 'cardnumber,surname,branchcode,categorycode';

async function planned(file, input = {}) {
  const batch = await admin.previews(file, input);
  expect(batch.refusal).toBeNull();
  return admin.readsRows(batch);
}

function inspect(uploadId, input = {}) {
  return admin.asks(
    `query ($uploadId: ID!, $input: PatronImportInput!) { patronImportInspection(uploadId: $uploadId, input: $input) { ${ERRORS}
      inspection { encoding delimiter headerLine rowCount dateOrder needsDateOrder
        columns { header target basis samples values { text count isKnown suggestion } } } } }`,
    { uploadId, input },
  );
}

describe('a file as people save it', () => {
  const clean = `${HEADER},city\n1,Müller,CPL,PT,Saint-Éloi\n2,Núñez,MPL,ST,Oak\n`;
  it.each([
    ['with a BOM', `\ufeff${clean}`],
    ['in UTF-16', iconv.encode(clean, 'utf16le', { addBOM: true })],
    ['in Windows-1252 with semicolons', iconv.encode(clean.replaceAll(',', ';'), 'win1252')],
    ['in Mac Roman with CR', iconv.encode(clean.replaceAll('\n', '\r'), 'macintosh')],
    ['with a title and pipes', `Spring intake\n\n${clean.replaceAll(',', '|')}`],
    ['with empty columns', clean.replaceAll(',', ',,').replaceAll('\n', ',,\n')],
    [
      'with headers in other words',
      clean.replace(/.*/, 'Card Number, Last Name ,BRANCH_CODE,Category,Town'),
    ],
  ])('%s gives the same patrons', async (_name, file) => {
    const changesOf = async (content) =>
      (await planned(content)).map(({ outcome, changes }) => [outcome, changes]);
    expect(await changesOf(file)).toEqual(await changesOf(clean));
  });

  it('names the columns that it leaves out', async () => {
    const { notes } = await admin.previews(
      `${HEADER},shoesize,updated_on\n1,A,CPL,PT,44,2020-01-01\n`,
    );
    expect(notes).toEqual([
      expect.stringMatching(/UTF-8.*commas/),
      expect.stringMatching(/no field.*"shoesize"/),
      expect.stringMatching(/"updated_on"/),
    ]);
  });
});

it.each([
  ['is empty', '', {}, 'EMPTY_FILE'],
  ['is a PDF', '%PDF-1.7\n\0\0', {}, 'UNSUPPORTED_FILE'],
  ['has no column to match on', 'surname,city\nA,B\n', {}, 'MISSING_COLUMN'],
  ['has a column twice', `${HEADER},Surname\n1,A,CPL,PT,B\n`, {}, 'DUPLICATE_COLUMN'],
  ['is matched on a field that is not unique', `${HEADER}\n`, { match: 'DEPT' }, 'INVALID_MATCH'],
  [
    'has an unknown library as a default',
    `${HEADER}\n`,
    { defaults: [{ target: 'branchcode', value: 'X' }] },
    'INVALID_DEFAULT',
  ],
  [
    'has a default for no field',
    `${HEADER}\n`,
    { defaults: [{ target: 'shoe', value: '1' }] },
    'UNKNOWN_FIELD',
  ],
  ['has over 500,000 rows', `cardnumber\n${'1\n'.repeat(500_001)}`, {}, 'TOO_MANY_ROWS'],
])('refuses a file that %s, and has nothing to apply', async (_name, file, input, code) => {
  const batch = await admin.previews(file, input);
  expect(batch).toMatchObject({ state: 'REFUSED', refusal: { code } });
  expect((await admin.acts('batchApply', batch)).userErrors).toMatchObject([
    { code: 'NOT_PREVIEWED' },
  ]);
});

describe('day and month order', () => {
  const born = (...dates) =>
    [`${HEADER},dateofbirth`, ...dates.map((date, index) => `${index + 1},A,CPL,PT,${date}`)].join(
      '\n',
    );
  const birthdays = async (file, input) =>
    (await planned(file, input)).map(
      ({ changes, outcome }) => changes.find(({ field }) => field === 'bornOn')?.after ?? outcome,
    );
  afterEach(() => library.sets('dateformat', 'us'));

  it('is settled by one date, however late in the file', async () => {
    const batch = await admin.previews(born(...Array(1500).fill('01/02/2008'), '25/12/2008'));
    expect((await admin.readsRows(batch))[0].changes).toContainEqual({
      field: 'bornOn',
      before: null,
      after: '2008-02-01',
    });
    expect(batch.notes).toContainEqual(expect.stringMatching(/day first.*line 1502/));
  });

  it('falls to the preference, unless that is ISO', async () => {
    await library.sets('dateformat', 'metric');
    expect(await birthdays(born('01/02/2008'))).toEqual(['2008-02-01']);
    await library.sets('dateformat', 'iso');
    expect((await admin.previews(born('01/02/2008'))).refusal.code).toBe('DATE_ORDER');
  });

  it('must be chosen when the file proves both, and then the rows that disagree fail alone', async () => {
    const file = born('25/12/2008', '12/25/2008', '01/02/2008');
    expect((await admin.previews(file)).refusal.message).toMatch(
      /"25\/12\/2008" on line 2.*"12\/25\/2008" on line 3/,
    );
    expect((await inspect(await admin.uploads(file))).inspection.needsDateOrder).toBe(true);
    expect(await birthdays(file, { dateOrder: 'DAY_FIRST' })).toEqual([
      '2008-12-25',
      'FAILED',
      '2008-02-01',
    ]);
  });
});

describe('mapping', () => {
  const file =
    'Student list\nNo;Last Name;DOB;Branch;Level;PIN\n7;Serif;3/4/2001;Midway;Undergraduate;top secret\n8;Verso;;mpl;undergraduate;top secret\n';
  const mapping = {
    columns: [
      { header: 'no', target: 'cardnumber' },
      { header: 'Level', target: 'categorycode' },
      { header: 'PIN', target: null },
    ],
    values: [
      { target: 'categorycode', from: 'Undergraduate', to: 'ST' },
      { target: 'branchcode', from: 'Midway', to: 'MPL' },
    ],
  };

  it('starts from what was detected and suggested', async () => {
    expect((await inspect(await admin.uploads(file))).inspection).toMatchObject({
      delimiter: ';',
      headerLine: 2,
      rowCount: 2,
      dateOrder: 'MONTH_FIRST',
      columns: [
        { header: 'No', target: null, basis: 'UNKNOWN', samples: ['7', '8'] },
        { target: 'surname', basis: 'SUGGESTED' },
        { target: 'dateofbirth' },
        {
          target: 'branchcode',
          values: [
            { text: 'Midway', isKnown: false, suggestion: 'MPL' },
            { text: 'mpl', isKnown: true },
          ],
        },
        { target: null },
        { target: 'password', samples: [] },
      ],
    });
  });

  it('is saved by name, and maps columns and values next term', async () => {
    const save = `mutation ($input: PatronImportMappingInput!) { patronImportMappingSave(input: $input) { ${ERRORS} } }`;
    succeeded(await admin.asks(save, { input: { name: 'College', columns: [], values: [] } }));
    succeeded(await admin.asks(save, { input: { name: 'College', ...mapping } }));
    const saved = await admin.asks(
      '{ patronImportMappings { columns { header target } values { target from to } } }',
    );
    expect(saved).toEqual([mapping]);
    await admin.imports(file, saved[0]);
    const mapped = { branchcode: 'MPL', categorycode: 'ST' };
    expect(await library.exported()).toMatchObject({
      7: { ...mapped, dateofbirth: '2001-03-04' },
      8: mapped,
    });
  });
});

describe('the file of failed rows', () => {
  it('imports again once corrected, with its dates and phone numbers as they were meant', async () => {
    const rows = ['R1,A,CPL,PT,25/12/2001,', 'R2,=B,NOWHERE,PT,01/02/2001,+44 1'];
    const batch = await admin.imports([`${HEADER},dateofbirth,phone`, ...rows].join('\n'));
    const failed = await admin.downloads(batch.failedRowsUrl);
    expect(failed).toMatch(/Line 3\. branchcode: There is no library.*,R2,'=B,NOWHERE/);

    const again = await admin.imports(failed);
    expect((await admin.downloads(again.failedRowsUrl)).split('\n')[0]).toBe(failed.split('\n')[0]);
    await admin.imports(failed.replace(',NOWHERE,', ',FPL,'));
    expect((await library.exported()).R2).toMatchObject({
      surname: '=B',
      dateofbirth: '2001-02-01',
      phone: '+44 1',
    });
  });

  it("leaves as typed the dates of a row that contradicts the file's order", async () => {
    const file = `${HEADER},dateofbirth,dateexpiry\nO1,A,CPL,PT,12/25/2001,01/02/2030\n`;
    const batch = await admin.previews(file, { dateOrder: 'DAY_FIRST' });
    expect(await admin.downloads(batch.failedRowsUrl)).toContain(',12/25/2001,01/02/2030');
  });

  it('holds every failed row, however many', async () => {
    const batch = await admin.previews(makePatrons(2100).toString().replaceAll('@example.org', ''));
    expect((await admin.downloads(batch.failedRowsUrl)).trim().split('\r\n')).toHaveLength(2101);
  });
});

describe('a row with more or fewer cells than the others', () => {
  const outcomes = async (header, rows, input = {}) =>
    (await planned([`${HEADER},${header}`, ...rows].join('\n'), input)).map(
      ({ outcome }) => outcome,
    );
  const full = ['W1,A,CPL,PT,Oak,long enough', 'W2,A,CPL,PT,Oak,long enough'];

  it.each([
    [
      'fails if a comma has pushed its values along',
      'city,phone',
      'W3,A,CPL,PT,Oak, Elm,',
      {},
      'FAILED',
    ],
    [
      'fails if its password may be in another column',
      'city,password',
      'W3,A,CPL,PT,long enough',
      {},
      'FAILED',
    ],
    [
      'fails if it is a cut-off last line that would clear values',
      'city,phone',
      'W3,A,CPL,PT',
      { overwrite: true },
      'FAILED',
    ],
    ['is read where only blank cells can be missing', 'city,phone', 'W3,A,CPL,PT', {}, 'CREATED'],
  ])('%s', async (_name, header, row, input, outcome) => {
    expect(await outcomes(header, [...full, row], input)).toEqual(['CREATED', 'CREATED', outcome]);
  });
});

it('never stores or shows a plain password, also where a row has slid sideways', async () => {
  const rows = [
    'P1,Good,CPL,PT,hush-hush-1,2030-01-01,',
    'P2,Bad,NOWHERE,PT,hush-hush-2,2030-01-01,',
    'P3,Slid, Jr,CPL,PT,hush-hush-3,2030-01-01,Oak',
    'P4,Slid, Jr,CPL,PT,hush-hush-4,2030-01-01,',
    'P5,CPL,PT,hush-hush-5,2030-01-01,Oak',
  ];
  const uploadId = await admin.uploads([`${HEADER},password,dateexpiry,city`, ...rows].join('\n'));
  const inspection = await inspect(uploadId);
  const preview = await admin.previewsUpload(uploadId);
  const shown = [
    inspection,
    preview,
    await admin.readsRows(preview),
    await admin.downloads(preview.failedRowsUrl),
  ];
  expect(preview.counts).toMatchObject({ created: 1, failed: 4 });
  expect(JSON.stringify(shown)).not.toContain('hush');
  expect(await library.tablesHolding('hush')).toEqual([]);

  const batch = await admin.applies(preview);
  expect(JSON.stringify(await admin.readsRows(batch))).not.toMatch(/hush|\$2b\$/);
  expect(await library.count(`upload WHERE id = ${uploadId}`)).toBe(0);
  expect(await library.count(`batch_row WHERE batch_id = ${batch.id} AND secret IS NOT NULL`)).toBe(
    0,
  );
  expect(await library.tablesHolding('$2b$')).toEqual(['batch_row', 'patron']);
});
