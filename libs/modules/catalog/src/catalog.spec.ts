import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk } from '@carrel/testing';

let library, desk;
beforeAll(async () => {
  library = await aLibrary();
  desk = new TestDesk(library);
});
afterAll(() => library.close());

const field = (tag, values, ind2 = ' ') => ({
  tag,
  ind2,
  subfields: Object.entries(values).map(([code, value]) => ({ code, value })),
});
const SUMMARY = 'id version title author publisher publicationYear edition isbns subjects';
const adds = (fields, client = library.admin) =>
  client.asks(
    `mutation ($input: RecordInput!) { recordCreate(input: $input) { record { ${SUMMARY} } ${ERRORS} } }`,
    { input: { fields } },
  );
const saves = ({ id, version }, fields) =>
  library.admin.asks(
    `mutation ($id: ID!, $version: String!, $input: RecordInput!) { recordUpdate(id: $id, version: $version, input: $input) { record { title } ${ERRORS} } }`,
    { id, version, input: { fields } },
  );
const editsItem = ({ id }, input) =>
  library.admin.asks(
    `mutation ($id: ID!, $input: ItemInput!) { itemUpdate(id: $id, input: $input) { item { barcode location locationLabel lostLabel price } ${ERRORS} } }`,
    { id, input },
  );
async function finds(search, filter = {}) {
  const page = await library.admin.asks(
    'query ($search: String, $filter: CatalogRecordFilter) { records(search: $search, filter: $filter) { totalCount nodes { title } } }',
    { search, filter },
  );
  expect(page.totalCount).toBe(page.nodes.length);
  return page.nodes.map(({ title }) => title);
}

describe('a catalogued book', () => {
  const TITLE = "L'été à Łódź : salt & pepper";
  let record;
  beforeAll(async () => {
    ({ record } = succeeded(
      await adds([
        field('020', { a: '0-306-40615-2 (pbk.)' }),
        field('100', { a: 'Nuñez, Paloma,', d: '1950-' }),
        field('245', { a: "L'été à Łódź :", b: 'salt & pepper /', c: 'by P. Nuñez.' }, '2'),
        field('250', { a: '2nd ed.' }),
        field('264', { a: 'Here & there :', b: 'Blotting Press,', c: '©2019.' }, '1'),
        field('650', { a: 'Herons', v: 'Fiction.' }),
        field('880', { 6: '245-01', a: '罗兹的夏天' }),
      ]),
    ));
    await desk.item({
      copyOf: { recordId: record.id },
      barcode: ' 77001234567 ',
      itemTypeCode: 'dvd',
      homeLibraryCode: 'MPL',
    });
    await library.record('Herons of the north');
  });

  it('has its details derived from the MARC', () => {
    expect(record).toMatchObject({
      title: TITLE,
      author: 'Nuñez, Paloma',
      publisher: 'Blotting Press',
      publicationYear: 2019,
      edition: '2nd ed.',
      isbns: ['0306406152'],
      subjects: ['Herons – Fiction'],
    });
  });

  it.each([
    'ETE lodz',
    "l'ete",
    'nunez pepp',
    'salt p',
    '0306406152',
    '978-0-306-40615-7',
    '0-306-406',
    '77001234567',
    '7700123',
    '夏天',
  ])('is found by %s', async (search) => expect(await finds(search)).toEqual([TITLE]));

  it('is found in one index, and by what it has items of', async () => {
    expect(await finds('heron')).toEqual([TITLE, 'Herons of the north']);
    expect(await finds('heron', { index: 'SUBJECT' })).toEqual([TITLE]);
    expect(await finds('heron', { index: 'TITLE' })).toEqual(['Herons of the north']);
    expect(await finds('770', { index: 'BARCODE' })).toEqual([TITLE]);
    expect(await finds('heron', { itemTypeCode: 'DVD', libraryCode: 'MPL' })).toEqual([TITLE]);
    expect(await finds('heron', { itemTypeCode: 'DVD', libraryCode: 'CPL' })).toEqual([]);
    expect(await finds('%')).toEqual([]);
  });

  it("shows under Koha's names", async () => {
    const rows = await library.sql(
      `SELECT title, subtitle, full_title, isbn, place, holdingbranch, description, onloan, issues,
         ExtractValue(metadata, '//datafield[@tag="100"]/subfield[@code="d"]') AS born
       FROM items JOIN biblio USING (biblionumber) JOIN biblioitems USING (biblionumber)
       JOIN biblio_metadata USING (biblionumber) JOIN itemtypes t ON t.itemtype = itype WHERE barcode = '77001234567'`,
    );
    expect(rows).toEqual([
      {
        title: "L'été à Łódź :",
        subtitle: expect.stringMatching(/^salt & pepper/),
        full_title: TITLE,
        isbn: '0306406152',
        place: 'Here & there :',
        holdingbranch: 'MPL',
        description: 'DVD',
        onloan: null,
        issues: 0,
        born: '1950-',
      },
    ]);
  });
});

