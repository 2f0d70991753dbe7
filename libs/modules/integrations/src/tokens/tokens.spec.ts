import { aLibrary, Client, ERRORS, faultsIn, succeeded, TestDesk } from '@carrel/testing';

let library, admin, desk;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
});
afterAll(() => library.close());

const codeOf = async (client, query, headers = {}) =>
  (await client.send(query, undefined, headers)).errors?.[0].extensions.code;
const revoke = ({ id }) => admin.asks(`mutation { apiTokenRevoke(id: ${id}) { token { state } } }`);
const PATRONS = '{ patrons { totalCount } }';

it('is kept only as a hash, named in the log, and ended by revoking', async () => {
  const registry = await library.system({
    name: 'Registry',
    permissions: ['borrowers.edit_borrowers'],
  });
  const patron = await library.patron();
  succeeded(await library.edits(registry, patron, { city: 'Inkwell' }));

  expect(await library.tablesHolding(registry.secret.slice(7, -4))).toEqual([]);
  const { nodes } = await admin.asks(
    `{ auditEntries(filter: { actorId: "-${registry.id}" }) { nodes { actorName channel subjectId } } }`,
  );
  expect(nodes).toEqual([
    { actorName: `Registry (API token ${registry.id})`, channel: 'API', subjectId: patron.id },
  ]);
  expect(
    (await admin.asks('{ apiTokens(search: "Registry") { nodes { state lastUsedAt } } }')).nodes,
  ).toEqual([{ state: 'ACTIVE', lastUsedAt: '2027-03-01T12:00:00.000Z' }]);

  expect(await revoke(registry)).toEqual({ token: { state: 'REVOKED' } });
  expect(await registry.send('{ site { name } }')).toMatchObject({ status: 401 });
});

it('holds only its own permissions, whatever cookie comes with it', async () => {
  const reader = await library.system();
  reader.cookie = admin.cookie;
  expect(await codeOf(reader, '{ titleSearch(search: "a") { totalCount } }')).toBeUndefined();
  expect(await codeOf(reader, '{ records { totalCount } }')).toBe('FORBIDDEN');
  expect(await codeOf(Client.withToken(library.url, 'carrel_guess'), PATRONS)).toBe(
    'UNAUTHENTICATED',
  );
  expect(await codeOf(admin, PATRONS, { authorization: 'Basic YTpi' })).toBeUndefined();

  const editor = await library.system({ permissions: ['borrowers.edit_borrowers'] });
  expect(faultsIn(await library.setsPassword(editor, { id: '1' }, 'taken over at last'))).toEqual([
    'password NOT_ALLOWED',
  ]);
});

it('runs a batch of its own upload, which stops once it is revoked', async () => {
  const terms = { permissions: ['tools.import_patrons'] };
  const [registry, other] = [await library.system(terms), await library.system(terms)];
  const file = (card) => `cardnumber,surname,branchcode,categorycode\n${card},Ash,CPL,PT\n`;
  expect((await registry.imports(file('B1'))).counts.created).toBe(1);
  await expect(other.previewsUpload(await registry.uploads(file('B2')))).rejects.toThrow(
    'UPLOAD_NOT_FOUND',
  );

  const preview = await registry.previews(file('B3'));
  await revoke(registry);
  await library.sql("UPDATE batch SET state = 'APPLYING', done_rows = 0 WHERE id = ?", [
    preview.id,
  ]);
  await library.sql("INSERT INTO job (kind, subject_id) VALUES ('batch', ?)", [preview.id]);
  expect(await admin.waitsFor(preview)).toMatchObject({
    state: 'STOPPED',
    refusal: { code: 'FORBIDDEN' },
  });
});

it('is refused in words what only a person can do, and is named as the owner of its task', async () => {
  const system = await library.system({ name: 'Ops', permissions: ['superlibrarian'] });
  const { recordId } = await desk.item();
  await library.sql("UPDATE preference SET value = '1' WHERE name = 'CatalogConcerns'");
  for (const call of [
    `catalogConcernCreate(recordId: ${recordId}, input: { subject: "Typo", message: "In the title" })`,
    'viewerSetLibrary(code: "MPL")',
  ])
    expect((await system.asks(`mutation { ${call} { ${ERRORS} } }`)).userErrors).toMatchObject([
      { code: 'NOT_ALLOWED' },
    ]);
  const input =
    '{ name: "Nightly", recurrence: DAILY, time: "02:00", recipients: ["it@inkwell.example"] }';
  expect(
    await system.asks(
      `mutation { scheduledTaskCreate(kind: BACKUP, input: ${input}) { task { ownerName } } }`,
    ),
  ).toEqual({ task: { ownerName: `Ops (API token ${system.id})` } });
});

it('lends at the library that its header names', async () => {
  const sorter = await library.system({ permissions: ['circulate'] });
  sorter.headers['carrel-library'] = 'mpl';
  const item = await desk.item();
  await new TestDesk(library, sorter).lends(await library.patron(), item);
  expect(await desk.statusOf(item)).toBe('ON_LOAN MPL');
  expect(await codeOf(sorter, PATRONS, { 'carrel-library': 'NONE' })).toBe('FORBIDDEN');
});

