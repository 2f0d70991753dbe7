import { Clock, RequestContext } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk, TestOutbox } from '@carrel/testing';

let library, desk, outbox;
beforeAll(async () => {
  library = await aLibrary();
  [desk, outbox] = [new TestDesk(library), new TestOutbox(library)];
  await desk.rules(
    { loanLength: 14, renewalsAllowed: 2, fine: '0.10' },
    { itemTypeCode: 'DVD', loanLength: 2, renewalsAllowed: 1, renewsAutomatically: true },
  );
});
afterAll(() => library.close());

const byEmail = (topic, more = {}) => ({ topic, transports: ['EMAIL'], ...more });
const codesOf = async (patron) => (await outbox.of(patron)).map(({ code }) => code);
const barcodesIn = ({ body }) => body.match(/\bI\d+(?=\))/g);

async function reader(...choices) {
  const patron = await library.patron({ email: 'reader@inkwell.example' });
  succeeded(await outbox.chooses(patron, ...choices));
  return patron;
}

async function nightAfter(days) {
  await library.settles();
  await library.passes({ days });
  await desk.night();
}

async function anonymise() {
  await library.passes({ days: 1 });
  const today = await library.app.get(Clock).today(RequestContext.unrestricted());
  await library.admin.runsTool(`historyAnonymisationPreview(before: "${today}")`);
}

/** As a message lists an item. */
const tablesNaming = ({ barcode }) => library.tablesHolding(`Title ${barcode} (${barcode})`);

it('keeps mail waiting while no server is set, and says why', async () => {
  const [email] = await library.admin.asks('{ deliveryStatus { transport obstacle } }');
  expect(email).toEqual({
    transport: 'EMAIL',
    obstacle: expect.stringContaining('CARREL_SMTP_URL'),
  });
});

it("gives a patron their category's defaults until they choose, and stores only the choice", async () => {
  const patron = await library.person();
  const own = async () =>
    (await patron.asks('{ viewerMessagingPreferences { topic transports daysAhead isOwn } }'))[1];
  const chooses = (choice) =>
    patron.asks(
      `mutation { viewerSetMessagingPreferences(choices: [{ topic: PREDUE, ${choice} }]) { ${ERRORS} } }`,
    );
  const defaults = (choice) =>
    desk.does(
      `patronCategorySetMessagingPreferences(code: "PT", choices: [{ topic: PREDUE, ${choice} }])`,
    );

  succeeded(await defaults('transports: [EMAIL], daysAhead: 3'));
  expect(await own()).toEqual({
    topic: 'PREDUE',
    transports: ['EMAIL'],
    daysAhead: 3,
    isOwn: false,
  });
  succeeded(await chooses('transports: [EMAIL], daysAhead: 3'));
  expect(await library.count('messaging_choice WHERE patron_id IS NOT NULL')).toBe(0);
  expect(faultsIn(await chooses('transports: [], daysAhead: 99'))).toEqual([
    'choices.0.daysAhead INVALID',
  ]);
  succeeded(await chooses('transports: []'));
  expect(await own()).toMatchObject({ transports: [], isOwn: true });
  succeeded(await chooses('transports: null'));
  expect(await own()).toMatchObject({ transports: ['EMAIL'], isOwn: false });
  succeeded(await defaults('transports: null'));
});

it('gathers the scans of a visit in one receipt of each kind', async () => {
  const patron = await reader(byEmail('CHECKOUT'), byEmail('CHECKIN'));
  const items = [await desk.item(), await desk.item(), await desk.item()];
  const loans = await Promise.all(items.map((item) => desk.lends(patron, item)));
  succeeded(await desk.renews(loans[0]));
  expect(await codesOf(patron)).toEqual(['CHECKOUT']);
  await library.sets('RenewalSendNotice', '1');
  succeeded(await desk.renews(loans[1]));
  await library.settles();
  for (const item of items) await desk.checksIn(item);

  const [checkout, renewal, checkIn, ...others] = await outbox.of(patron);
  const barcodes = items.map(({ barcode }) => barcode).sort();
  expect([checkout.code, barcodesIn(checkout).sort()]).toEqual(['CHECKOUT', barcodes]);
  expect(checkout.body.match(/You have borrowed/g)).toHaveLength(1);
  expect([renewal.code, barcodesIn(renewal)]).toEqual(['RENEWAL', [items[1].barcode]]);
  expect([checkIn.code, barcodesIn(checkIn).sort(), others]).toEqual(['CHECKIN', barcodes, []]);
  expect(await library.count('message WHERE send_after = created_at + INTERVAL 5 MINUTE')).toBe(3);
});

