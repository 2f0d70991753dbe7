import { aLibrary, ERRORS, succeeded, TestDesk } from '@carrel/testing';
import { fieldText } from '../records/marc-changes';
import { actionErrors, modified } from './modification/marc-actions';

let library, admin, desk;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  desk = new TestDesk(library);
  await desk.rules({});
});
afterAll(() => library.close());

const scanned = (...items) =>
  `selection: { codes: ${JSON.stringify(items.map((item) => item.barcode ?? item))} }`;
const endsOf = async (batch) =>
  (await admin.readsRows(batch)).map(({ outcome, reason }) => `${outcome} ${reason}`.trim());
const read = ({ id }, fields) => admin.asks(`{ item(id: ${id}) { ${fields} } }`);
const edits = async ({ id }, input) =>
  succeeded(await desk.does(`itemUpdate(id: ${id}, input: { ${input} })`));
const refusalsOf = async (call) => (await desk.does(call)).userErrors.map(({ message }) => message);
const resultOf = async (sql) =>
  succeeded(await admin.asks(`mutation { reportTry(sql: "${sql}") { result { id } ${ERRORS} } }`))
    .result.id;

describe('items', () => {
  it("are modified under the item form's rules, and an undo keeps what was edited since", async () => {
    const [plain, lent, edited] = [await desk.item(), await desk.item(), await desk.item()];
    const done = await desk.item({ withdrawnState: 1, price: '2.5' });
    await desk.lends(await library.patron(), lent);
    const preview = await admin.previewsTool(
      `itemModificationPreview(${scanned(plain, lent, edited, done, 'nope', plain)}, input: { withdrawnState: 1, price: "2.50" })`,
    );
    await edits(edited, 'price: "9"');
    const batch = await admin.applies(preview);
    expect(await endsOf(batch)).toEqual([
      expect.stringMatching(/^UPDATED/),
      expect.stringMatching(/^SKIPPED The item is on loan/),
      expect.stringMatching(/^SKIPPED .* changed since the preview/),
      expect.stringMatching(/^UNCHANGED/),
      expect.stringMatching(/^FAILED .*no barcode "nope"/),
      'SKIPPED The item is already on line 1.',
    ]);
    expect(await read(plain, 'withdrawnState price')).toEqual({ withdrawnState: 1, price: '2.50' });
    expect(
      await library.count(`audit_entry WHERE batch_id = ${batch.id} AND subject_type = 'item'`),
    ).toBe(1);

    await edits(plain, 'price: "3"');
    await admin.undoes(batch);
    expect(await read(plain, 'withdrawnState price')).toEqual({ withdrawnState: 0, price: '3.00' });
  });

  it.each([
    [`${scanned('X')}, input: {}`, /at least one change/],
    [`${scanned('X')}, input: { homeLibraryCode: null }`, /Home library is required/],
    [`${scanned('X')}, input: { location: "MOON" }`, /not one of the choices/],
    [`${scanned(' ')}, input: { lostState: 1 }`, /at least one item/],
    ['selection: {}, input: { lostState: 1 }', /in one way/],
    ['selection: { codes: ["1"], codeKind: RECORD_ID }, input: { lostState: 1 }', /record numbers/],
  ])('refuse %s', async (terms, message) => {
    expect(await refusalsOf(`itemModificationPreview(${terms})`)).toEqual([
      expect.stringMatching(message),
    ]);
  });

  it('are deleted unless in use, and come back under their numbers with their past loans', async () => {
    const patron = await library.patron();
    const [old, lentLater, reused] = [
      await desk.item({ callNumber: 'F OLD' }),
      await desk.item(),
      await desk.item(),
    ];
    const uploadId = await admin.uploads(
      `Title;Barcode\r\n${[old, lentLater, reused].map(({ barcode }) => `T;${barcode}`).join('\r\n')}`,
    );
    const preview = await admin.previewsTool(
      `itemDeletionPreview(selection: { uploadId: ${uploadId} })`,
    );
    await desk.lends(patron, old);
    await desk.checksIn(old);
    await desk.lends(patron, lentLater);
    const batch = await admin.applies(preview);
    expect(batch.counts).toMatchObject({ deleted: 2, skipped: 1 });
    expect(await read(old, 'id')).toBeNull();

    await desk.item({ barcode: reused.barcode });
    const undo = await admin.undoes(batch);
    expect(await endsOf(undo)).toEqual([
      'CREATED Deleted by the batch.',
      'SKIPPED Another item has taken its barcode.',
    ]);
    expect(await read(old, 'callNumber')).toEqual({ callNumber: 'F OLD' });
    expect(await library.count(`loan WHERE item_id = ${old.id}`)).toBe(1);
    expect(await library.count(`deleted_item WHERE id = ${old.id}`)).toBe(0);
    expect((await admin.undoes(undo)).counts).toMatchObject({ deleted: 1 });
  });

  it.each([
    ['itemnumbers\n1,204\n', 'FAILED The catalogue has no item number "1,204".'],
    ['3.9E+13\n', expect.stringMatching(/last digits are lost/)],
  ])('are not guessed at from the file %j', async (content, end) => {
    const call = `itemDeletionPreview(selection: { uploadId: ${await admin.uploads(content)} })`;
    expect(await endsOf(await admin.previewsTool(call))).toEqual([end]);
  });
});

