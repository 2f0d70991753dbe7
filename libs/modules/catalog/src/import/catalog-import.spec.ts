import { DEFAULT_LEADER, MARCXML_HEAD, MARCXML_TAIL, toIso2709, toMarcXml } from '@carrel/marc';
import { aLibrary, ERRORS, succeeded, TestDesk } from '@carrel/testing';
import { HeadingTables1798400000004 } from '../migrations/heading-tables';

let library, admin, desk;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  desk = new TestDesk(library);
});
afterAll(() => library.close());

/** From lines such as "245 $aTitle" and "001 17". */
const record = (...lines) => ({
  leader: DEFAULT_LEADER,
  fields: lines.map((line) => {
    const [tag, text] = [line.slice(0, 3), line.slice(4)];
    const subfields = text
      .split('$')
      .slice(1)
      .map((part) => ({ code: part[0], value: part.slice(1) }));
    return tag < '010' ? { tag, value: text } : { tag, ind1: ' ', ind2: ' ', subfields };
  }),
});
const xml = (...records) => MARCXML_HEAD + records.map(toMarcXml).join('') + MARCXML_TAIL;
const iso = (marc) => (toIso2709(marc) as { bytes: Buffer }).bytes;
const countsOf = ({ counts }) =>
  Object.fromEntries(Object.entries(counts).filter(([, rows]) => rows));

async function previews(content, input = {}) {
  const payload = await admin.asks(
    `mutation ($uploadId: ID!, $input: CatalogImportInput!) { catalogImportPreview(uploadId: $uploadId, input: $input) { batch { id } ${ERRORS} } }`,
    { uploadId: await admin.uploads(content), input },
  );
  return admin.waitsFor(succeeded(payload).batch);
}
const imports = async (content, input = {}) => admin.applies(await previews(content, input));
const idsIn = async (batch) => (await admin.readsRows(batch)).map(({ subjectId }) => subjectId);
const exported = (query) => admin.downloads(`/catalog/export?format=marcxml&${query}`);
const item = (barcode, fields = 'id') =>
  admin.asks(`{ itemByBarcode(barcode: "${barcode}") { ${fields} } }`);
async function retitles(id, title) {
  const { version } = await admin.asks(`{ record(id: ${id}) { version } }`);
  succeeded(
    await desk.does(
      `recordUpdate(id: ${id}, version: "${version}", input: { fields: [{ tag: "245", subfields: [{ code: "a", value: "${title}" }] }] })`,
    ),
  );
}

it('takes items from 952, adds nothing the second time, and loses nothing in an export', async () => {
  const file = xml(
    record(
      '245 $aCafé & co',
      '942 $cDVD',
      '952 $acpl$bMPL$pA1$cfic$oF CAF$g12,50$14$7-1$8NFIC$t2$hv.1$d2020-02-29$zHi$xShh$iINV-9$977',
      '952 $aFPL$yBK',
      '952 $aFPL$yBK',
      '999 $c900$d900',
    ),
    record('245 $aNo numbers at all'),
  );
  const batch = await imports(file);
  expect(countsOf(batch)).toEqual({ created: 2 });
  expect(
    await item(
      'A1',
      'itemTypeCode homeLibraryCode currentLibraryCode location price lostLabel notForLoanLabel acquiredOn record { items { barcode } marc { fields { tag } } }',
    ),
  ).toEqual({
    itemTypeCode: 'DVD',
    homeLibraryCode: 'CPL',
    currentLibraryCode: 'MPL',
    location: 'FIC',
    price: '12.50',
    lostLabel: 'Missing',
    notForLoanLabel: 'On order',
    acquiredOn: '2020-02-29',
    record: {
      items: [{ barcode: 'A1' }, { barcode: null }, { barcode: null }],
      marc: { fields: [{ tag: '245' }, { tag: '942' }] },
    },
  });
  expect((await admin.readsRows(batch))[0].changes).toContainEqual({
    field: 'marc.245',
    before: null,
    after: '$a Café & co',
  });
  expect(countsOf(await imports(file))).toEqual({ unchanged: 2 });
  const text = await exported(`batch=${batch.id}`);
  for (const kept of ['"i">INV-9', '"x">Shh', '"h">v.1', `"c">${(await idsIn(batch))[0]}<`])
    expect(text).toContain(kept);
  for (const format of ['marc', 'marc8', 'marcxml']) {
    const bytes = new Uint8Array(
      await (await admin.fetch(`/catalog/export?format=${format}`)).arrayBuffer(),
    );
    expect(countsOf(await previews(bytes, { overwrite: true }))).toEqual({ unchanged: 2 });
  }
  expect(countsOf(await admin.undoes(batch))).toEqual({ deleted: 2 });
  expect(await library.count('item')).toBe(0);
});