it('sends no receipt while EnhancedMessagingPreferences is off', async () => {
  const patron = await reader(byEmail('CHECKOUT'));
  await library.sets('EnhancedMessagingPreferences', '0');
  await desk.lends(patron, await desk.item());
  expect(await outbox.of(patron)).toEqual([]);
  await library.sets('EnhancedMessagingPreferences', '1');
});

it('lends despite a broken template, and sends once it is mended', async () => {
  const patron = await reader(byEmail('CHECKOUT'));
  await outbox.withTemplate('CHECKOUT', 'EMAIL', { body: '{{#if' }, async () => {
    await desk.lends(patron, await desk.item());
    expect(await outbox.of(patron)).toMatchObject([
      { state: 'FAILED', cause: expect.stringContaining('template of CHECKOUT has an error') },
    ]);
  });
  await outbox.does('messagesResend', ...(await outbox.of(patron)));
  expect(await outbox.of(patron)).toMatchObject([
    { state: 'PENDING', cause: null, body: expect.stringContaining('You have borrowed') },
  ]);
});

it('calls about a waiting hold, unless it was picked up first', async () => {
  await library.sets('TalkingTechItivaPhoneNotification', '1');
  const [slow, quick] = [
    await library.patron({ phone: '555-0142' }),
    await library.patron({ phone: '1' }),
  ];
  const items = [await desk.item(), await desk.item()];
  for (const [n, patron] of [slow, quick].entries()) {
    await outbox.chooses(patron, { topic: 'HOLD', transports: ['ITIVA'] });
    await desk.holds(patron, items[n]);
    await desk.checksIn(items[n]);
    await desk.checksIn(items[n]);
    expect(await codesOf(patron)).toEqual(['HOLD']);
  }
  await desk.lends(quick, items[1]);
  expect(await outbox.collects('ITIVA')).toEqual({
    count: 1,
    content: expect.stringMatching(
      `^"V","EN","RESERVE",.*"5550142",.*"${items[0].barcode}","08/03/2027",.*\n$`,
    ),
  });
  expect(await outbox.of(quick)).toMatchObject([{ state: 'CANCELLED' }]);
});

it('tells of a hold that is cancelled when its last copy is lost', async () => {
  const [patron, first] = [await reader(), await desk.item()];
  const second = await desk.item({ copyOf: first });
  const hold = await desk.holds(patron, first);
  const loses = ({ id }) => desk.does(`holdToPullMarkLost(holdId: ${hold.id}, itemId: ${id})`);
  expect(faultsIn(await loses(first))).toEqual(['NOT_ALLOWED']);
  await library.sets('CanMarkHoldsToPullAsLost', 'allow_and_notify');
  succeeded(await loses(first));
  expect(faultsIn(await loses(first))).toEqual(['NOT_TO_PULL']);
  expect([await desk.statusOf(first), await codesOf(patron)]).toEqual(['LOST CPL', []]);
  succeeded(await loses(second));
  expect(await desk.holdsOn(first)).toMatchObject([{ state: 'CANCELLED' }]);
  expect(await outbox.of(patron)).toMatchObject([
    { code: 'CANCEL_HOLD_ON_LOST', body: expect.stringContaining(`Title ${first.barcode}`) },
  ]);
});

