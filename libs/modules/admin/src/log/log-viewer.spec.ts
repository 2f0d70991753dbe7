import { aLibrary, makePatrons, succeeded, TestDesk } from '@carrel/testing';

let library, admin, clerk, ada;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  await library.sets('TimeZone', 'Pacific/Auckland');
  clerk = await library.person({ may: ['borrowers'] });
  ada = await library.patron({ surname: 'Before' });
  // Already 3 March in Auckland.
  await library.goesTo('2027-03-02T11:30:00Z');
  await clerk.signsIn(clerk.username, 'open the stacks');
  succeeded(await library.edits(clerk, ada, { surname: '=After "A"' }));
  await new TestDesk(library).lends(ada, await new TestDesk(library).item());
});
afterAll(() => library.close());

const found = async (args) =>
  (await admin.asks(`{ auditLog(${args}) { nodes { action subjectType } } }`)).nodes.map(
    ({ action, subjectType }) => `${action} ${subjectType}`,
  );

it.each([
  [
    'filter: { from: "2027-03-03", to: "2027-03-03" }',
    ['CHECKOUT loan', 'CREATE item', 'CREATE record', 'MODIFY patron'],
  ],
  ['filter: { from: "2027-03-03" }, offset: 1, limit: 1', ['CREATE item']],
  ['filter: { module: "CIRCULATION" }', ['CHECKOUT loan']],
  ['filter: { action: "CHECKOUT", to: "2027-03-02" }', []],
  ['filter: { action: "CHECKOUT", channel: WEB }', ['CHECKOUT loan']],
  [String.raw`search: "after \"a"`, ['MODIFY patron']],
])('finds (%s)', async (args, expected) => expect(await found(args)).toEqual(expected));

it('finds by staff member and by object, and tells the OPAC from the console', async () => {
  expect(await found(`filter: { actorId: ${clerk.id} }`)).toEqual(['MODIFY patron']);
  expect(await found(`filter: { subjectId: ${ada.id}, module: "PATRONS" }`)).toEqual([
    'MODIFY patron',
    'CREATE patron',
  ]);
  const reader = await library.person();
  await reader.asks(
    'mutation { viewerChangePassword(currentPassword: "open the stacks", newPassword: "shut the stacks") { userErrors { code } } }',
  );
  expect(await found('filter: { channel: OPAC }')).toEqual(['CHANGE_PASSWORD patron']);
});

it("leads from a loan to its patron, and from an item to the item's record", async () => {
  const [{ record_id: recordId }] = await library.sql('SELECT record_id FROM item');
  const { nodes } = await admin.asks(
    '{ auditLog(filter: { from: "2027-03-03" }) { nodes { subjectType subjectPatronId subjectRecordId } } }',
  );
  expect(nodes.filter((it) => it.subjectPatronId || it.subjectRecordId)).toEqual([
    { subjectType: 'loan', subjectPatronId: ada.id, subjectRecordId: null },
    { subjectType: 'item', subjectPatronId: null, subjectRecordId: String(recordId) },
  ]);
});

it('exports every match, a field to a row, with no formula', async () => {
  const csv = await admin.downloads(`/log/export.csv?actorId=${clerk.id}`);
  expect(csv.split('\r\n')[1]).toMatch(
    /,2027-03-03 00:30:00,Tester,.*,MODIFY,patron,\d+,,Surname,Before,"'=After ""A"""$/,
  );
  const batch = await admin.imports(makePatrons(2100));
  const rows = (await admin.downloads(`/log/export.csv?batchId=${batch.id}`)).split('\r\n');
  expect(rows.filter((row) => row.includes(',Card number,'))).toHaveLength(2100);
  expect((await admin.fetch('/log/export.csv?from=yesterday')).status).toBe(400);
  expect((await clerk.fetch('/log/export.csv')).status).toBe(403);
});

it('marks the modules that are off, and always logs money, permissions and overrides', async () => {
  const modules = () => admin.asks('{ auditModules { name switches switchedOff } }');
  const always = (await modules()).flatMap(({ name, switches }) => (switches.length ? [] : name));
  expect(always.sort()).toEqual([
    'ACQUISITIONS',
    'BACKUPS',
    'FINES',
    'INTEGRATIONS',
    'KOHA',
    'OVERRIDES',
    'PERMISSIONS',
    'PREFERENCES',
    'PRIVACY',
  ]);
  await library.sets('BorrowersLog', '0');
  expect(await modules()).toContainEqual({
    name: 'PATRONS',
    switches: ['BorrowersLog'],
    switchedOff: ['BorrowersLog'],
  });
  const unlogged = await library.person({ may: [] });
  expect(
    await found(`filter: { subjectType: "patron", subjectId: ${unlogged.id}, module: "PATRONS" }`),
  ).toEqual([]);
  expect(await found(`filter: { subjectId: ${unlogged.id}, module: "PERMISSIONS" }`)).toHaveLength(
    1,
  );
});
