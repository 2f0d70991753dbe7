import { aLibrary, ERRORS, faultsIn, succeeded } from '@carrel/testing';

const field = (tag, subfields, ind2 = ' ') =>
  `<datafield tag="${tag}" ind1=" " ind2="${ind2}">${subfields
    .map(([code, value]) => `<subfield code="${code}">${value}</subfield>`)
    .join('')}</datafield>`;
const RECORD = `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="008">190101s2011    xx            000 0 pol d</controlfield>
  ${field('100', [['a', '=HYPERLINK("x")']])}
  ${field(
    '245',
    [
      ['a', 'Łódź café'],
      ['b', 'a "guide"'],
    ],
    '4',
  )}
  ${field(
    '650',
    [
      ['a', 'Tides'],
      ['z', 'Baltic'],
    ],
    '0',
  )}
  ${field('650', [['a', 'Salt']], '7')}
  ${field('952', [
    ['a', 'CPL'],
    ['y', 'BK'],
    ['p', 'LOST-1'],
    ['1', '1'],
    ['v', '18.50'],
  ])}
  ${field('952', [
    ['a', 'MPL'],
    ['y', 'BK'],
    ['p', 'HERE-1'],
    ['x', 'Smells of fish'],
  ])}
</record>`;

let library, admin, recordId;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  const upload = await admin.uploads(RECORD, 'record.xml');
  await admin.runsTool(`catalogImportPreview(uploadId: "${upload}", input: { match: NONE })`);
  [{ id: recordId }] = await library.sql('SELECT id FROM record');
});
afterAll(() => library.close());

let names = 0;
const tries = (input) =>
  admin.asks(
    `mutation ($input: CsvProfileInput!) { csvProfileCreate(input: $input) { csvProfile { id } ${ERRORS} } }`,
    { input: { name: `Profile ${++names}`, ...input } },
  );
const saves = async (input) => succeeded(await tries(input)).csvProfile.id;
const exports = async (input) => admin.downloads(`/csv-profiles/${await saves(input)}/records.csv`);

it.each([
  ['a subfield, with or without its dollar', 'A=245$a|B=245b', '"Łódź café","a ""guide"""'],
  ['whole fields', 'A=650', '"Tides|Baltic#Salt"'],
  ['the pipes that the manual prints', 'A=650$a\\|B=500', '"Tides|Salt",""'],
  ['items', 'A=952$p', '"LOST-1|HERE-1"'],
  ['an indicator', 'A=[% fields.245.0.indicator.2 %]', '"4"'],
  ['part of a control field', 'A=[% fields.008.0.substr(35,3) %]', '"pol"'],
  [
    'a loop with a condition and a filter',
    'A=[% FOREACH f IN fields.650 %][% IF f.indicator.2 %][% f.a.0 | upper %][% END %][% END %]',
    '"SALT"',
  ],
  ['a formula as text', 'A=100$a', `"'=HYPERLINK(""x"")"`],
])('writes %s', async (_name, content, row) => {
  expect((await exports({ content })).split('\r\n')[1]).toBe(row);
});

it('follows the three separators and the encoding', async () => {
  const separators = { csvSeparator: '\t', fieldSeparator: '/', subfieldSeparator: '; ' };
  const id = await saves({ content: '245$a|S=650', encoding: 'iso-8859-1', ...separators });
  const response = await admin.fetch(`/csv-profiles/${id}/records.csv`);
  expect(Buffer.from(await response.arrayBuffer()).toString('latin1')).toBe(
    '"Title"\t"S"\r\n"Lódz café"\t"Tides; Baltic/Salt"\r\n',
  );
});

it.each([
  [{ content: '245$a|Who=1000x' }, /Column 2 \(Who\)/],
  [{ content: 'A=[% IF x %]' }, /Column 1 \(A\)/],
  [{ content: '008$a' }, /no subfields/],
  [{ content: '245', encoding: 'klingon' }, /klingon/],
  [{ content: 'borrowers.password', usage: 'LOST_ITEMS' }, /none of these tables/],
  [{ content: 'items.colour', usage: 'LOST_ITEMS' }, /items has no column/],
])('refuses %j, with the cause', async (input, cause) => {
  const payload = await tries(input);
  expect(faultsIn(payload)).toHaveLength(1);
  expect(payload.userErrors[0].message).toMatch(cause);
});

it("takes Koha's own profile for late issues", () =>
  expect(
    saves({ content: 'SUPPLIER=aqbooksellers.name|serial.serialseq', usage: 'LATE_ISSUES' }),
  ).resolves.toBeDefined());

it('previews without saving', async () => {
  const before = await library.count('csv_profile');
  const preview = await admin.asks(
    '{ csvProfilePreview(input: { content: "T=245$a" }, search: "café") { problems rows } }',
  );
  expect(preview).toEqual({ problems: [], rows: [['T'], ['Łódź café']] });
  expect(await library.count('csv_profile')).toBe(before);
});

it('keeps staff-only profiles and staff notes from the public', async () => {
  const content = 'Note=952$x|Again=[% fields.952.1.x.0 %]';
  const [open, closed] = [await saves({ content }), await saves({ content, isStaffOnly: true })];
  const visitor = library.visitor();
  const codes = (await visitor.asks('{ titleDownloadFormats { code } }')).map(({ code }) => code);
  expect(codes).toContain(`csv-${open}`);
  expect(codes).not.toContain(`csv-${closed}`);

  const cart = (kind, id) => `/catalog/download/${kind}?ids=${recordId}&format=csv-${id}`;
  expect(await admin.downloads(cart('records', closed))).toContain('Smells of fish');
  expect(await visitor.downloads(cart('titles', open))).toBe('"Note","Again"\r\n"",""\r\n');
  expect((await visitor.fetch(cart('titles', closed))).status).toBe(400);
  expect((await visitor.fetch(`/csv-profiles/${open}/records.csv`)).status).toBe(401);
});

it('exports the lost-items report through an SQL profile', async () => {
  const content = 'Title=biblio.title|items.barcode|Price=items.replacementprice';
  const id = await saves({ content, usage: 'LOST_ITEMS' });
  const { nodes } = await admin.asks('{ reports(search: "Lost items") { nodes { id } } }');
  const { result } = await admin.asks(
    `mutation { reportRun(id: ${nodes[0].id}, answers: ["%", "%"]) { result { id } } }`,
  );
  expect(await admin.downloads(`/csv-profiles/${id}/items.csv?result=${result.id}`)).toBe(
    '"Title","items.barcode","Price"\r\n"Łódź café","LOST-1","18.50"\r\n',
  );
  const linked = await admin.asks(
    `mutation { reportTry(sql: "SELECT CONCAT('<a href=/>', itemnumber, '</a>') AS itemnumber FROM items", answers: []) { result { id } } }`,
  );
  expect(
    await admin.downloads(`/csv-profiles/${id}/items.csv?result=${linked.result.id}`),
  ).toContain('HERE-1');
});