it("reaches no other library's patrons when it is limited, not even through an item", async () => {
  const permissions = ['borrowers.edit_borrowers', 'circulate.circulate_remaining_permissions'];
  const midway = await library.system({ permissions, libraryCodes: ['mpl'] });
  const own = await library.patron({ libraryCode: 'MPL' });
  const other = await library.patron({ guarantors: [{ guarantorId: own.id }] });
  const item = await desk.item();
  const loan = await desk.lends(other, item);

  expect(await midway.asks('{ patrons { nodes { id guarantees { patron { id } } } } }')).toEqual({
    nodes: [{ id: own.id, guarantees: [] }],
  });
  expect(
    await midway.asks(`{ patronByCardNumber(cardNumber: "${other.cardNumber}") { id } }`),
  ).toBeNull();
  expect(await midway.asks(`{ item(id: ${item.id}) { loan { patron { id } } } }`)).toEqual({
    loan: { patron: null },
  });
  for (const call of [
    `mutation { patronUpdate(id: ${other.id}, input: { libraryCode: "MPL" }) { ${ERRORS} } }`,
    `mutation { patronUpdate(id: ${own.id}, input: { libraryCode: "CPL" }) { ${ERRORS} } }`,
    `mutation { loanRenew(id: ${loan.id}) { ${ERRORS} } }`,
    `{ loans(filter: { patronId: { eq: ${other.id} } }) { totalCount } }`,
    `{ openAccount(patronId: ${other.id}) { owed { amount } } }`,
    '{ loans { totalCount } }',
    '{ transfers { totalCount } }',
    '{ changes(subjects: [LOAN]) { nodes { subjectId } } }',
  ])
    expect([call, await codeOf(midway, call)]).toEqual([call, 'FORBIDDEN']);
  expect((await midway.fetch('/patrons/export.csv')).status).toBe(403);
  expect(await codeOf(midway, PATRONS, { 'carrel-library': 'CPL' })).toBe('FORBIDDEN');

  const lent = await new TestDesk(library, midway).lends(own, await desk.item());
  expect(
    await midway.asks(
      `{ loans(filter: { patronId: { eq: ${own.id} } }) { nodes { id library { code } } } }`,
    ),
  ).toEqual({
    nodes: [{ id: lent.id, library: { code: 'MPL' } }],
  });
});

it("takes back another library's loan when it is limited, and no more than that", async () => {
  const permissions = ['borrowers.edit_borrowers', 'circulate.circulate_remaining_permissions'];
  const midway = await library.system({ permissions, libraryCodes: ['MPL'] });
  const [other, item] = [await library.patron(), await desk.item()];
  const loan = await desk.lends(other, item);
  await library.sql("UPDATE loan SET note = 'From Ida' WHERE id = ?", [loan.id]);
  const waiting = await library.patron();
  succeeded(
    await admin.asks(
      `mutation { holdPlace(input: { patronId: ${waiting.id}, recordId: ${item.recordId}, itemId: ${item.id}, note: "Ring Ida" }) { ${ERRORS} } }`,
    ),
  );
  const checkIn = (more) =>
    midway.asks(
      `mutation { itemCheckIn(input: { barcode: "${item.barcode}" ${more} }) { checkIn { alerts { message } item { hold { note } } } ${ERRORS} } }`,
    );
  expect((await checkIn('forgivesFine: true')).userErrors).toMatchObject([{ code: 'NOT_ALLOWED' }]);
  expect((await checkIn('')).checkIn).toEqual({
    alerts: expect.arrayContaining([{ message: 'The patron left a note.' }]),
    item: { hold: { note: null } },
  });

  const guarantors = [{ guarantorId: other.id }];
  const adult = await library.patron({ libraryCode: 'MPL' });
  const child = await library.patron({ libraryCode: 'MPL', guarantors });
  for (const [patron, input] of [
    [adult, { guarantors }],
    [child, { guarantors: [] }],
  ])
    expect(faultsIn(await library.edits(midway, patron, input))).toEqual([
      'guarantors NOT_ALLOWED',
    ]);
  succeeded(await library.edits(midway, child, { city: 'Inkwell' }));
});

it('names all that is wrong with its terms', async () => {
  const input =
    '{ name: " ", permissions: ["reports", "fly"], libraryCodes: ["X"], expiresOn: "2027-02-28" }';
  expect(
    faultsIn(await admin.asks(`mutation { apiTokenCreate(input: ${input}) { ${ERRORS} } }`)),
  ).toEqual([
    'name REQUIRED',
    'permissions NOT_FOUND',
    'permissions NOT_LIMITABLE',
    'libraryCodes NOT_FOUND',
    'expiresOn INVALID',
  ]);
});

it('works to the end of its last day', async () => {
  const system = await library.system({ permissions: ['borrowers'], expiresOn: '2027-03-02' });
  await library.goesTo('2027-03-02T23:59:00Z');
  expect(await codeOf(system, PATRONS)).toBeUndefined();
  await library.passes({ hours: 1 });
  expect(await codeOf(system, PATRONS)).toBe('UNAUTHENTICATED');
});
