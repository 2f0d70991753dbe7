import { aLibrary, ERRORS, faultsIn, STAFF_PASSWORD, succeeded, TODAY } from '@carrel/testing';

let library;
beforeAll(async () => (library = await aLibrary()));
afterAll(() => library.close());

const isSignedIn = async (client) => (await client.asks('{ viewer { id } }')) !== null;

it('keeps the session in an HttpOnly cookie whose token the database does not hold', async () => {
  const { cardNumber } = await library.person();
  const query = `mutation { signIn(username: " ${cardNumber.toLowerCase()} ", password: "${STAFF_PASSWORD}") { viewer { id } } }`;
  const response = await library.visitor().fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  });
  const [, token] = /^carrel_session=([\w-]{43}); Path=\/; HttpOnly; SameSite=Lax$/.exec(
    response.headers.get('set-cookie'),
  );
  expect(await library.tablesHolding(token)).toEqual([]);
});

it('gives the same answer for a wrong password, an unknown name and a patron with no password', async () => {
  const names = ['admin', 'nobody', (await library.patron()).username];
  const answers = await Promise.all(names.map((name) => library.visitor().signsIn(name, 'wrong')));
  expect(answers).toEqual(
    Array(3).fill({
      viewer: null,
      userErrors: [expect.objectContaining({ code: 'WRONG_PASSWORD' })],
    }),
  );
});

it('stops after five wrong passwords, also when they come at once or under the card number', async () => {
  const { username, cardNumber } = await library.person();
  const answers = await Promise.all(
    Array.from({ length: 8 }, () => library.visitor().signsIn(username, 'wrong')),
  );
  expect(answers.flatMap(faultsIn).filter((code) => code === 'WRONG_PASSWORD')).toHaveLength(5);
  expect(faultsIn(await library.visitor().signsIn(cardNumber, STAFF_PASSWORD))).toEqual([
    'TOO_MANY_ATTEMPTS',
  ]);
});

it("lets someone in by a card number that is another patron's username", async () => {
  const maya = await library.person();
  await library.patron({ username: maya.cardNumber });
  expect((await library.visitor().signsIn(maya.cardNumber, STAFF_PASSWORD)).viewer).toEqual({
    id: maya.id,
  });
});

it('ends the session on the server at sign-out', async () => {
  const maya = await library.person();
  const { cookie } = maya;
  await maya.asks(`mutation { signOut { ${ERRORS} } }`);
  expect(await isSignedIn(Object.assign(library.visitor(), { cookie }))).toBe(false);
});

it('ends other sessions when a password is changed', async () => {
  const maya = await library.person();
  const elsewhere = library.visitor();
  await elsewhere.signsIn(maya.username, STAFF_PASSWORD);
  const change = (from, to) =>
    maya.asks(
      `mutation { viewerChangePassword(currentPassword: "${from}", newPassword: "${to}") { ${ERRORS} } }`,
    );
  expect(faultsIn(await change('wrong', 'long enough'))).toEqual([
    'currentPassword WRONG_PASSWORD',
  ]);
  expect(faultsIn(await change(STAFF_PASSWORD, 'short'))).toEqual(['newPassword WEAK_PASSWORD']);
  succeeded(await change(STAFF_PASSWORD, 'long enough'));
  expect([await isSignedIn(maya), await isSignedIn(elsewhere)]).toEqual([true, false]);
});

it('asks for a strong password where the library does', async () => {
  const patron = await library.patron();
  await library.sets('RequireStrongPassword', '1');
  const answers = [
    await library.setsPassword(library.admin, patron, 'all lower'),
    await library.setsPassword(library.admin, patron, 'Mixed 123'),
  ];
  await library.sets('RequireStrongPassword', '0');
  expect(answers.map(faultsIn)).toEqual([['password WEAK_PASSWORD'], []]);
});

it('refuses a password that has expired, and records a visit only if asked to', async () => {
  const maya = await library.person();
  expect((await library.exported())[maya.cardNumber].lastseen).toBe('');
  await library.sets('TrackLastPatronActivity', '1');
  await maya.signsIn(maya.username, STAFF_PASSWORD);
  expect((await library.exported())[maya.cardNumber].lastseen).toBe(TODAY);
  await library.edits(library.admin, maya, { passwordExpiresOn: TODAY });
  expect(faultsIn(await maya.signsIn(maya.username, STAFF_PASSWORD))).toEqual(['PASSWORD_EXPIRED']);
});

it('logs changes at the library where the session works', async () => {
  const maya = await library.person({ may: ['borrowers'] });
  await maya.asks(`mutation { viewerSetLibrary(code: "fpl") { ${ERRORS} } }`);
  await library.edits(maya, maya, { city: 'Oak' });
  const { nodes } = await library.admin.asks(
    '{ auditEntries(first: 1) { nodes { actorId libraryCode address channel } } }',
  );
  expect(nodes).toEqual([
    { actorId: maya.id, libraryCode: 'FPL', address: '127.0.0.1', channel: 'WEB' },
  ]);
});

it('stays open while it is used, and ends after twelve idle hours', async () => {
  const [busy, idle] = [await library.person(), await library.person()];
  await library.passes({ hours: 8 });
  await isSignedIn(busy);
  await library.passes({ hours: 8 });
  expect([await isSignedIn(busy), await isSignedIn(idle)]).toEqual([true, false]);
});
