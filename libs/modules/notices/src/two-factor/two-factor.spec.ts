import { Clock, Worker } from '@carrel/core';
import {
  aLibrary,
  aMailServer,
  authenticatorCode,
  does,
  faults,
  faultsIn,
  STAFF_PASSWORD,
  succeeded,
  TestOutbox,
} from '@carrel/testing';
import { readFileSync } from 'node:fs';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { Delivery } from '../sending';

const PASSWORD = `password: "${STAFF_PASSWORD}"`;

let library, mail, outbox;
beforeAll(async () => {
  mail = await aMailServer();
  library = await aLibrary({ smtpUrl: mail.url });
  outbox = new TestOutbox(library);
  library.app.get(Worker).addRoutine('send EMAIL', async () => undefined);
});
beforeEach(() => library.sets('TwoFactorAuthentication', 'enabled'));
afterAll(async () => {
  await library.close();
  await mail.close();
});

const codeIn = (secret, seconds = 0) =>
  authenticatorCode(secret, library.app.get(Clock).now().getTime() + seconds * 1000);
const signsIn = ({ username }, code, client = library.visitor()) =>
  faults(client, `signIn(username: "${username}", ${PASSWORD}, code: "${code}")`);
const asksForCode = ({ username }, password = PASSWORD) =>
  faults(library.visitor(), `signInCodeRequest(username: "${username}", ${password})`);

/** What staff work gets over HTTP, over the WebSocket and at a route. */
async function doorsFor(client) {
  const query = '{ records { totalCount } }';
  const answers = [
    await client.send(query),
    (await client.socket().iterate({ query }).next()).value,
  ];
  const upload = await client.fetch('/uploads', { method: 'POST', body: 'x' });
  return [...answers.map(({ errors }) => errors?.[0].extensions.code ?? 'open'), upload.status];
}
const OPEN = ['open', 'open', 201];
const SHUT = ['UNAUTHENTICATED', 'UNAUTHENTICATED', 401];

async function enrols(person) {
  const { key } = succeeded(
    await does(person, `viewerTwoFactorStart(${PASSWORD})`, 'key { secret qrCode }'),
  );
  const enable = `viewerTwoFactorEnable(code: "${codeIn(key.secret, -30)}")`;
  return Object.assign(person, key, succeeded(await does(person, enable, 'recoveryCodes')));
}

async function enrolled(may = []) {
  const person = await library.person({ may });
  const email = `${person.cardNumber}@inkwell.example`.toLowerCase();
  succeeded(await library.edits(library.admin, person, { email }));
  return Object.assign(await enrols(person), { email });
}

async function mailsTo({ email }) {
  await library.settles();
  await library.app.get(Delivery).sendDue('EMAIL');
  return mail.mailsTo(email).map(({ body }) => body);
}
const lastCodeTo = async (person) => /\b\d{6}\b/.exec((await mailsTo(person)).at(-1))[0];

it('is turned on, asked for and turned off, with a mail each way', async () => {
  const ada = await enrolled();
  const wasm = readFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm'));
  prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(wasm).buffer } });
  const [scan] = await readBarcodes(
    new Uint8Array(Buffer.from(ada.qrCode.split(',')[1], 'base64')),
  );
  expect(scan.text).toMatch(
    new RegExp(`^otpauth://totp/Inkwell.*:${ada.username}\\?secret=${ada.secret}&`),
  );
  expect(await doorsFor(ada)).toEqual(OPEN);

  const browser = library.visitor();
  expect(faultsIn(await browser.signsIn(ada.username, STAFF_PASSWORD))).toEqual([
    'code CODE_REQUIRED',
  ]);
  expect(await doorsFor(browser)).toEqual(SHUT);
  expect(await signsIn(ada, codeIn(ada.secret), browser)).toEqual([]);
  succeeded(
    await does(
      browser,
      `viewerChangePassword(currentPassword: "${STAFF_PASSWORD}", newPassword: "${STAFF_PASSWORD}")`,
    ),
  );
  expect(await doorsFor(browser)).toEqual(OPEN);

  expect(await faults(browser, `viewerTwoFactorStart(${PASSWORD})`)).toEqual(['ALREADY_SET_UP']);
  expect(await faults(browser, 'viewerTwoFactorDisable(password: "guess")')).toEqual([
    'password WRONG_PASSWORD',
  ]);
  await library.settles();
  succeeded(await does(browser, `viewerTwoFactorDisable(${PASSWORD})`));
  expect(await signsIn(ada, '')).toEqual([]);
  expect(await mailsTo(ada)).toEqual([
    expect.stringContaining('now takes a code'),
    expect.stringContaining('no longer takes a code'),
  ]);
  expect((await outbox.of(ada)).map(({ code }) => code)).toEqual(['2FA_ENABLE', '2FA_DISABLE']);
});

