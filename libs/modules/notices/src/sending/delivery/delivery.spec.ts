import { Database, RequestContext, Worker } from '@carrel/core';
import {
  aLibrary,
  aMailServer,
  anSmsGateway,
  faultsIn,
  succeeded,
  TestOutbox,
} from '@carrel/testing';
import { NoticeQueue } from '../outbox/notice-queue';
import { Delivery } from './delivery';
import { MessageSecrets } from './message-secrets';

let library, mail, gateway, outbox;
beforeAll(async () => {
  [mail, gateway] = [await aMailServer(), await anSmsGateway()];
  library = await aLibrary({ smtpUrl: mail.url, smsUrl: gateway.url });
  outbox = new TestOutbox(library);
  // The tests say when to send. The browser test leaves it to the worker.
  for (const name of ['send EMAIL', 'send SMS'])
    library.app.get(Worker).addRoutine(name, async () => undefined);
});
afterAll(async () => {
  await library.close();
  await Promise.all([mail.close(), gateway.close()]);
});

const send = (transport = 'EMAIL') => library.app.get(Delivery).sendDue(transport);
const queue = (...notices) =>
  library.app
    .get(Database)
    .transaction(RequestContext.unrestricted(), (tx) =>
      library.app.get(NoticeQueue).add(tx, notices),
    );

let made = 0;
async function welcomed(input = {}, notice = {}) {
  const email = `reader${++made}@inkwell.example`;
  const patron = await library.patron({ email, ...input });
  await queue({ code: 'WELCOME', patronId: Number(patron.id), ...notice });
  return { ...patron, email };
}

it('sends from the library, and lets no name become a header', async () => {
  const template = {
    subject: 'For {{borrower.surname}}\n{{borrower.borrowernotes}}',
    body: 'Hello',
  };
  await outbox.withTemplate('WELCOME', 'EMAIL', template, async () => {
    const staffNote = 'x\r\nBcc: other@inkwell.example';
    const patron = await welcomed({ surname: 'Ash', staffNote, libraryCode: 'MPL' });
    await send();
    const [{ to, headers }] = mail.mailsTo(patron.email);
    expect(to).toEqual([patron.email]);
    expect(headers.split('\r\n')).toEqual(
      expect.arrayContaining([
        'From: Midway <mpl@inkwell.example>',
        'Reply-To: Midway <mpl@inkwell.example>',
        `To: ${patron.email}`,
        'Subject: For Ash x Bcc: other@inkwell.example',
      ]),
    );
    expect(
      await library.sql('SELECT status, to_address FROM message_queue WHERE borrowernumber = ?', [
        patron.id,
      ]),
    ).toEqual([{ status: 'sent', to_address: patron.email }]);
  });
});

it('gives HTML mail a text part, and no script', async () => {
  const template = {
    is_html: true,
    body: '<p>Dear <b>{{borrower.surname}}</b></p><script>1</script>',
  };
  await outbox.withTemplate('WELCOME', 'EMAIL', template, async () => {
    const patron = await welcomed({ surname: 'A<B' });
    await send();
    const [{ body }] = mail.mailsTo(patron.email);
    expect(body).toMatch(/text\/plain[^]*Dear A<B\n[^]*text\/html[^]*<b>A&lt;B<\/b>/);
    expect(body).not.toContain('script');
  });
});

it('sends each message once when several workers look at the same time', async () => {
  const addresses = Array.from({ length: 12 }, (_, n) => `vendor${n}@inkwell.example`);
  await queue(
    ...addresses.map((toAddress) => ({ code: 'WELCOME', toAddress, libraryCode: 'CPL' })),
  );
  const rounds = await Promise.all([send(), send(), send()]);
  expect(addresses.map((address) => mail.mailsTo(address).length)).toEqual(addresses.map(() => 1));
  expect(rounds.reduce((sum, { sent }) => sum + sent, 0)).toBe(12);
});

it('tries again later after a passing failure, and shows its cause', async () => {
  const patron = await welcomed();
  mail.refusals.set(patron.email, { responseCode: 452, message: 'Mailbox full' });
  await send();
  await send();
  expect(await outbox.of(patron)).toMatchObject([
    { state: 'PENDING', attempts: 1, cause: 'The mail server put it off: 452 Mailbox full' },
  ]);
  mail.refusals.clear();
  await library.passes({ hours: 0.02 });
  await send();
  expect(await outbox.of(patron)).toMatchObject([{ state: 'SENT', attempts: 2, cause: null }]);
});

it('gives up after a refusal, and resends to a corrected address', async () => {
  const patron = await welcomed();
  mail.refusals.set(patron.email, { responseCode: 550, message: 'No such user' });
  await send();
  await library.passes({ days: 2 });
  await send();
  const [message] = await outbox.of(patron);
  expect(message).toMatchObject({
    state: 'FAILED',
    attempts: 1,
    cause: expect.stringContaining('550'),
  });

  await library.edits(library.admin, patron, { email: 'corrected@inkwell.example' });
  succeeded(await outbox.does('messagesResend', message));
  await send();
  succeeded(await outbox.does('messagesResend', message));
  await send();
  expect(mail.mailsTo('corrected@inkwell.example')).toHaveLength(2);
  expect(await outbox.of(patron)).toMatchObject([{ state: 'SENT' }, { state: 'SENT' }]);
  expect(faultsIn(await outbox.does('messagesCancel', message))).toEqual(['ids NOT_POSSIBLE']);
});

