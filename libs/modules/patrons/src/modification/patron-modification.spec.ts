import { aLibrary, ERRORS, faultsIn, makePatrons, succeeded } from '@carrel/testing';

let library, admin, imported;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  imported = await admin.imports(makePatrons(40));
});
afterAll(() => library.close());

const cardsOf = (...patrons) =>
  `{ codes: ${JSON.stringify(patrons.map((it) => it.cardNumber ?? it))} }`;
const modification = (selection, input) =>
  `patronModificationPreview(selection: ${selection}, input: ${input})`;
const outcomes = async (batch) =>
  (await admin.readsRows(batch)).map(({ line, outcome, reason }) => [line, outcome, reason]);
const NEW_CITY = '{ fields: { city: "Newtown" } }';

describe('modifying', () => {
  it('sets, clears and restricts, and undo gives back the earlier export exactly', async () => {
    const before = await library.exported();
    const batch = await admin.runsTool(
      modification(
        `{ batchId: ${imported.id} }`,
        `{ fields: { city: " Newtown ", phone: null, libraryCode: "mpl", cardLost: true }
           attributes: [{ code: "DEPT", action: REMOVE, values: [] }, { code: "team", action: ADD, values: ["Owls"] }]
           addRestriction: { comment: "Moved", expiresOn: "2027-04-01" } }`,
      ),
    );
    expect(batch.counts).toMatchObject({ updated: 40, failed: 0 });
    const after = (await library.exported())['2900000007'];
    expect(after).toMatchObject({
      city: 'Newtown',
      phone: '',
      branchcode: 'MPL',
      lost: '1',
      debarred: '2027-04-01',
    });
    expect(after.patron_attributes).toMatch(/^INSTID:[^,]+,TEAM:Owls$/);
    expect(await library.count(`audit_entry WHERE batch_id = ${batch.id}`)).toBe(40);

    await admin.undoes(batch);
    expect(await library.exported()).toEqual(before);
  });

  it('keeps a field that was edited by hand through the undo, and reports it', async () => {
    const patron = await library.patron({ city: 'Oldtown', sort1: 'A' });
    const batch = await admin.runsTool(
      modification(cardsOf(patron), '{ fields: { city: "Newtown", sort1: "B" } }'),
    );
    succeeded(await library.edits(admin, patron, { city: 'Elsewhere' }));
    expect(await outcomes(await admin.undoes(batch))).toEqual([
      [1, 'UPDATED', 'Changed since, and left as it is: City.'],
    ]);
    expect((await library.exported())[patron.cardNumber]).toMatchObject({
      city: 'Elsewhere',
      sort1: 'A',
    });
  });

  it('changes one value of an attribute, and lifts only the chosen restrictions', async () => {
    const patron = await library.patron({
      attributes: [{ code: 'TEAM', values: ['Cubs', 'Owls'] }],
    });
    await library.sql(
      `INSERT INTO patron_restriction (patron_id, type, comment, created_at) VALUES (?, 'MANUAL', 'Noisy', NOW()), (?, 'OVERDUES', 'Late', NOW())`,
      [patron.id, patron.id],
    );
    await admin.runsTool(
      modification(
        `{ codes: ["${patron.id}"], codeKind: PATRON_ID }`,
        `{ liftRestrictions: MANUAL
           attributes: [{ code: "TEAM", action: REMOVE, values: ["cubs"] }, { code: "TEAM", action: ADD, values: ["Bears", "OWLS"] }] }`,
      ),
    );
    expect((await library.exported())[patron.cardNumber]).toMatchObject({
      patron_attributes: 'TEAM:Bears,TEAM:Owls',
      debarredcomment: 'Late',
    });
  });

  it.each([
    ['{ fields: { surname: null } }', 'surname REQUIRED'],
    ['{ fields: { libraryCode: " " } }', 'libraryCode REQUIRED'],
    ['{ fields: { email: "nobody" } }', 'email INVALID'],
    ['{ fields: { categoryCode: "ZZ" } }', 'categoryCode NOT_FOUND'],
    ['{ attributes: [{ code: "SHOE", action: SET, values: ["9"] }] }', 'attributes.SHOE NOT_FOUND'],
    [
      '{ attributes: [{ code: "HEARD", action: SET, values: ["Radio"] }] }',
      'attributes.HEARD INVALID',
    ],
    ['{ addRestriction: { expiresOn: "2020-01-01" } }', 'addRestriction.expiresOn INVALID'],
    ['{}', 'NOTHING_TO_CHANGE'],
  ])('refuses %s at once', async (input, fault) => {
    expect(faultsIn(await admin.starts(modification(cardsOf('2900000001'), input)))).toEqual([
      fault,
    ]);
  });

  it('refuses to give several patrons one unique value', async () => {
    const batch = await admin.previewsTool(
      modification(cardsOf('2900000001', '2900000002'), '{ fields: { username: "one" } }'),
    );
    expect(batch.refusal.code).toBe('NOT_UNIQUE');
  });

  it("lets nobody take over a stronger account, or restrict without the form's permission", async () => {
    const clerk = await library.person({ may: ['tools.edit_patrons'] });
    const batch = await clerk.runsTool(
      modification(
        '{ codes: ["1", "2"], codeKind: PATRON_ID }',
        '{ fields: { email: "me@clerk.example" } }',
      ),
    );
    expect((await outcomes(batch)).map(([, outcome]) => outcome)).toEqual(['FAILED', 'UPDATED']);
    expect(
      faultsIn(
        await clerk.starts(modification(cardsOf('2900000001'), '{ liftRestrictions: ALL }')),
      ),
    ).toEqual(['NOT_ALLOWED']);
  });

  it("lets nobody get round that by applying or undoing another's batch", async () => {
    const [clerk, patron] = [
      await library.person({ may: ['tools.edit_patrons'] }),
      await library.patron(),
    ];
    const restricting = modification(
      cardsOf(patron.cardNumber),
      '{ addRestriction: { comment: "Noisy" } }',
    );
    const restrictions = () => library.count(`patron_restriction WHERE patron_id = ${patron.id}`);
    const refused = { state: 'STOPPED', refusal: { code: 'FORBIDDEN' } };
    expect(await clerk.applies(await admin.previewsTool(restricting))).toMatchObject(refused);
    expect(await restrictions()).toBe(0);
    const batch = await admin.runsTool(restricting);
    expect(await clerk.undoes(batch)).toMatchObject(refused);
    expect(await restrictions()).toBe(1);
    await admin.undoes(batch);
    expect(await restrictions()).toBe(0);
  });
});