it('names each part of a record that is at fault', async () => {
  const payload = await adds([
    field('24', { a: 'x' }),
    field('500', { a: 'bell\u0007' }),
    field('952', { p: '1' }),
  ]);
  expect(faultsIn(payload)).toEqual([
    'fields.0.tag INVALID',
    'fields.1.subfields.0.value INVALID',
    'fields.2.tag INVALID',
    'fields REQUIRED',
  ]);
});

it('refuses a stale edit, and logs and indexes the one that was saved', async () => {
  const { record } = await adds([field('245', { a: 'Draft' }), field('500', { a: 'Kept' })]);
  succeeded(await saves(record, [field('245', { a: 'Quince' }), field('500', { a: 'Kept' })]));
  expect(faultsIn(await saves(record, [field('245', { a: 'Medlar' })]))).toEqual(['STALE']);
  expect([await finds('quince'), await finds('draft')]).toEqual([['Quince'], []]);
  const entries = await library.sql(
    "SELECT changes FROM audit_entry WHERE subject_type = 'record' AND action = 'MODIFY'",
  );
  expect(entries.map(({ changes }) => Object.keys(JSON.parse(changes)))).toEqual([['marc.245']]);
});

it("checks an item's values, and labels them", async () => {
  const [first, second] = [await desk.item(), await desk.item()];
  expect(faultsIn(await editsItem(second, { barcode: first.barcode.toLowerCase() }))).toEqual([
    'barcode TAKEN',
  ]);
  expect(
    faultsIn(
      await editsItem(second, {
        itemTypeCode: 'X',
        homeLibraryCode: null,
        price: '-1',
        lostState: 9,
      }),
    ),
  ).toEqual([
    'itemTypeCode NOT_FOUND',
    'homeLibraryCode REQUIRED',
    'price INVALID',
    'lostState NOT_FOUND',
  ]);
  expect(
    (await editsItem(second, { barcode: '', location: 'fic', lostState: 4, price: '3.5' })).item,
  ).toEqual({
    barcode: null,
    location: 'FIC',
    locationLabel: 'Fiction',
    lostLabel: 'Missing',
    price: '3.50',
  });
});

it('deletes an item once it is back, and its record after it', async () => {
  const item = await desk.item();
  await desk.lends(await library.patron(), item);
  for (const mutation of [
    `itemDelete(id: ${item.id})`,
    `recordDelete(id: ${item.recordId})`,
    'itemTypeDelete(code: "BK")',
  ])
    expect(faultsIn(await desk.does(mutation))).toEqual(['IN_USE']);
  await desk.checksIn(item);
  succeeded(await desk.does(`itemDelete(id: ${item.id})`));
  succeeded(await desk.does(`recordDelete(id: ${item.recordId})`));
  expect(await library.admin.asks(`{ record(id: ${item.recordId}) { id } }`)).toBeNull();
});

it('lets only cataloguers add records', async () => {
  await expect(adds([field('245', { a: 'x' })], await library.person({ may: [] }))).rejects.toThrow(
    /FORBIDDEN|permission/,
  );
});
