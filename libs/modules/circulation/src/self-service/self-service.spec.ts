import {
  aLibrary,
  does,
  ERRORS,
  faults,
  faultsIn,
  STAFF_PASSWORD,
  succeeded,
  TestDesk,
} from '@carrel/testing';
import { buildClientSchema, getIntrospectionQuery, getNamedType, isObjectType } from 'graphql';

let library, desk;
beforeAll(async () => {
  library = await aLibrary();
  desk = new TestDesk(library);
  await desk.rules({ renewalsAllowed: 1, fine: '0.25' });
  await library.sets('AllowCheckoutNotes', '1');
});
afterAll(() => library.close());

const nodes = async (client, list, fields) =>
  (await client.asks(`{ ${list} { nodes { ${fields} } } }`)).nodes;

async function borrower() {
  const [patron, item] = [await library.person(), await desk.item()];
  return { patron, item, loan: await desk.lends(patron, item) };
}

async function whileOff(preference, work) {
  await library.sets(preference, '0');
  await work().finally(() => library.sets(preference, '1'));
}

describe('renewing', () => {
  it("follows the desk's rules, once for a key, and says beforehand what stands in the way", async () => {
    const { patron, loan } = await borrower();
    const standing = () =>
      nodes(
        patron,
        'viewerLoans',
        'dueAt renewalsLeft renewalBlocks { code message isOverridable }',
      );
    expect(await standing()).toEqual([
      { dueAt: '2027-03-15T23:59:00.000Z', renewalsLeft: 1, renewalBlocks: [] },
    ]);
    const renew = `viewerLoanRenew(id: ${loan.id}, idempotencyKey: "tap")`;
    await whileOff('OpacRenewalAllowed', async () => {
      expect(await faults(patron, renew)).toEqual(['SWITCHED_OFF']);
      expect(await faults(patron, 'viewerLoansRenew')).toEqual(['SWITCHED_OFF']);
    });
    expect([await faults(patron, renew), await faults(patron, renew)]).toEqual([[], []]);
    expect(await standing()).toEqual([
      {
        dueAt: '2027-03-29T23:59:00.000Z',
        renewalsLeft: 0,
        renewalBlocks: [
          { code: 'TOO_MANY_RENEWALS', message: 'It has no renewals left.', isOverridable: false },
        ],
      },
    ]);
    expect(await faults(patron, `viewerLoanRenew(id: ${loan.id})`)).toEqual(['TOO_MANY_RENEWALS']);
  });

  it('all at once passes over what someone waits for', async () => {
    const { patron, item, loan } = await borrower();
    const second = await desk.lends(patron, await desk.item());
    await desk.holds(await library.patron(), item);
    const { outcomes } = await does(patron, 'viewerLoansRenew', `outcomes { loanId ${ERRORS} }`);
    expect(outcomes.map((each) => [each.loanId, faultsIn(each)])).toEqual([
      [loan.id, ['HELD_FOR_ANOTHER']],
      [second.id, []],
    ]);
  });
});

describe('a hold', () => {
  const place = ({ recordId }, more = '') =>
    `viewerHoldPlace(input: { titleId: ${recordId} ${more} })`;

  it('is placed on the next copy or on one, and cancelled', async () => {
    const [ada, ben, item] = [await library.person(), await library.person(), await desk.item()];
    const [second, stranger] = [await desk.item({ copyOf: item }), await desk.item()];
    await desk.item({ copyOf: item, notForLoanState: 1 });
    const offer = (client) =>
      client.asks(
        `{ viewerHoldOffer(titleId: ${item.recordId}) { copies { id } blocks { code } } }`,
      );
    expect(await offer(ada)).toEqual({ copies: [{ id: item.id }, { id: second.id }], blocks: [] });
    await whileOff('OPACHoldRequests', async () =>
      expect(await faults(ada, place(item))).toEqual(['SWITCHED_OFF']),
    );
    expect(await faults(ada, place(item, `copyId: ${stranger.id}`))).toEqual(['NOTHING_TO_HOLD']);
    const { hold } = succeeded(await does(ada, place(item), 'hold { id }'));
    succeeded(await does(ben, place(item, `copyId: ${second.id}, pickupLibraryCode: "MPL"`)));
    expect((await offer(ada)).blocks).toEqual([{ code: 'ALREADY_HELD' }]);
    const holds = (client) =>
      nodes(client, 'viewerHolds', 'position pickupLibrary { code } requestedCopy { id }');
    expect(await holds(ben)).toEqual([
      { position: 2, pickupLibrary: { code: 'MPL' }, requestedCopy: { id: second.id } },
    ]);
    succeeded(await does(ada, `viewerHoldCancel(id: ${hold.id})`));
    expect([await holds(ada), await holds(ben)]).toMatchObject([[], [{ position: 1 }]]);
  });

  it("is refused to a restricted patron without staff's comment, even one who may override", async () => {
    const [clerk, item] = [await library.person({ may: ['circulate'] }), await desk.item()];
    succeeded(await desk.does(`patronAddRestriction(id: ${clerk.id}, input: { comment: "Rude" })`));
    expect((await does(clerk, place(item))).userErrors).toEqual([
      {
        code: 'RESTRICTED',
        field: null,
        message: 'Your account is restricted. Please ask at the library.',
      },
    ]);
  });

  it('does not reach a hidden title, though a loan of one keeps its name', async () => {
    const { patron, item } = await borrower();
    await library.sets('OpacSuppression', '1');
    await library.sql('UPDATE record SET is_suppressed = TRUE WHERE id = ?', [item.recordId]);
    const other = await library.person();
    expect(await faults(other, place(item))).toEqual(['titleId NOT_FOUND']);
    expect(
      await other.asks(`{ viewerHoldOffer(titleId: ${item.recordId}) { copies { id } } }`),
    ).toBeNull();
    expect(await nodes(patron, 'viewerLoans', 'name title { id }')).toEqual([
      { name: `Title ${item.barcode}`, title: null },
    ]);
  });
});