it('sends again what a crash left half sent, but not what another worker is sending', async () => {
  const patron = await welcomed();
  await library.sql("UPDATE message SET state = 'SENDING', attempts = 1 WHERE patron_id = ?", [
    patron.id,
  ]);
  const [{ id }] = await outbox.of(patron);
  await library.app.get(Database).exclusively(`message:${id}`, 5, send);
  expect(mail.mailsTo(patron.email)).toEqual([]);

  await send();
  expect(await outbox.of(patron)).toMatchObject([{ state: 'SENT', attempts: 2 }]);
  expect(mail.mailsTo(patron.email)).toMatchObject([
    { headers: expect.stringContaining(`Message-ID: <carrel.${id}.`) },
  ]);
});

it('prints for those with no address, in one document that can be had again', async () => {
  const never = await welcomed({ email: null, surname: 'Neverhad' });
  const lost = await welcomed({ surname: 'Lostit' });
  const converted = await welcomed({ surname: 'Converted' });
  await library.edits(library.admin, lost, { email: null });
  succeeded(await outbox.does('messagesConvertToPrint', ...(await outbox.of(converted))));
  expect(await send()).toEqual({ sent: 0, failed: 0 });

  const file = await outbox.collects('PRINT');
  expect(file).toMatchObject({
    count: 3,
    content: expect.stringMatching(/Neverhad[^]*Lostit[^]*Converted/),
  });
  expect(await outbox.of(never)).toMatchObject([
    { transport: 'PRINT', meantFor: 'EMAIL', state: 'SENT' },
  ]);
  expect((await outbox.collects('PRINT')).count).toBe(0);
  const again = await library.admin.asks(
    '{ collectedMessages(input: { transport: PRINT }, day: "2027-03-03") { file { count content } } }',
  );
  expect(again.file).toEqual(file);
});

describe('text messages', () => {
  const texted = (input = {}) =>
    welcomed(
      { smsNumber: '+1 555-0100', ...input },
      { code: 'MEMBERSHIP_EXPIRY', transports: ['SMS'] },
    );

  it('go through the gateway', async () => {
    await library.sets('SMSSendDriver', 'HTTP');
    const [{ id, body }] = await outbox.of(await texted());
    await send('SMS');
    expect(gateway.received).toEqual([
      { to: '+15550100', text: body, reference: id, authorization: 'Bearer a-key' },
    ]);
    gateway.status = 400;
    const refused = await texted();
    await send('SMS');
    expect(await outbox.of(refused)).toMatchObject([
      { state: 'FAILED', cause: 'The SMS gateway answered 400: No such number' },
    ]);
  });

  it("go by e-mail to the patron's provider", async () => {
    await library.sets('SMSSendDriver', 'Email');
    const { provider } = await library.admin.asks(
      'mutation { smsProviderCreate(input: { name: "Texts", domain: "sms.example" }) { provider { id } } }',
    );
    await texted({ smsProviderId: Number(provider.id) });
    const stray = await texted({ smsProviderId: 99 });
    await send('SMS');
    expect(mail.mailsTo('15550100@sms.example')).toHaveLength(1);
    expect((await outbox.of(stray))[0].cause).toMatch(/no known SMS provider/);
  });
});

describe('a secret', () => {
  const template = { is_html: true, body: '<a href="{{passwordreseturl}}">Reset</a>' };
  const notice = { secrets: ['passwordreseturl'] };
  let links = 0;
  beforeAll(() =>
    library.app
      .get(MessageSecrets)
      .register('passwordreseturl', async () => `https://inkwell.example/?a=$&key=k3y${++links}`),
  );

  it('is made at each sending, and is in no table', () =>
    outbox.withTemplate('WELCOME', 'EMAIL', template, async () => {
      const patron = await welcomed({}, notice);
      mail.refusals.set('k3y1', { responseCode: 451, message: 'Suspect link k3y1' });
      await send();
      const [message] = await outbox.of(patron);
      expect(message.cause).toBe('The mail server put it off (451).');
      expect(faultsIn(await outbox.does('messagesConvertToPrint', message))).toEqual([
        'ids NOT_POSSIBLE',
      ]);
      await outbox.does('messagesResend', message);
      await send();
      expect(mail.mailsTo(patron.email)[0].body).toContain(
        'href="https://inkwell.example/?a=$&amp;key=k3y2"',
      );
      expect(await library.tablesHolding('k3y')).toEqual([]);
    }));

  it('is never printed for a patron with no address', () =>
    outbox.withTemplate('WELCOME', 'EMAIL', template, async () => {
      const patron = await welcomed({ email: null }, notice);
      await send();
      expect(await outbox.of(patron)).toMatchObject([
        { transport: 'EMAIL', state: 'FAILED', cause: 'The patron has no e-mail address.' },
      ]);
    }));
});