it('is not on until the app has shown a right code, and is for staff alone', async () => {
  const ben = await library.person({ may: [] });
  expect(await faults(ben, 'viewerTwoFactorEnable(code: "123456")')).toEqual(['code WRONG_CODE']);
  const { key } = await does(ben, `viewerTwoFactorStart(${PASSWORD})`, 'key { secret }');
  expect(await faults(ben, `viewerTwoFactorEnable(code: "${codeIn(key.secret, 90)}")`)).toEqual([
    'code WRONG_CODE',
  ]);
  expect(await signsIn(ben, '')).toEqual([]);
  expect(await faults(await library.person(), `viewerTwoFactorStart(${PASSWORD})`)).toEqual([
    'SWITCHED_OFF',
  ]);
  await library.sets('TwoFactorAuthentication', 'disabled');
  expect(await faults(ben, `viewerTwoFactorStart(${PASSWORD})`)).toEqual(['SWITCHED_OFF']);
});

it('lets each code in once, even when it is sent twice at once', async () => {
  const ada = await enrolled();
  expect(await signsIn(ada, codeIn(ada.secret, -30))).toEqual(['code WRONG_CODE']);
  for (const code of [
    codeIn(ada.secret),
    ` ${ada.recoveryCodes[0].replaceAll('O', '0').toLowerCase()} `,
  ]) {
    const answers = await Promise.all([signsIn(ada, code), signsIn(ada, code)]);
    expect(answers.sort()).toEqual([[], ['code WRONG_CODE']]);
  }
  expect(await ada.asks('{ viewer { recoveryCodesLeft } }')).toEqual({ recoveryCodesLeft: 9 });
  const { recoveryCodes } = await does(
    ada,
    `viewerRecoveryCodesRenew(${PASSWORD})`,
    'recoveryCodes',
  );
  expect(await signsIn(ada, ada.recoveryCodes[1])).toEqual(['code WRONG_CODE']);
  expect(await signsIn(await enrolled(), recoveryCodes[0])).toEqual(['code WRONG_CODE']);
  expect(await signsIn(ada, recoveryCodes[0])).toEqual([]);
});

it("mails a code that works once and briefly, in Koha's wording too, and stores no code", async () => {
  const ada = await enrolled();
  expect(await asksForCode(ada, 'password: "guess"')).toEqual(['WRONG_PASSWORD']);
  expect(await asksForCode(ada)).toEqual([]);
  const code = await lastCodeTo(ada);
  const messages = await outbox.of(ada);
  expect(messages.at(-1)).toMatchObject({ code: '2FA_OTP_TOKEN', state: 'SENT' });
  expect(JSON.stringify(messages)).not.toContain(code);
  for (const text of [
    `is ${code}`,
    ada.secret,
    ada.recoveryCodes[0],
    ada.recoveryCodes[0].replaceAll('-', ''),
  ])
    expect(await library.tablesHolding(text)).toEqual([]);
  expect(
    await library.sql('SELECT secret, auth_method FROM borrowers WHERE borrowernumber = ?', [
      ada.id,
    ]),
  ).toEqual([{ secret: null, auth_method: 'two-factor' }]);
  expect([await signsIn(ada, code), await signsIn(ada, code)]).toEqual([[], ['code WRONG_CODE']]);

  // Staff who resend the mail make no new code, since nobody has asked for one.
  succeeded(await outbox.does('messagesResend', messages.at(-1)));
  expect(await mailsTo(ada)).toHaveLength(2);

  const fromKoha = {
    syntax: 'KOHA',
    is_html: true,
    body: '[% borrower.surname %]: [% otp_token %].',
  };
  await outbox.withTemplate('2FA_OTP_TOKEN', 'EMAIL', fromKoha, async () => {
    await asksForCode(ada);
    const late = await lastCodeTo(ada);
    await library.passes({ hours: 0.2 });
    expect(await signsIn(ada, late)).toEqual(['code WRONG_CODE']);
  });
  expect(await asksForCode(await enrols(await library.person({ may: [] })))).toEqual([
    'NO_ADDRESS',
  ]);
});