it('takes a note to the library and the desk, and forgets it with the history', async () => {
  const { patron, item, loan } = await borrower();
  const write = (note) => faults(patron, `viewerLoanSetNote(id: ${loan.id}, note: "${note}")`);
  await whileOff('AllowCheckoutNotes', async () =>
    expect(await write('Hello')).toEqual(['SWITCHED_OFF']),
  );
  expect(await write('x'.repeat(1001))).toEqual(['note TOO_LONG']);
  expect([await write('Jam on page 9'), await write('Jam on page 9')]).toEqual([[], []]);
  await library.settles();
  expect(
    await library.sql("SELECT to_address, body FROM message WHERE code = 'CHECKOUT_NOTE'"),
  ).toEqual([
    {
      to_address: 'cpl@inkwell.example',
      body: expect.stringMatching(`${patron.cardNumber}[^]*Jam on page 9`),
    },
  ]);

  const unseen = () =>
    nodes(library.admin, 'notedLoans(filter: { isSeen: false })', 'patronNote { text }');
  expect(await unseen()).toEqual([{ patronNote: { text: 'Jam on page 9' } }]);
  succeeded(await desk.does(`loanNotesMark(ids: [${loan.id}], isSeen: true)`));
  expect(await unseen()).toEqual([]);
  const clerk = await library.person({ may: [] });
  expect(
    (await clerk.asks(`{ item(id: ${item.id}) { loan { patronNote { text } } } }`)).loan,
  ).toEqual({ patronNote: null });
  expect((await desk.checksIn(item)).checkIn.alerts).toEqual([
    { code: 'PATRON_NOTE', message: 'The patron left a note: “Jam on page 9”' },
  ]);

  const past = () => nodes(patron, 'viewerPastLoans', 'id');
  expect(await past()).toEqual([{ id: loan.id }]);
  await whileOff('opacreadinghistory', async () => expect(await past()).toEqual([]));
  await whileOff('OPACPrivacy', async () => {
    expect(await faults(patron, 'viewerForgetHistory')).toEqual(['SWITCHED_OFF']);
    expect(await faults(patron, 'viewerSetHistoryPrivacy(privacy: NEVER)')).toEqual([
      'SWITCHED_OFF',
    ]);
  });
  succeeded(await does(patron, 'viewerSetHistoryPrivacy(privacy: FOREVER)'));
  expect(await patron.asks('{ viewerDetails { historyPrivacy } }')).toEqual({
    historyPrivacy: 'FOREVER',
  });
  succeeded(await does(patron, 'viewerForgetHistory'));
  expect(await past()).toEqual([]);
  expect(await library.tablesHolding('Jam on page')).toEqual([]);
});