it('fails a damaged record alone, and names each bad item with its subfield', async () => {
  const damaged = iso(record('245 $aBroken', '500 $aNote')).fill('?', 27, 36);
  const good = record(
    '245 $aWhole',
    '952 $aCPL$yBK$pB1',
    '952 $aCPL$yBK$pb1',
    '952 $aXYZ$yBK$pB2',
    '952 $aCPL$yBK$pB3$vcheap',
  );
  const batch = await previews(
    Buffer.concat([
      iso(good),
      damaged.subarray(0, 40),
      Buffer.from('\x1d'),
      iso(record('245 $aLast')),
    ]),
  );
  const rows = await admin.readsRows(batch);
  expect(rows.map(({ line, outcome }) => `${line} ${outcome}`)).toEqual([
    '1 CREATED',
    '2 FAILED',
    '3 CREATED',
  ]);
  expect(rows[0].problems.map(({ column }) => column)).toEqual(['952$a', '952$v', '952$p']);
  expect(rows[1].reason).toMatch(/^Record 2, at byte \d+/);
  expect((await admin.asks(`{ batch(id: ${batch.id}) { notes } }`)).notes.join()).toContain(
    '"XYZ"',
  );
  await imports(iso(good), { defaultLibraryCode: 'fpl' });
  expect(await item('B2', 'homeLibraryCode')).toEqual({ homeLibraryCode: 'FPL' });
});

it('refuses a file that is not MARC, and an unknown default', async () => {
  expect((await previews('title,author\nA,B\n')).refusal.code).toBe('UNSUPPORTED_FILE');
  expect((await previews(xml(record('245 $aA')), { defaultItemTypeCode: 'X' })).refusal.code).toBe(
    'UNKNOWN_DEFAULT',
  );
});

it('matches by control number, ISBN or id, overwrites when asked, and undoes that', async () => {
  const first = await imports(
    xml(
      record('001 1', '003 X', '500 $aFirst', '245 $aOne', '952 $aCPL$yBK$pC1$oOLD'),
      record('020 $a0306406152', '245 $aTwo'),
      record('245 $aThree'),
    ),
  );
  const before = await exported(`batch=${first.id}`);
  const file = xml(
    record('001 1', '003 X', '245 $aUno', '500 $aFirst', '650 $aNumbers', '952 $aCPL$yBK$pC1$oNEW'),
    record('020 $a978-0-306-40615-7', '245 $aDos', '952 $aCPL$yBK$pC2'),
    record('245 $aTres', `999 $c${(await idsIn(first))[2]}`),
  );
  expect(countsOf(await previews(file))).toEqual({ skipped: 1, updated: 1, created: 1 });
  expect(countsOf(await previews(file, { match: 'NONE' }))).toEqual({ created: 3 });
  const batch = await imports(file, { match: 'KOHA_ID', overwrite: true });
  expect(await idsIn(batch)).toEqual(await idsIn(first));
  expect(await item('C1', 'callNumber record { title }')).toEqual({
    callNumber: 'NEW',
    record: { title: 'Uno' },
  });
  expect(countsOf(await previews(file, { overwrite: true }))).toEqual({ unchanged: 3 });
  expect(countsOf(await admin.undoes(batch))).toEqual({ updated: 3 });
  expect(await exported(`batch=${first.id}`)).toBe(before);
});

it('does not overwrite what was edited after the preview', async () => {
  const version = (title, mark) =>
    xml(
      record('001 2', '003 X', `245 $a${title}`),
      record('245 $aOther', `952 $aCPL$yBK$pD1$o${mark}`),
    );
  const [id] = await idsIn(await imports(version('Old', 'OLD')));
  const preview = await previews(version('From the file', 'FILE'), { overwrite: true });
  await retitles(id, 'By hand');
  succeeded(
    await desk.does(`itemUpdate(id: ${(await item('D1')).id}, input: { callNumber: "HAND" })`),
  );
  expect(countsOf(await admin.applies(preview))).toEqual({ skipped: 2 });
  expect(await admin.asks(`{ record(id: ${id}) { title } }`)).toEqual({ title: 'By hand' });
});