it('stops guesses, and lets a colleague with the right give the way back', async () => {
  const ada = await enrolled(['reports']);
  const guesses = await Promise.all([1, 2, 3, 4].map(() => signsIn(ada, 'no such code')));
  expect([...guesses, await signsIn(ada, 'nor this')].flat()).toEqual(
    Array(5).fill('code WRONG_CODE'),
  );
  expect(await signsIn(ada, codeIn(ada.secret))).toEqual(['TOO_MANY_ATTEMPTS']);

  const reset = `patronTwoFactorReset(id: ${ada.id})`;
  expect(await faults(await library.person({ may: ['permissions'] }), reset)).toEqual([
    'NOT_ALLOWED',
  ]);
  expect(await faults(library.admin, reset)).toEqual([]);
  expect(await doorsFor(ada)).toEqual(SHUT);
  expect(await signsIn(ada, '', ada)).toEqual([]);
  await enrols(ada);
  expect(
    await library.count(`audit_entry WHERE subject_id = ${ada.id} AND changes LIKE '%twoFactor%'`),
  ).toBe(3);
});

it('gives nothing to a session that has shown only the password', async () => {
  const ada = await enrolled();
  await library.sets('TwoFactorAuthentication', 'disabled');
  const early = library.visitor();
  expect(await signsIn(ada, '', early)).toEqual([]);
  succeeded(
    await does(
      early,
      `viewerChangePassword(currentPassword: "${STAFF_PASSWORD}", newPassword: "${STAFF_PASSWORD}")`,
    ),
  );
  expect(await doorsFor(early)).toEqual(OPEN);
  await library.sets('TwoFactorAuthentication', 'enabled');
  expect(await doorsFor(early)).toEqual(SHUT);
});

it('under enforcement, keeps staff out until they have set it up, and leaves patrons be', async () => {
  const [ben, patron, elsewhere] = [
    await library.person({ may: ['circulate'] }),
    await library.person(),
    library.visitor(),
  ];
  await library.sets('TwoFactorAuthentication', 'enforced');
  const signIn = `signIn(username: "${ben.username}", ${PASSWORD})`;
  expect((await does(elsewhere, signIn, 'viewer { twoFactor permissions }')).viewer).toEqual({
    twoFactor: 'REQUIRED',
    permissions: [],
  });
  expect(await doorsFor(ben)).toEqual(['FORBIDDEN', 'FORBIDDEN', 403]);
  expect(await patron.asks('{ viewer { twoFactor } }')).toEqual({ twoFactor: 'NOT_OFFERED' });
  await library.sets('OpacMaintenance', '1');
  await enrols(ben).finally(() => library.sets('OpacMaintenance', '0'));
  expect([await doorsFor(ben), await doorsFor(elsewhere)]).toEqual([OPEN, SHUT]);
  succeeded(await does(ben, `viewerTwoFactorDisable(${PASSWORD})`));
  expect(await doorsFor(ben)).toEqual(['FORBIDDEN', 'FORBIDDEN', 403]);
});

it('keeps the secret out of the bin, and erases it with the patron', async () => {
  const ada = await enrolled();
  const { admin } = library;
  succeeded(await library.grants(admin, ada, []));
  const deletes = () =>
    admin.runsTool(`patronDeletionPreview(input: { selection: { codes: ["${ada.cardNumber}"] } })`);
  await admin.undoes(await deletes());
  expect(await signsIn(ada, '')).toEqual(['code CODE_REQUIRED']);
  await deletes();
  expect(await library.tablesHolding('second_factor')).toEqual([]);
  await admin.runsTool(`patronErasurePreview(input: { ids: [${ada.id}] })`);
  expect(await library.count(`second_factor WHERE patron_id = ${ada.id}`)).toBe(0);
});
