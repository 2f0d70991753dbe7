import { aLibrary, ERRORS, faultsIn, succeeded, TODAY } from '@carrel/testing';

let library, admin;
beforeAll(async () => ({ admin } = library = await aLibrary()));
afterAll(() => library.close());

const read = ({ id }, fields) => admin.asks(`{ patron(id: ${id}) { ${fields} } }`);
const create = (input) =>
  admin.asks(`mutation ($input: PatronInput!) { patronCreate(input: $input) { ${ERRORS} } }`, {
    input,
  });

async function historyOf({ id }) {
  const filter = `{ subjectType: "patron", subjectId: ${id} }`;
  return (
    await admin.asks(
      `{ auditEntries(filter: ${filter}) { nodes { module action changes { label before after } } } }`,
    )
  ).nodes;
}

it('reports all that is wrong with a new patron at once', async () => {
  const attributes = [
    { code: 'NOPE', values: ['x'] },
    { code: 'dept', values: ['a', 'b'] },
  ];
  expect(
    faultsIn(
      await create({ cardNumber: 'ADMIN', surname: ' ', email: 'x', libraryCode: 'X', attributes }),
    ).sort(),
  ).toEqual([
    'attributes.DEPT INVALID',
    'attributes.NOPE NOT_FOUND',
    'cardNumber TAKEN',
    'categoryCode REQUIRED',
    'email INVALID',
    'libraryCode NOT_FOUND',
    'surname REQUIRED',
  ]);
});

it.each([
  ['card', (n) => ({ cardNumber: 'SAME', username: `card${n}` })],
  [
    'unique attribute',
    (n) => ({
      cardNumber: `RACE${n}`,
      username: `race${n}`,
      attributes: [{ code: 'INSTID', values: ['same'] }],
    }),
  ],
])('gives a %s to only one of many who ask at once', async (_what, inputOf) => {
  const answers = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((n) =>
      create({ surname: 'A', libraryCode: 'CPL', categoryCode: 'PT', ...inputOf(n) }),
    ),
  );
  expect(answers.flatMap(({ userErrors }) => userErrors.map(({ code }) => code))).toEqual(
    Array(5).fill('TAKEN'),
  );
});

it('keeps what is left out, clears what is null, and logs only real changes', async () => {
  const patron = await library.patron({ city: 'Oak', phone: '1', cardLost: true });
  for (let times = 0; times < 2; times++)
    succeeded(
      await library.edits(admin, patron, { phone: null, cardLost: null, language: 'fr-CA' }),
    );
  expect(await read(patron, 'city phone cardLost language')).toEqual({
    city: 'Oak',
    phone: null,
    cardLost: false,
    language: 'fr-CA',
  });
  expect(await historyOf(patron)).toMatchObject([
    {
      action: 'MODIFY',
      changes: [
        { label: 'Language', before: null, after: 'fr-CA' },
        { label: 'Phone', before: '1', after: null },
        { label: 'Card is lost', before: 'Yes', after: 'No' },
      ],
    },
    { action: 'CREATE' },
  ]);
});

it('links a guarantor both ways, but not to themselves', async () => {
  const parent = await library.patron();
  const child = await library.patron({
    guarantors: [{ guarantorId: parent.id, relationship: 'father' }],
  });
  expect(await read(parent, 'guarantees { relationship patron { id } }')).toEqual({
    guarantees: [{ relationship: 'father', patron: { id: child.id } }],
  });
  expect(
    faultsIn(await library.edits(admin, child, { guarantors: [{ guarantorId: child.id }] })),
  ).toEqual(['guarantors INVALID']);
});