it('undoes an import, but for what is lent, edited or has new items', async () => {
  const batch = await imports(
    xml(...[1, 2, 3, 4].map((n) => record(`245 $aUndo ${n}`, `952 $aCPL$yBK$pE${n}`))),
  );
  const ids = await idsIn(batch);
  await desk.lends(await library.patron(), { barcode: 'E1' });
  await retitles(ids[1], 'Edited');
  await desk.item({ copyOf: { recordId: ids[2] } });
  const undo = await admin.undoes(batch);
  expect((await admin.readsRows(undo)).map(({ outcome }) => outcome)).toEqual([
    'SKIPPED',
    'SKIPPED',
    'SKIPPED',
    'DELETED',
  ]);
  expect(await item('E4')).toBeNull();
  await admin.undoes(undo);
  expect(await item('E4', 'record { title }')).toEqual({ record: { title: 'Undo 4' } });
});

it('names a record that is too large for ISO 2709, and never cuts it', async () => {
  const batch = await imports(
    xml(record('245 $aLong', `505 $a${'x'.repeat(12_000)}`), record('245 $aShort')),
  );
  const path = `/catalog/export?format=marc&batch=${batch.id}`;
  expect((await admin.fetch(path)).status).toBe(422);
  expect(await admin.asks(`{ oversizeRecords(batchId: ${batch.id}) { title } }`)).toEqual([
    { title: 'Long' },
  ]);
  const rest = await admin.downloads(`${path}&oversize=omit`);
  expect([rest.includes('Short'), rest.includes('Long')]).toEqual([true, false]);
  expect((await (await library.person({ may: [] })).fetch(path)).status).toBe(403);
});

it('keeps the headings and their counts right through an import, an edit, a deletion and an undo', async () => {
  const headings = async (kind, search) =>
    (
      await admin.asks(
        `{ headings(kind: ${kind}, search: "${search}") { nodes { text recordCount } } }`,
      )
    ).nodes.map(({ text, recordCount }) => `${text}: ${recordCount}`);
  await expect(headings('AUTHOR', '')).rejects.toThrow(/SWITCHED_OFF/);
  await library.sets('BrowseHeadings', '1');
  const batch = await imports(
    xml(
      record(
        '100 $aBRONTE, Ixia,$d1900-1980.',
        '245 $aMoors',
        '650 $aZig++ (Language)$vFiction.',
        '700 $aBronte, Ixia,$d1900-1980.$tPoems',
      ),
      record(
        '245 $aHeaths',
        '650 $aZig (Language)$vFiction',
        '700 $aBrontë, Ixia,$d1900-1980,$eeditor.',
        '710 $aBronte Society.',
      ),
    ),
  );
  const imported = [expect.stringMatching(/^Bront., Ixia, 1900-1980: 2$/), 'Bronte Society: 1'];
  expect(await headings('AUTHOR', 'brontë')).toEqual(imported);
  expect(await headings('SUBJECT', 'zig')).toEqual([
    'Zig (Language) – Fiction: 1',
    'Zig++ (Language) – Fiction: 1',
  ]);
  const { nodes } = await admin.asks(
    '{ records(filter: { author: "bronte ixia 1900 1980" }) { nodes { title } } }',
  );
  expect(nodes).toEqual([{ title: 'Heaths' }, { title: 'Moors' }]);

  const saves = async (call, ...lines) =>
    succeeded(
      await admin.asks(
        `mutation ($input: RecordInput!) { ${call} { record { id version } ${ERRORS} } }`,
        {
          input: {
            fields: record('245 $aFells', ...lines).fields.map(({ tag, subfields }) => ({
              tag,
              subfields,
            })),
          },
        },
      ),
    ).record;
  const { id, version } = await saves(
    'recordCreate(input: $input)',
    '110 $aBronte Society',
    '700 $aBronte, Typo',
  );
  expect(await headings('AUTHOR', 'bronte')).toEqual([
    imported[0],
    'Bronte Society: 2',
    'Bronte, Typo: 1',
  ]);
  await saves(
    `recordUpdate(id: ${id}, version: "${version}", input: $input)`,
    '110 $aBrontë Society',
  );
  expect(await headings('AUTHOR', 'bronte')).toEqual([imported[0], 'Brontë Society: 2']);

  await library.sql('DROP TABLE heading, record_heading');
  await new HeadingTables1798400000004().up({ query: (sql, values) => library.sql(sql, values) });
  expect(await headings('AUTHOR', 'bronte')).toEqual([
    imported[0],
    expect.stringMatching(/Society: 2/),
  ]);

  succeeded(await admin.asks(`mutation { recordDelete(id: ${id}) { ${ERRORS} } }`));
  const undo = await admin.undoes(batch);
  expect([await headings('AUTHOR', 'bronte'), await headings('SUBJECT', 'zig')]).toEqual([[], []]);
  await admin.undoes(undo);
  expect(await headings('AUTHOR', 'bronte')).toEqual(imported);
});