describe('selecting', () => {
  const previewOf = async (file, more = '') =>
    admin.previewsTool(
      modification(`{ uploadId: ${await admin.uploads(file)} ${more} }`, NEW_CITY),
    );

  it('gives every line an outcome, and names the cards that are not found', async () => {
    const batch = await previewOf('2900000001\r\n\r\nNOBODY\r\n2900000001\r\n2.9E+09\r\n');
    expect(await outcomes(batch)).toEqual([
      [1, 'UPDATED', 'Modified.'],
      [3, 'FAILED', 'No patron has the card number "NOBODY".'],
      [4, 'SKIPPED', 'The patron is already on line 1.'],
      [5, 'FAILED', expect.stringContaining('scientific notation')],
    ]);
    expect(await admin.downloads(batch.failedRowsUrl)).toMatch(/cardnumber\r\n.*,NOBODY\r\n/);
  });

  it.each([
    ['a header among other columns', 'Name;Card number\nAda;2900000001\nBo;2900000002'],
    ['unnamed columns', 'Ada,2900000001\nBo,2900000002'],
    ['one line of cards', '2900000001, 2900000002'],
    ['numbers as a spreadsheet shows them', '2,900,000,001\n2900000002.0'],
    ['a column of patron numbers', 'borrowernumber\n2\n3'],
  ])('reads %s', async (_name, file) => {
    expect((await previewOf(file)).counts).toMatchObject({ updated: 2, failed: 0 });
  });

  it.each([
    ['2900000001,2900000002\n2900000003,2900000004', 'AMBIGUOUS_COLUMNS'],
    ['cardnumber\n', 'EMPTY_FILE'],
    ['%PDF-1.4', 'UNSUPPORTED_FILE'],
  ])('refuses the file %j', async (file, code) => {
    expect((await previewOf(file)).refusal.code).toBe(code);
  });

  it.each([
    ['{}', 'INVALID'],
    ['{ codes: ["1"], listId: 1 }', 'INVALID'],
    ['{ codes: [" "] }', 'EMPTY_FILTER'],
    [
      '{ search: { search: " ", filter: { libraryCode: {}, cardNumber: { contains: "" } } } }',
      'EMPTY_FILTER',
    ],
  ])('never takes %s for everyone', async (selection, code) => {
    expect(faultsIn(await admin.starts(modification(selection, NEW_CITY)))).toEqual([
      `selection ${code}`,
    ]);
  });
});