it('welcomes a patron who is added by hand, and one who is imported only when asked', async () => {
  await library.settles();
  await library.sets('AutoEmailNewUser', '1');
  expect(await codesOf(await reader())).toEqual(['WELCOME']);
  const batch = await library.admin.imports(
    'cardnumber,surname,branchcode,categorycode,email\nIMP1,Ash,CPL,PT,a@inkwell.example\nIMP2,Elm,CPL,PT,\n',
  );
  const [ash, elm] = await Promise.all(
    ['IMP1', 'IMP2'].map((card) =>
      library.admin.asks(`{ patronByCardNumber(cardNumber: "${card}") { id } }`),
    ),
  );
  expect(await codesOf(ash)).toEqual([]);
  await library.sets('AutoEmailNewUser', '0');
  for (let times = 0; times < 2; times++)
    succeeded(await desk.does(`patronImportWelcome(batchId: ${batch.id})`));
  expect([await codesOf(ash), await codesOf(elm)]).toEqual([['WELCOME'], []]);
  succeeded(await desk.does(`patronWelcome(id: ${elm.id})`));
  expect(await codesOf(elm)).toEqual(['WELCOME']);
});

it('reminds before and on the due day, once for each due date, also after a missed night', async () => {
  const single = await reader(
    byEmail('PREDUE', { daysAhead: 3, wantsDigest: false }),
    byEmail('DUE', { wantsDigest: false }),
  );
  const digest = await reader(byEmail('PREDUE', { daysAhead: 1 }), byEmail('DUE'));
  const loans = [];
  for (const patron of [single, single, digest, digest])
    loans.push(await desk.lends(patron, await desk.item()));
  await nightAfter(10);
  expect([await codesOf(single), await codesOf(digest)]).toEqual([[], []]);
  for (const days of [2, 1, 0, 1, 0]) await nightAfter(days);
  expect(await codesOf(single)).toEqual(['PREDUE', 'PREDUE', 'DUE', 'DUE']);
  expect((await outbox.of(digest)).map((it) => [it.code, barcodesIn(it).length])).toEqual([
    ['PREDUEDGST', 2],
    ['DUEDGST', 2],
  ]);
  succeeded(await desk.renews(loans[0]));
  await nightAfter(11);
  expect(await codesOf(single)).toEqual(['PREDUE', 'PREDUE', 'DUE', 'DUE', 'PREDUE']);
});

it('tells how automatic renewal went, and of each refusal once', async () => {
  const single = await reader(
    byEmail('AUTO_RENEWALS', { wantsDigest: false }),
    byEmail('CHECKOUT'),
  );
  const digest = await reader(byEmail('AUTO_RENEWALS'));
  const dvd = () => desk.item({ itemTypeCode: 'DVD' });
  const wanted = await dvd();
  await desk.lends(single, await dvd());
  await desk.lends(digest, await dvd());
  await desk.lends(digest, wanted);
  await desk.holds(await library.patron(), wanted);
  for (const days of [2, 0, 1, 1, 1]) await nightAfter(days);
  const bodiesOf = async (patron) =>
    (await outbox.of(patron)).map(({ code, body }) => `${code} ${body}`);
  expect(await bodiesOf(single)).toEqual([
    expect.stringMatching(/^CHECKOUT/),
    expect.stringMatching(/^AUTO_RENEWALS [^]*Renewed for the last time/),
    expect.stringMatching(/^AUTO_RENEWALS [^]*no renewals left/),
  ]);
  expect(await bodiesOf(digest)).toEqual([
    expect.stringMatching(/^AUTO_RENEWALS_DGST (?=[^]*last time)(?=[^]*another reader is waiting)/),
    expect.stringMatching(/^AUTO_RENEWALS_DGST (?![^]*another reader)[^]*no renewals left/),
  ]);
});

it('warns once that a membership is ending', async () => {
  await library.goesTo('2027-05-01T12:00Z');
  await library.sets('MembershipExpiryDaysNotice', '10');
  const patron = await library.patron({ email: 'a@inkwell.example', expiresOn: '2027-05-12' });
  await nightAfter(0);
  expect(await codesOf(patron)).toEqual([]);
  for (const days of [1, 0, 1]) await nightAfter(days);
  expect(await codesOf(patron)).toEqual(['MEMBERSHIP_EXPIRY']);
});