it('shows the card as a barcode that can hold its number, unless it is lost', async () => {
  const patron = await library.person();
  const barcode = () => patron.asks('{ viewerCardBarcode { rows columns } }');
  await library.sets('OPACVirtualCardBarcode', 'ean13');
  await library.edits(library.admin, patron, { cardNumber: '123456' });
  // Code 128: a start, three pairs of digits and a check of 11 modules each, and a stop of 13.
  expect(await barcode()).toEqual({ rows: 1, columns: 68 });
  await library.edits(library.admin, patron, { cardNumber: 'Ünï' });
  expect(await barcode()).toEqual({ rows: 21, columns: 21 });
  await library.edits(library.admin, patron, { cardLost: true });
  expect(await barcode()).toBeNull();
});

describe('one patron', () => {
  it("reaches and changes nothing of another's", async () => {
    const { patron: ada, item, loan } = await borrower();
    const [old, wanted] = [await desk.item(), await desk.item()];
    await desk.lends(ada, old);
    await desk.checksIn(old);
    const hold = await desk.holds(ada, wanted);
    succeeded(
      await desk.does(
        `accountCharge(patronId: ${ada.id}, input: { type: "MANUAL", amount: "2", note: "Grumbled" })`,
      ),
    );
    const choices = () => ada.asks('{ viewerMessagingPreferences { topic transports } }');
    const before = await choices();

    const ben = await library.person();
    for (const list of ['viewerLoans', 'viewerPastLoans', 'viewerHolds', 'viewerAccountLines']) {
      expect([list, await nodes(ada, list, 'id')]).toMatchObject([list, { length: 1 }]);
      for (const search of ['', ada.cardNumber, item.barcode, 'Title'])
        expect(await nodes(ben, `${list}(search: "${search}")`, 'id')).toEqual([]);
    }
    expect(await nodes(ada, 'viewerAccountLines(search: "Grumbled")', 'id')).toEqual([]);
    for (const [mutation, id] of [
      ['viewerLoanRenew(', loan.id],
      ['viewerLoanSetNote(note: "Mine", ', loan.id],
      ['viewerHoldCancel(', hold.id],
    ]) {
      const answer = await does(ben, `${mutation}id: ${id})`);
      expect(faultsIn(answer)).toEqual(['NOT_FOUND']);
      expect(answer).toEqual(await does(ben, `${mutation}id: 99999)`));
    }
    for (const mutation of [
      'viewerLoansRenew',
      'viewerForgetHistory',
      'viewerSetMessagingPreferences(choices: { topic: DUE, transports: EMAIL })',
    ])
      succeeded(await does(ben, mutation));
    expect(await nodes(ada, 'viewerLoans', 'renewals note')).toEqual([{ renewals: 0, note: null }]);
    expect(await nodes(ada, 'viewerPastLoans', 'id')).toHaveLength(1);
    expect(await nodes(ada, 'viewerHolds', 'state')).toEqual([{ state: 'QUEUED' }]);
    expect(await choices()).toEqual(before);
    expect([
      await ada.asks('{ viewerBalance { amount } }'),
      await ben.asks('{ viewerBalance { amount } }'),
    ]).toEqual([{ amount: '2.00' }, { amount: '0.00' }]);
  });

  it('is led by no nested field to a type or a note that is for staff', async () => {
    const schema = buildClientSchema((await library.admin.send(getIntrospectionQuery())).data);
    const roots = [schema.getQueryType(), schema.getMutationType()].flatMap((root) =>
      Object.values(root.getFields()),
    );
    const reached = new Set(
      roots
        .filter(({ description }) => /Access: (patron|public)$/.test(description))
        .map(({ type }) => getNamedType(type)),
    );
    const fields = [];
    for (const type of reached) {
      for (const field of isObjectType(type) ? Object.values(type.getFields()) : []) {
        reached.add(getNamedType(field.type));
        fields.push(`${type.name}.${field.name}`);
      }
    }
    expect(fields).toEqual(
      expect.arrayContaining(['PublicClub.name', 'MessagingPreference.topic']),
    );
    const staffTypes =
      /^(Patron|Library|Loan|Hold|Item|CatalogRecord|AccountLine|Club|ClubTemplate|ClubEnrolment|Message)\./;
    const staffNotes =
      /\.(staffNote|sort1|restrictions)$|^(ViewerHold|ViewerAccountLine|PublicLibrary)\.notes?$/;
    expect(fields.filter((name) => staffTypes.test(name) || staffNotes.test(name))).toEqual([]);
  });

  it('keeps a history that they still owe money for', async () => {
    const { patron, item } = await borrower();
    await library.passes({ days: 18 });
    await desk.checksIn(item);
    succeeded(await patron.signsIn(patron.username, STAFF_PASSWORD));
    expect(await faults(patron, 'viewerForgetHistory')).toEqual(['STILL_OWED']);
  });
});