describe('renewing', () => {
  const renew = ({ id }, key = null) =>
    admin.asks(
      `mutation ($key: String) { patronRenew(id: ${id}, idempotencyKey: $key) { patron { expiresOn renewedOn } ${ERRORS} } }`,
      { key },
    );
  afterEach(() => library.sets('BorrowerRenewalPeriodBase', 'combination'));

  it.each([
    ['combination', '2027-06-30', '2028-06-30'],
    ['combination', '2026-06-30', '2028-03-01'],
    ['now', '2027-06-30', '2028-03-01'],
    ['dateexpiry', '2026-06-30', '2027-06-30'],
  ])('under %s takes %s to %s', async (base, expiresOn, renewed) => {
    await library.sets('BorrowerRenewalPeriodBase', base);
    expect((await renew(await library.patron({ expiresOn }))).patron).toEqual({
      expiresOn: renewed,
      renewedOn: TODAY,
    });
  });

  it('happens once for a key', async () => {
    const patron = await library.patron({ expiresOn: '2027-06-30' });
    const answers = await Promise.all([renew(patron, 'k'), renew(patron, 'k')]);
    expect(answers.map((answer) => answer.patron.expiresOn)).toEqual(['2028-06-30', '2028-06-30']);
    expect(faultsIn(await renew(await library.patron(), 'k'))).toEqual([
      'idempotencyKey KEY_REUSED',
    ]);
  });
});

describe('permissions', () => {
  it('can be given or taken only by someone who holds them', async () => {
    const maya = await library.person({ may: ['permissions', 'borrowers'] });
    const colleague = await library.person({ may: ['tools'] });
    succeeded(
      await library.grants(maya, colleague, ['catalogue', 'tools', 'borrowers.edit_borrowers']),
    );
    for (const [target, permissions] of [
      [maya, ['superlibrarian']],
      [colleague, ['catalogue']],
    ]) {
      expect(faultsIn(await library.grants(maya, target, permissions))).toEqual([
        'permissions NOT_ALLOWED',
      ]);
    }
  });

  it("guard their holder's password, username and e-mail, but not their address", async () => {
    const maya = await library.person({ may: ['borrowers'] });
    const above = await library.person({ may: ['tools'] });
    expect(
      faultsIn(await library.edits(maya, above, { username: 'mine', email: 'me@example.org' })),
    ).toEqual(['username NOT_ALLOWED', 'email NOT_ALLOWED']);
    expect(faultsIn(await library.setsPassword(maya, above, 'my own choice'))).toEqual([
      'password NOT_ALLOWED',
    ]);
    succeeded(await library.edits(maya, above, { city: 'Oak' }));
  });

  it('stay with the last superlibrarian', async () => {
    expect(faultsIn(await library.grants(admin, { id: '1' }, []))).toEqual([
      'permissions NOT_ALLOWED',
    ]);
  });

  it('take effect at once, and are logged with the patron log off', async () => {
    const maya = await library.person({ may: ['borrowers'] });
    await library.sets('BorrowersLog', '0');
    await library.grants(admin, maya, ['catalogue']);
    await library.edits(admin, maya, { city: 'Unlogged' });
    await library.sets('BorrowersLog', '1');
    await expect(maya.asks('{ patrons { totalCount } }')).rejects.toThrow(/FORBIDDEN/);
    expect((await historyOf(maya))[0]).toMatchObject({
      module: 'PERMISSIONS',
      changes: [{ before: 'borrowers, catalogue', after: 'catalogue' }],
    });
  });
});

it('restricts until the end of the last day, or until lifted', async () => {
  const patron = await library.patron();
  const restrict = (input) =>
    admin.asks(
      `mutation { patronAddRestriction(id: ${patron.id}, input: ${input}) { patron { restrictions { id } } ${ERRORS} } }`,
    );
  expect(faultsIn(await restrict('{ expiresOn: "2020-01-01" }'))).toEqual(['expiresOn INVALID']);
  await restrict(`{ expiresOn: "${TODAY}" }`);
  const [, endless] = (await restrict('{ comment: "No end" }')).patron.restrictions;
  succeeded(
    await admin.asks(
      `mutation { patronLiftRestriction(id: ${patron.id}, restrictionId: ${endless.id}) { ${ERRORS} } }`,
    ),
  );
  expect(await read(patron, 'isRestricted')).toEqual({ isRestricted: true });

  // It is already tomorrow there.
  await library.sets('TimeZone', 'Pacific/Kiritimati');
  expect(await read(patron, 'isRestricted restrictions { isInForce }')).toEqual({
    isRestricted: false,
    restrictions: [{ isInForce: false }],
  });
});

it('gives namesakes who are added at once a username each', async () => {
  const twins = await Promise.all([1, 2, 3, 4].map(() => library.patron({ surname: 'Twin' })));
  expect(new Set(twins.map(({ username }) => username)).size).toBe(4);
});