describe('lists', () => {
  const ADDED = `list { id patronCount } added alreadyThere notFound { line code } ${ERRORS}`;
  const creates = async (client, input, selection = 'null') =>
    succeeded(
      await client.asks(
        `mutation { patronListCreate(input: ${input}, selection: ${selection}) { ${ADDED} } }`,
      ),
    ).list;
  const does = (client, call) => client.asks(`mutation { ${call} { ${ERRORS} } }`);
  const membersOf = async (client, { id }) =>
    (
      await client.asks(
        `{ patrons(filter: { listId: ${id} }, sort: { field: CARD_NUMBER }) { nodes { id cardNumber } } }`,
      )
    ).nodes;

  it('are filled by scanning, thinned, and sent to a tool', async () => {
    const list = await creates(admin, '{ name: "Choir" }', cardsOf('2900000003'));
    const added = await admin.asks(
      `mutation { patronListAddPatrons(id: ${list.id}, selection: ${cardsOf('2900000003', '404', '2900000004', '2900000005')}) { ${ADDED} } }`,
    );
    expect(added).toMatchObject({
      added: 2,
      alreadyThere: 1,
      notFound: [{ line: 2, code: '404' }],
      list: { patronCount: 3 },
    });
    const [first] = await membersOf(admin, list);
    succeeded(
      await does(admin, `patronListRemovePatrons(id: ${list.id}, patronIds: [${first.id}])`),
    );
    const rows = await admin.readsRows(
      await admin.previewsTool(modification(`{ listId: ${list.id} }`, NEW_CITY)),
    );
    expect(rows.map(({ label }) => label.slice(-11, -1)).sort()).toEqual([
      '2900000004',
      '2900000005',
    ]);
  });

  it('are made from an import or a search', async () => {
    expect(
      (await creates(admin, '{ name: "Intake" }', `{ batchId: ${imported.id} }`)).patronCount,
    ).toBe(40);
    const search = '{ search: { search: "290000001", filter: { isStaff: false } } }';
    expect((await creates(admin, '{ name: "Teens" }', search)).patronCount).toBe(10);
  });

  it("stay their owner's own until they are shared", async () => {
    const may = ['tools.manage_patron_lists', 'tools.edit_patrons'];
    const [owner, other] = [await library.person({ may }), await library.person({ may })];
    const own = await creates(owner, '{ name: "Mine" }', cardsOf('2900000001'));
    const shared = await creates(owner, '{ name: "Ours", isShared: true }', cardsOf('2900000002'));
    const namesFor = async (client) =>
      (await client.asks('{ patronLists { nodes { name } } }')).nodes.map(({ name }) => name);

    expect(await namesFor(other)).toEqual(['Ours']);
    expect(await membersOf(other, own)).toEqual([]);
    expect(faultsIn(await other.starts(modification(`{ listId: ${own.id} }`, NEW_CITY)))).toEqual([
      'selection.listId NOT_FOUND',
    ]);
    succeeded(
      await does(
        other,
        `patronListAddPatrons(id: ${shared.id}, selection: ${cardsOf('2900000009')})`,
      ),
    );
    expect(faultsIn(await does(other, `patronListsDelete(ids: [${shared.id}])`))).toEqual([
      'NOT_ALLOWED',
    ]);

    expect(faultsIn(await does(owner, `patronListsDelete(ids: [${own.id}, 9999])`))).toEqual([
      'NOT_FOUND',
    ]);
    expect(await namesFor(owner)).toEqual(['Mine', 'Ours']);
    succeeded(await does(owner, `patronListsDelete(ids: [${own.id}, ${shared.id}])`));
    expect(await namesFor(owner)).toEqual([]);
  });
});