it('words a fine by its template, and plainly if that is broken', async () => {
  const [patron, first, second] = [await reader(), await desk.item(), await desk.item()];
  for (const item of [first, second]) await desk.lends(patron, item);
  await library.passes({ days: 20 });
  const returns = (item, body) =>
    outbox.withTemplate('OVERDUE_FINE_DESC', 'PRINT', { body }, async () => {
      succeeded(await desk.checksIn(item));
    });
  await returns(first, 'Late: {{item.barcode}}, due {{date checkout.date_due}}\n');
  await returns(second, '{{#if');
  expect(
    await library.sql('SELECT description FROM account_line WHERE patron_id = ? ORDER BY id', [
      patron.id,
    ]),
  ).toEqual([
    { description: `Late: ${first.barcode}, due 05/17/2027` },
    { description: `Title ${second.barcode} (${second.barcode})` },
  ]);
});

it('keeps nothing that ties a patron to what is anonymised, and still sends the rest', async () => {
  const patron = await reader(byEmail('CHECKOUT'), byEmail('DUE'), {
    topic: 'HOLD',
    transports: [],
  });
  const [secret, kept] = [await desk.item(), await desk.item()];
  const hold = await desk.holds(patron, secret);
  await desk.checksIn(secret);
  await library.settles();
  await outbox.collects('PRINT');
  const loan = await desk.lends(patron, secret);
  await desk.lends(patron, kept);
  await nightAfter(14);
  await desk.checksIn(secret);
  expect(await codesOf(patron)).toEqual(['HOLD', 'CHECKOUT', 'DUEDGST']);
  expect(await library.count(`loan_reminder WHERE loan_id = ${loan.id}`)).toBe(1);
  await anonymise();

  expect((await outbox.of(patron)).map((it) => [it.code, it.state, barcodesIn(it)])).toEqual([
    ['CHECKOUT', 'PENDING', [kept.barcode]],
    ['DUEDGST', 'PENDING', [kept.barcode]],
  ]);
  expect(await tablesNaming(secret)).toEqual([]);
  expect(
    await library.count(`message_link WHERE loan_id = ${loan.id} OR hold_id = ${hold.id}`),
  ).toBe(0);
  expect(await library.count(`loan_reminder WHERE loan_id = ${loan.id}`)).toBe(0);
});

it('also finds the messages that name a loan without being about it', async () => {
  const [patron, item] = [await library.patron({ email: null }), await desk.item()];
  const welcomes = async () => succeeded(await desk.does(`patronWelcome(id: ${patron.id})`));
  await desk.lends(patron, item);
  await welcomes();
  await outbox.collects('PRINT');
  const body = 'Hello [% FOREACH it IN borrower.checkouts; it.item.biblio.title | upper; END %]';
  await outbox.withTemplate(
    'WELCOME',
    'PRINT',
    { syntax: 'KOHA', subject: 'Hi', body },
    async () => {
      await welcomes();
      await outbox.collects('PRINT');
      await welcomes();
      const [plain, ...listing] = await outbox.of(patron);
      expect(listing.map(({ body }) => body)).toEqual(Array(2).fill(`Hello TITLE ${item.barcode}`));
      await desk.checksIn(item);
      await anonymise();
      expect(await outbox.of(patron)).toMatchObject([plain, { state: 'PENDING', body: 'Hello ' }]);
    },
  );
});

it('also clears the messages of a patron who is in the bin', async () => {
  const [patron, item] = [await reader(byEmail('CHECKOUT')), await desk.item()];
  await desk.lends(patron, item);
  await library.settles();
  await desk.checksIn(item);
  await library.admin.runsTool(
    `patronDeletionPreview(input: { selection: { codes: ["${patron.cardNumber}"] } })`,
  );
  expect(await tablesNaming(item)).toEqual(['deleted_patron_belonging']);
  await anonymise();
  expect(await tablesNaming(item)).toEqual([]);
});