describe('records', () => {
  const found = async (search) =>
    (await admin.asks(`{ records(search: "${search}") { nodes { id } } }`)).nodes.map(
      ({ id }) => id,
    );

  it('go from a report to a list and to deletion, and come back in the opposite order', async () => {
    const item = await desk.item({ copyOf: { recordId: await library.record('Weeded quince') } });
    const bare = await library.record('Weeded medlar');
    const reportResultId = await resultOf(
      "SELECT biblionumber, barcode FROM biblio LEFT JOIN items USING (biblionumber) WHERE title LIKE 'Weeded%' ORDER BY 1",
    );
    const { list } = await admin.asks(
      `mutation { titleListCreate(input: { name: "Weeds" }, reportResultId: ${reportResultId}) { list { size } } }`,
    );
    expect(list.size).toBe(2);

    const selection = `(selection: { reportResultId: ${reportResultId} })`;
    expect(await endsOf(await admin.previewsTool(`recordDeletionPreview${selection}`))).toEqual([
      'SKIPPED The record has items. Delete them first.',
      expect.stringMatching(/^DELETED It is taken off lists/),
    ]);
    const items = await admin.runsTool(`itemDeletionPreview${selection}`);
    const records = await admin.runsTool(`recordDeletionPreview${selection}`);
    expect(await found('weeded')).toEqual([]);
    expect(await endsOf(await admin.previewsUndo(items))).toEqual([
      'SKIPPED Its record has been deleted. Undo that first.',
    ]);

    await admin.undoes(records);
    await admin.undoes(items);
    expect(await found('medlar')).toEqual([bare]);
    expect(await read(item, 'record { title }')).toEqual({ record: { title: 'Weeded quince' } });
  });

  it('are modified, found by their new words and put back, but never lose their title', async () => {
    const [id, other] = [await library.record('Old pears'), await library.record('Old')];
    const batch = await admin.runsTool(
      `recordModificationPreview(${scanned(id, other)}, actions: [
        { kind: REPLACE_TEXT, tag: "245", code: "a", text: "Old" }
        { kind: ADD_FIELD, tag: "650", indicators: "_0", code: "a", value: "Orchards" }])`,
    );
    expect((await endsOf(batch))[1]).toMatch(/^SKIPPED A record needs a title/);
    expect(await found('orchards')).toEqual([id]);
    await admin.undoes(batch);
    expect(await found('orchards')).toEqual([]);
    expect(await found('old pears')).toEqual([id]);
  });
});

describe('a MARC action', () => {
  const subject = (...values) => ({
    tag: '650',
    ind1: ' ',
    ind2: '0',
    subfields: values.map((value) => ({ code: value[0], value: value.slice(1) })),
  });
  const record = { leader: '', fields: [subject('aCafés', 'xHistory'), subject('aTea')] };
  const [CAFES, TEA] = ['650 _0 $a Cafés $x History', '650 _0 $a Tea'];

  it.each([
    ['ADD_FIELD', { tag: '500', value: 'Gift' }, ['500 $a Gift', CAFES, TEA]],
    ['ADD_FIELD', { indicators: '#0', value: 'Tea' }, [CAFES, TEA]],
    ['SET_SUBFIELD', { code: 'x', value: 'Art' }, ['650 _0 $a Cafés $x Art', `${TEA} $x Art`]],
    ['SET_SUBFIELD', { tag: '942', code: 'n', value: '1' }, [CAFES, TEA, '942 $n 1']],
    [
      'REPLACE_TEXT',
      { text: 'Cafe\u0301', value: '$& bar' },
      ['650 _0 $a $& bars $x History', TEA],
    ],
    ['REPLACE_TEXT', { text: '.', value: '!' }, [CAFES, TEA]],
    ['DELETE_SUBFIELD', {}, ['650 _0 $x History']],
    ['DELETE_FIELD', { text: 'Hist' }, [TEA]],
    ['DELETE_FIELD', {}, []],
  ])('%s with %j', (kind, terms, lines) => {
    const { fields } = modified(record, [{ kind, tag: '650', code: 'a', ...terms }] as never);
    expect(fields.map((field) => `${field.tag} ${fieldText(field)}`)).toEqual(lines);
  });

  it.each([
    [{ tag: '65' }, /three digits/],
    [{ tag: '952' }, /stands for an item/],
    [{ tag: '008' }, /control field/],
    [{ code: 'ab' }, /subfield code/],
    [{ value: ' ' }, /Give a value/],
    [{ indicators: '0' }, /two indicators/],
    [{ kind: 'REPLACE_TEXT' }, /text to replace/],
  ])('is refused with %j', (terms, message) => {
    const action = { kind: 'ADD_FIELD', tag: '650', code: 'a', value: 'Tea', ...terms };
    expect(actionErrors([action] as never)).toMatchObject([
      { message: expect.stringMatching(message) },
    ]);
  });
});
