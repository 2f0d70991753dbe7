import { Housekeeping, Worker } from '@carrel/core';
import { aLibrary, aMailServer, ERRORS, faultsIn, succeeded, TestOutbox } from '@carrel/testing';
import { Delivery } from '../delivery/delivery';

const BASE = 'https://opac.inkwell.example';
const PASSWORD = 'a brand new one';

let library, mail, outbox, visitor;
beforeAll(async () => {
  mail = await aMailServer();
  library = await aLibrary({ smtpUrl: mail.url });
  [outbox, visitor] = [new TestOutbox(library), library.visitor()];
  library.app.get(Worker).addRoutine('send EMAIL', async () => undefined);
  for (const name of ['OpacResetPassword', 'PatronSelfRegistration']) await library.sets(name, '1');
});
afterAll(async () => {
  await library.close();
  await mail.close();
});

async function tokensTo(email) {
  await library.settles();
  await library.app.get(Delivery).sendDue('EMAIL');
  return mail
    .mailsTo(email)
    .map(({ body }) => /^https:\/\/opac\.inkwell\.example\/account\/[\w-]+#(\S+)/m.exec(body)[1]);
}

const asksForReset = (login) =>
  visitor.asks(`mutation { passwordResetRequest(login: "${login}") { ${ERRORS} } }`);
const resets = async (token, password = PASSWORD) =>
  faultsIn(
    await visitor.asks(
      `mutation { passwordResetComplete(token: "${token}", password: "${password}") { ${ERRORS} } }`,
    ),
  );
const registers = (values) =>
  visitor.asks(
    `mutation ($answers: [RegistrationAnswerInput!]!) { registrationStart(answers: $answers) { ${ERRORS} } }`,
    {
      answers: Object.entries({ surname: 'Newleaf', libraryCode: 'MPL', ...values }).map(
        ([name, value]) => ({ name, value }),
      ),
    },
  );
const confirms = (token, password = PASSWORD) =>
  visitor.asks(
    `mutation { registrationConfirm(token: "${token}", password: "${password}") { cardNumber ${ERRORS} } }`,
  );

let made = 0;
async function forgetful() {
  const [patron, email] = [await library.person(), `reader${++made}@inkwell.example`];
  succeeded(await library.edits(library.admin, patron, { email }));
  succeeded(await asksForReset(patron.cardNumber));
  const [token] = await tokensTo(email);
  return { patron, email, token };
}

it('offers neither until it is set up, and tells staff what is missing', async () => {
  const offered = () => visitor.asks('{ accountOptions { mayResetPassword mayRegister } }');
  expect(await offered()).toEqual({ mayResetPassword: false, mayRegister: false });
  expect(faultsIn(await asksForReset('anyone'))).toEqual(['SWITCHED_OFF']);
  expect(faultsIn(await registers({ email: 'early@inkwell.example' }))).toEqual(['SWITCHED_OFF']);
  expect(await library.admin.asks('{ accountWarnings }')).toEqual([
    expect.stringMatching(/^Password reset.*OPACBaseURL is empty/),
    expect.stringMatching(/^Self-registration.*OPACBaseURL is empty/),
    expect.stringMatching(/^Self-registration.*DefaultCategory/),
  ]);
  await expect(library.sets('OPACBaseURL', 'opac.inkwell.example')).rejects.toThrow(
    /whole address/,
  );
  await library.sets('OPACBaseURL', `${BASE}/`);
  await library.sets('PatronSelfRegistrationDefaultCategory', 'PT');
  expect(await offered()).toEqual({ mayResetPassword: true, mayRegister: true });
  expect(await library.admin.asks('{ accountWarnings }')).toEqual([]);
});

describe('a link to reset a password', () => {
  it('is stored nowhere, works once, and ends every session', async () => {
    const { patron, token } = await forgetful();
    expect(await library.tablesHolding(token)).toEqual([]);
    expect(await resets(token, 'short')).toEqual(['password WEAK_PASSWORD']);
    expect((await Promise.all([resets(token), resets(token)])).flat()).toEqual(['DEAD_LINK']);
    expect(await patron.asks('{ viewer { id } }')).toBeNull();
    succeeded(await patron.signsIn(patron.username, PASSWORD));
  });

  it.each([
    ['two hours pass', () => library.passes({ hours: 2 })],
    [
      'the address changes',
      ({ patron }) => library.edits(library.admin, patron, { email: 'moved@inkwell.example' }),
    ],
    [
      'the password changes',
      ({ patron }) => library.setsPassword(library.admin, patron, 'set at the desk'),
    ],
    [
      'the patron gains a permission',
      ({ patron }) => library.grants(library.admin, patron, ['catalogue']),
    ],
    ['a newer one is sent', ({ email }) => asksForReset(email).then(() => tokensTo(email))],
  ])('dies when %s', async (_name, happen) => {
    const asked = await forgetful();
    const works = () => visitor.asks(`{ passwordResetLinkWorks(token: "${asked.token}") }`);
    expect(await works()).toBe(true);
    await happen(asked);
    expect([await works(), await resets(asked.token)]).toEqual([false, ['DEAD_LINK']]);
  });

  it('never goes to staff, not even when an old message is sent again', async () => {
    const { patron, email } = await forgetful();
    succeeded(await library.grants(library.admin, patron, ['catalogue', 'parameters']));
    succeeded(await asksForReset(email));
    const messages = await outbox.of(patron);
    expect(messages).toHaveLength(1);
    succeeded(await outbox.does('messagesResend', ...messages));
    expect(await tokensTo(email)).toHaveLength(1);
    expect((await outbox.of(patron)).map(({ cause }) => cause)).toContain(
      "Staff can't reset their password by e-mail.",
    );
  });

  it('is asked for, and limited, alike for a patron and for nobody', async () => {
    const email = 'often@inkwell.example';
    const patron = await library.patron({ email });
    const fourTries = async (login) => {
      const answers = [];
      while (answers.length < 4) answers.push(faultsIn(await asksForReset(login)));
      return answers;
    };
    const expected = [[], [], [], ['TOO_MANY_ATTEMPTS']];
    expect([await fourTries(email), await fourTries('nobody@inkwell.example')]).toEqual([
      expected,
      expected,
    ]);
    succeeded(await asksForReset(patron.cardNumber));
    expect(await tokensTo(email)).toHaveLength(3);
    expect(await library.tablesHolding('nobody@')).toEqual([]);
  });
});

describe('registering', () => {
  it('adds a patron only when the link is followed, and only once', async () => {
    const email = 'new@inkwell.example';
    await library.patron({ email, firstName: 'Noor', surname: 'Newleaf' });
    const before = await library.count('patron');
    succeeded(await registers({ email, firstName: 'Nia', bornOn: '2001-02-03', phone: '' }));
    const [token] = await tokensTo(email);
    expect(mail.mailsTo(email)[0].body).not.toContain('Newleaf');
    expect(await library.tablesHolding(token)).toEqual([]);
    expect(faultsIn(await confirms(token, 'short'))).toEqual(['password WEAK_PASSWORD']);
    expect(await library.count('patron')).toBe(before);

    const answers = await Promise.all([confirms(token), confirms(token)]);
    expect(answers.flatMap(faultsIn)).toEqual(['DEAD_LINK']);
    const { cardNumber } = answers.find((answer) => answer.cardNumber);
    expect((await library.exported())[cardNumber]).toMatchObject({
      surname: 'Newleaf',
      userid: cardNumber,
      branchcode: 'MPL',
      categorycode: 'PT',
      dateofbirth: '2001-02-03',
    });
    succeeded(await library.visitor().signsIn(cardNumber, PASSWORD));
  });

  it('tells only the owner of the address that they are a member already', async () => {
    const email = 'again@inkwell.example';
    await library.patron({ email, firstName: 'Zoë', surname: 'Newleaf' });
    succeeded(await registers({ email, firstName: 'ZOË', bornOn: '2001-02-03' }));
    const [token] = await tokensTo(email);
    expect(faultsIn(await confirms(token))).toEqual(['ALREADY_REGISTERED']);
  });

  it.each([
    [{}, ['email REQUIRED']],
    [{ email: 'a@b.example, c@d.example', surname: ' ' }, ['surname REQUIRED', 'email INVALID']],
    [{ email: 'a@b.example', bornOn: '2099-01-01' }, ['bornOn INVALID']],
    [
      { email: 'a@b.example', bornOn: '2001-02-30', libraryCode: 'XX' },
      ['libraryCode INVALID', 'bornOn INVALID'],
    ],
    [{ email: 'a@b.example', categoryCode: 'S' }, ['answers NOT_FOUND']],
    [{ email: 'a@b.example', city: 'x'.repeat(256) }, ['city TOO_LONG']],
  ])('refuses %j', async (values, expected) => {
    expect(faultsIn(await registers(values))).toEqual(expected);
  });

  it('is limited for an address, and leaves nothing once its link has lapsed', async () => {
    const email = 'undecided@inkwell.example';
    for (let tries = 0; tries < 5; tries++) succeeded(await registers({ email }));
    expect(faultsIn(await registers({ email }))).toEqual(['TOO_MANY_ATTEMPTS']);
    const [token] = await tokensTo(email);
    await library.passes({ days: 2, hours: 1 });
    expect(faultsIn(await confirms(token))).toEqual(['DEAD_LINK']);
    await library.app.get(Housekeeping).run();
    expect(await library.tablesHolding(email)).toEqual([]);
  });

  it('asks for what the desk requires, and does not say whose a taken value is', async () => {
    const email = 'student@inkwell.example';
    await library.patron({ attributes: [{ code: 'INSTID', values: ['S1'] }] });
    await library.sql("UPDATE patron_attribute_type SET is_mandatory = TRUE WHERE code = 'INSTID'");
    await library.sets('BorrowerMandatoryField', 'surname|mobile');
    expect(faultsIn(await registers({ email }))).toEqual([
      'mobile REQUIRED',
      'attributes.INSTID REQUIRED',
    ]);
    for (const id of ['S1', 'S2'])
      succeeded(await registers({ email, mobile: '555', 'attributes.INSTID': id }));
    const [taken, free] = await tokensTo(email);
    expect(faultsIn(await confirms(taken))).toEqual(['NOT_POSSIBLE']);
    succeeded(await confirms(free));
  });
});
