import { aLibrary, STAFF_PASSWORD, TODAY } from '@carrel/testing';

let library;
beforeAll(async () => (library = await aLibrary()));
afterAll(() => library.close());

let serial = 0;

function aMember() {
  return library.patron({
    city: 'Midway',
    phone: '555-0100',
    sort1: '0',
    historyPrivacy: 'FOREVER',
    cardLost: true,
    enrolledOn: '2020-05-05',
    expiresOn: '2035-01-01',
    attributes: [
      { code: 'INSTID', values: [`i${++serial}`] },
      { code: 'TEAM', values: ['Cubs', 'Owls'] },
    ],
  });
}

/** Overlays a fresh member with one row, and gives the row and the fields that changed. */
async function overlay(columns, cells, input = {}, member = undefined) {
  const { cardNumber } = member ?? (await aMember());
  const before = (await library.exported())[cardNumber];
  const batch = await library.admin.imports(`cardnumber,${columns}\n${cardNumber},${cells}\n`, {
    overwrite: true,
    ...input,
  });
  const after = (await library.exported())[cardNumber];
  const changed = Object.fromEntries(
    Object.entries(after).filter(([name, value]) => before[name] !== value),
  );
  return { row: (await library.admin.readsRows(batch))[0], changed, batch };
}

it.each([
  ['changes only the columns that the file has', 'city', 'Fairfield', {}, { city: 'Fairfield' }],
  [
    'clears a value with a blank cell',
    'city,phone,lost',
    ',555-0199,',
    {},
    { city: '', phone: '555-0199', lost: '0' },
  ],
  [
    'keeps it when asked to',
    'city,phone,dateexpiry',
    ',555-0199,',
    { keepOnBlank: true },
    { phone: '555-0199' },
  ],
  ['keeps the username and enrolment date', 'userid,dateenrolled', ',', {}, {}],
  ['counts a blank expiry from today', 'dateexpiry', '', {}, { dateexpiry: '2028-03-01' }],
  [
    "counts it from the row's enrolment",
    'dateenrolled,dateexpiry',
    '2026-01-10,',
    {},
    { dateenrolled: '2026-01-10', dateexpiry: '2027-01-10' },
  ],
  [
    'applies a default for an absent column',
    'phone',
    '555-0100',
    { defaults: [{ target: 'city', value: 'Oak' }] },
    { city: 'Oak' },
  ],
  [
    'leaves preserved fields',
    'city,phone,patron_attributes',
    'Oak,1,DEPT:Law',
    { preserve: ['city', 'patron_attributes'] },
    { phone: '1' },
  ],
  ['never shortens a membership by renewing', 'city', 'Midway', { renewExpiry: true }, {}],
  ['keeps attributes without their column', 'city', 'Midway', { replaceAllAttributes: true }, {}],
  [
    'replaces all attributes',
    'patron_attributes',
    'TEAM:Jays',
    { replaceAllAttributes: true },
    { patron_attributes: 'TEAM:Jays' },
  ],
  [
    'clears them all with a blank cell',
    'patron_attributes',
    '',
    { replaceAllAttributes: true },
    { patron_attributes: '' },
  ],
  [
    'replaces only the included ones',
    'patron_attributes',
    'TEAM:Jays',
    {},
    { patron_attributes: expect.stringMatching(/^INSTID:i\d+,TEAM:Jays$/) },
  ],
  [
    'takes attributes in any order as the same',
    'patron_attributes',
    '"TEAM:Owls,TEAM:Cubs"',
    {},
    {},
  ],
])('%s', async (_name, columns, cells, input, expected) => {
  const { row, changed } = await overlay(columns, cells, input);
  expect(changed).toEqual(expected);
  expect(row.outcome).toBe(Object.keys(expected).length > 0 ? 'UPDATED' : 'UNCHANGED');
});

it("keeps a guarantor's relationship where the file has no column for it", async () => {
  const member = await library.patron({ guarantors: [{ guarantorId: 1, relationship: 'mother' }] });
  expect((await overlay('guarantor_id', '1', {}, member)).changed).toEqual({});
});

it('never shortens a membership while renewing, whatever the row says', async () => {
  expect((await overlay('dateexpiry', '2027-06-01', { renewExpiry: true })).changed).toEqual({});
});

it('never clears a mandatory field', async () => {
  const { row, changed } = await overlay('surname,branchcode,city', ',,Oak');
  expect(row.problems.map(({ column }) => column)).toEqual(['surname', 'branchcode']);
  expect(changed).toEqual({});
});

it('skips a match when overwriting is off, and says what differs', async () => {
  const { row, changed } = await overlay('city', 'Oak', { overwrite: false });
  expect(row).toMatchObject({
    outcome: 'SKIPPED',
    reason: expect.stringMatching(/differs in: City/),
  });
  expect(changed).toEqual({});
});

it('renews a membership from today, once however often the file is run', async () => {
  const member = await library.patron({ expiresOn: '2027-01-01' });
  const input = { overwrite: false, renewExpiry: true };
  expect((await overlay('city', 'Oak', input, member)).changed).toEqual({
    dateexpiry: '2028-03-01',
    date_renewed: TODAY,
  });
  expect((await overlay('city', 'Oak', input, member)).changed).toEqual({});
});

it('lets the first of two rows about one patron win, and fails the second', async () => {
  const { cardNumber } = await aMember();
  const batch = await library.admin.imports(
    `cardnumber,city\n${cardNumber},First\n${cardNumber.toLowerCase()},Second\n`,
    { overwrite: true },
  );
  expect((await library.admin.readsRows(batch))[1]).toMatchObject({
    outcome: 'FAILED',
    reason: 'Line 2 is already about this patron.',
  });
  expect((await library.exported())[cardNumber].city).toBe('First');
});

it.each([
  ['userid', 'userid', (member) => member.username.toUpperCase()],
  ['INSTID', 'patron_attributes', () => `INSTID:i${serial}`],
  ['attribute:INSTID', 'Institution ID', () => `i${serial}`],
])(
  "matches on %s, and may change the card but not take another's",
  async (match, column, keyOf) => {
    const member = await aMember();
    const giving = (card) =>
      library.admin.imports(`cardnumber,${column}\n${card},${keyOf(member)}\n`, {
        match,
        overwrite: true,
      });
    expect((await giving('admin')).counts.failed).toBe(1);
    expect((await giving(`NEW${serial}`)).counts.updated).toBe(1);
    const found = await library.admin.asks(`{ patrons(search: "NEW${serial}") { nodes { id } } }`);
    expect(found.nodes).toEqual([{ id: member.id }]);
  },
);

it('adds a restriction once, and another when the comment or date differs', async () => {
  const member = await aMember();
  for (const cells of [
    '2040-01-01,Noisy',
    '2040-01-01,Noisy',
    '2040-01-01,Late',
    '9999-12-31,Late',
    '9999-12-31,Late',
    ',',
  ]) {
    await overlay('debarred,debarredcomment', cells, {}, member);
  }
  const { restrictions } = await library.admin.asks(
    `{ patron(id: ${member.id}) { restrictions { expiresOn comment } } }`,
  );
  expect(restrictions).toEqual([
    { expiresOn: '2040-01-01', comment: 'Noisy' },
    { expiresOn: '2040-01-01', comment: 'Late' },
    { expiresOn: null, comment: 'Late' },
  ]);
});

it('replaces a password only when asked to, and undo brings back the old one', async () => {
  const member = await library.person();
  const canSignIn = async (password) =>
    (await library.visitor().signsIn(member.username, password)).viewer !== null;
  const kept = await overlay('password', 'a new password', {}, member);
  expect(kept.batch.notes).toContainEqual(expect.stringMatching(/new patrons only/));
  expect(await canSignIn(STAFF_PASSWORD)).toBe(true);

  const { batch } = await overlay(
    'password',
    'a new password',
    { overwritePasswords: true },
    member,
  );
  expect(await canSignIn('a new password')).toBe(true);
  expect(await member.asks('{ viewer { id } }')).toBeNull();

  await library.admin.undoes(batch);
  expect(await canSignIn(STAFF_PASSWORD)).toBe(true);
});

it.each(['password', 'userid', 'email'])(
  "doesn't let a clerk change the %s of someone above them",
  async (column) => {
    const clerk = await library.person({ may: ['tools.import_patrons'] });
    const batch = await clerk.imports(`cardnumber,${column}\nadmin,mine@example.org\n`, {
      overwrite: true,
      overwritePasswords: true,
    });
    expect(await clerk.readsRows(batch)).toMatchObject([
      { outcome: 'FAILED', reason: expect.stringMatching(/holds superlibrarian/) },
    ]);
  },
);
