import { aLibrary, faultsIn, makePatrons, succeeded, TestDesk } from '@carrel/testing';

let library, admin, desk;
let day = 0;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  desk = new TestDesk(library);
  await desk.rules({ loanLength: 2, renewalsAllowed: 2, fine: '0.25' });
  // Numbers that stand for nothing else, so that any table can be searched for them.
  for (const [table, from] of Object.entries({
    patron: 7_100_000,
    item: 7_200_000,
    record: 7_300_000,
    loan: 7_400_000,
    hold: 7_500_000,
  }))
    await library.sql(`ALTER TABLE ${table} AUTO_INCREMENT = ${from}`);
});
afterAll(() => library.close());

/** Moves on, and gives the new day. */
async function daysPass(days) {
  await library.passes({ days });
  day += days;
  return new Date(Date.UTC(2027, 2, 1 + day)).toISOString().slice(0, 10);
}

const deletion = (...patrons) =>
  `patronDeletionPreview(input: { selection: { codes: ${JSON.stringify(patrons.map((it) => it.cardNumber))} } })`;
const reasons = async (batch) =>
  (await admin.readsRows(batch)).map(({ outcome, reason }) => `${outcome} ${reason}`);
const borrowersOf = async (item) =>
  (
    await library.sql('SELECT patron_id AS id FROM loan WHERE item_id = ? ORDER BY loan.id', [
      item.id,
    ])
  ).map(({ id }) => id && String(id));

async function borrows(patron, item, days = 0) {
  const loan = await desk.lends(patron, item);
  await daysPass(days);
  succeeded(await desk.checksIn(item));
  return loan;
}

/** A charge for the item, and a payment, void and refund, all with these words, and receipts by e-mail. */
async function paysNaming(patron, item, words) {
  await library.sets('AutomaticEmailReceipts', '1');
  const adds = async (mutation) =>
    succeeded(await admin.asks(`mutation { ${mutation} { line { id } userErrors { message } } }`))
      .line.id;
  const [note, tender] = [`note: "${words}"`, 'tender: { paymentType: "CASH" }'];
  const charge = await adds(
    `accountCharge(patronId: ${patron.id}, input: { type: "MANUAL", amount: "4", barcode: "${item.barcode}", description: "${words}", ${note} })`,
  );
  const pays = () =>
    adds(`accountPay(patronId: ${patron.id}, input: { amount: "4", ${tender}, ${note} })`);
  await adds(`accountVoid(id: ${await pays()}, ${note})`);
  await pays();
  await adds(`accountRefund(id: ${charge}, input: { ${tender}, ${note} })`);
  // The receipts and the payments' statistics are both written by listeners.
  await library.settles();
  expect(await library.count("message WHERE code = 'ACCOUNT_PAYMENT'")).toBe(2);
}

/** The tables with a row that has one of the person's marks and one of the item's. */
async function tablesLinking(personMarks, itemMarks) {
  const found = [];
  for (const row of await library.sql("SHOW FULL TABLES WHERE Table_type = 'BASE TABLE'")) {
    const table = String(Object.values(row)[0]);
    const texts = (await library.sql(`SELECT * FROM \`${table}\``)).map((each) =>
      Object.values(each).join(' '),
    );
    const has = (text, marks) => marks.some((mark) => text.includes(mark));
    if (texts.some((text) => has(text, personMarks) && has(text, itemMarks))) found.push(table);
  }
  return found;
}

describe('deleting', () => {
  it('skips those with a reason to stay, and gives it', async () => {
    const patrons = [];
    while (patrons.length < 5) patrons.push(await library.patron());
    const [borrower, debtor, creditor, waiting, parent] = patrons;
    await desk.lends(borrower, await desk.item());
    await borrows(debtor, await desk.item(), 5);
    await borrows(creditor, await desk.item(), 5);
    succeeded(
      await desk.does(
        `accountCredit(patronId: ${creditor.id}, input: { type: "CREDIT", amount: "5" })`,
      ),
    );
    await desk.holds(waiting, await desk.item());
    await library.patron({ guarantors: [{ guarantorId: parent.id }] });
    const others = [
      await library.person({ may: [] }),
      await library.patron({ isProtected: true }),
      await library.patron(),
    ];

    expect(
      await reasons(
        await admin.runsTool(deletion(borrower, debtor, creditor, waiting, parent, ...others)),
      ),
    ).toEqual([
      'SKIPPED The patron has items on loan.',
      'SKIPPED The patron owes money.',
      'SKIPPED The patron has credit on their account.',
      'SKIPPED The patron is waiting for a hold.',
      "SKIPPED The patron is someone's guarantor.",
      'SKIPPED The patron has staff permissions.',
      'SKIPPED The patron is marked as protected.',
      'DELETED Moved to the bin.',
    ]);
  });

  it('checks again when it is applied', async () => {
    const [borrower, shielded] = [await library.patron(), await library.patron()];
    const preview = await admin.previewsTool(deletion(borrower, shielded));
    await desk.lends(borrower, await desk.item());
    succeeded(await library.edits(admin, shielded, { isProtected: true }));
    expect((await admin.applies(preview)).counts).toMatchObject({ deleted: 0, skipped: 2 });
  });

  it('is undone whole: the export, the password, lists, restrictions and history', async () => {
    const intake = await admin.imports(makePatrons(30));
    const reader = await library.person();
    await borrows(reader, await desk.item());
    succeeded(
      await desk.does(`patronAddRestriction(id: ${reader.id}, input: { comment: "Damp ✓" })`),
    );
    const { list } = await admin.asks(
      `mutation { patronListCreate(input: { name: "Leavers" }, selection: { batchId: ${intake.id} }) { list { id } } }`,
    );
    succeeded(
      await desk.does(
        `patronListAddPatrons(id: ${list.id}, selection: { codes: ["${reader.cardNumber}"] })`,
      ),
    );
    const stored = async () => [
      await library.exported(),
      await library.sql('SELECT id, password_hash FROM patron ORDER BY id'),
      ...(await Promise.all(
        ['patron_list_member', 'patron_restriction', 'patron_search_word', 'loan'].map((table) =>
          library.sql(`SELECT * FROM ${table} ORDER BY 1, 2`),
        ),
      )),
    ];
    const before = await stored();

    const batch = await admin.runsTool(
      `patronDeletionPreview(input: { selection: { listId: ${list.id} } })`,
    );
    expect(batch.counts.deleted).toBe(31);
    expect(await library.count('patron_list_member')).toBe(0);
    expect(await reader.asks('{ viewer { id } }')).toBeNull();
    expect(
      await library.sql(
        'SELECT surname, lost, privacy, dateenrolled, password FROM deletedborrowers WHERE borrowernumber = ?',
        [reader.id],
      ),
    ).toEqual([
      {
        surname: 'Tester',
        lost: 0,
        privacy: 1,
        dateenrolled: before[0][reader.cardNumber].dateenrolled,
        password: null,
      },
    ]);

    await daysPass(1);
    expect((await admin.undoes(batch)).counts.created).toBe(31);
    expect(await stored()).toEqual(before);
    expect(await library.count(`deleted_patron WHERE batch_id = ${batch.id}`)).toBe(0);
  });

  it('selects by last borrowing, expiry and category, and never by nothing', async () => {
    const child = (expiresOn) =>
      library.patron({
        categoryCode: 'J',
        libraryCode: 'FPL',
        surname: 'Lapsed',
        expiresOn,
        enrolledOn: '2020-01-01',
      });
    const [idle, recent] = [await child('2028-01-01'), await child('2028-01-01')];
    await child('2029-01-01');
    await borrows(idle, await desk.item());
    const since = await daysPass(1);
    await borrows(recent, await desk.item());
    const among = 'selection: { search: { search: "Lapsed" } }';
    const preview = await admin.previewsTool(
      `patronDeletionPreview(input: { ${among}, notBorrowedSince: "${since}", expiresBefore: "2028-06-01", categoryCodes: ["J"] })`,
    );
    expect((await admin.readsRows(preview)).map(({ subjectId }) => subjectId)).toEqual([idle.id]);
    expect(
      faultsIn(await admin.starts('patronDeletionPreview(input: { categoryCodes: [] })')),
    ).toEqual(['EMPTY_FILTER']);
    expect(
      faultsIn(await admin.starts('patronDeletionPreview(input: { categoryCodes: ["ZZ"] })')),
    ).toEqual(['categoryCodes NOT_FOUND']);
  });

  it('restores from the bin after undo has expired, unless the card has been given away', async () => {
    const [back, replaced] = [await library.patron(), await library.patron()];
    const batch = await admin.runsTool(deletion(back, replaced));
    await library.patron({ cardNumber: replaced.cardNumber, username: 'newcomer' });
    await daysPass(31);
    expect(faultsIn(await admin.acts('batchUndo', batch))).toEqual(['UNDO_EXPIRED']);
    expect(
      await reasons(
        await admin.runsTool(
          `patronRestorationPreview(input: { ids: [${back.id}, ${replaced.id}] })`,
        ),
      ),
    ).toEqual([
      'CREATED Back from the bin.',
      expect.stringMatching(/^SKIPPED Card number .* belongs to another patron/),
    ]);
  });

  it('erases for good as a step of its own, and leaves the name nowhere', async () => {
    const head = 'cardnumber,surname,branchcode,categorycode,email\n';
    await admin.imports(`${head}ZQ77,Zanzibarquill,CPL,PT,nonsense`);
    await admin.imports(`${head}ZQ77,Zanzibarquill,CPL,PT,zanzibarquill@inkwell.example`);
    const patron = await admin.asks('{ patronByCardNumber(cardNumber: "ZQ77") { id cardNumber } }');
    const item = await desk.item();
    await borrows(patron, item);
    const waiting = await admin.previewsTool(
      `patronModificationPreview(selection: { codes: ["ZQ77"] }, input: { fields: { city: "X" } })`,
    );
    const deleted = await admin.runsTool(deletion(patron));
    expect(await library.tablesHolding('Zanzibarquill')).toContain('deleted_patron');

    const erased = await admin.runsTool(`patronErasurePreview(input: { ids: [${patron.id}] })`);
    expect(erased.counts.deleted).toBe(1);
    for (const mark of ['anzibarquill', 'ZQ77'])
      expect(await library.tablesHolding(mark)).toEqual([]);
    expect((await admin.applies(waiting)).counts.skipped).toBe(1);
    expect(await borrowersOf(item)).toEqual([null]);
    expect(faultsIn(await admin.acts('batchUndo', erased))).toEqual(['PERMANENT']);
    expect((await admin.previewsUndo(deleted)).counts).toMatchObject({ created: 0, skipped: 1 });
  });
});

describe('anonymising', () => {
  it('leaves no link between the patron and the item in any table, and keeps the counts', async () => {
    const reader = await library.patron({
      surname: 'Secretreader',
      cardNumber: 'SR-1',
      email: 'sr@inkwell.example',
    });
    const item = await desk.item({
      copyOf: { recordId: await library.record('A Private Matter') },
    });
    const hold = await desk.holds(reader, item, { note: 'For Secretreader' });
    await desk.checksIn(item);
    const loan = await desk.lends(reader, item, { key: 'once' });
    succeeded(await desk.renews(loan));
    await admin.runsTool('loanExtensionPreview(input: { libraryCodes: ["CPL"], days: 1 })');
    await daysPass(9);
    await desk.night();
    succeeded(await desk.checksIn(item));
    await paysNaming(reader, item, 'A Private Matter');
    const before = await daysPass(1);
    const marks = [
      [reader.id, 'Secretreader', 'SR-1', 'sr@inkwell.example'],
      [item.id, item.recordId, 'A Private Matter', loan.id, hold.id],
    ];
    expect(await tablesLinking(...marks)).toEqual(
      expect.arrayContaining([
        'account_line',
        'audit_entry',
        'circulation_statistic',
        'hold',
        'loan',
        'message',
      ]),
    );
    const counts = () =>
      Promise.all([
        ...['loan', 'hold', 'circulation_statistic'].map((table) => library.count(table)),
        desk.balanceOf(reader),
      ]);
    const counted = await counts();

    const batch = await admin.runsTool(`historyAnonymisationPreview(before: "${before}")`);

    expect(await tablesLinking(...marks)).toEqual([]);
    expect(await counts()).toEqual(counted);
    expect(
      await library.count(`batch_row WHERE subject_id = ${loan.id} AND changes IS NOT NULL`),
    ).toBe(0);
    expect(
      await library.count(
        `idempotent_request WHERE result_id = ${loan.id} AND request_digest <> ''`,
      ),
    ).toBe(0);
    expect(
      (await admin.readsRows(batch)).find(({ subjectId }) => subjectId === reader.id),
    ).toMatchObject({
      outcome: 'UPDATED',
      problems: [{ message: expect.stringContaining('owes money') }],
    });
    expect(faultsIn(await admin.acts('batchUndo', batch))).toEqual(['PERMANENT']);
    // They still count as someone who borrows.
    const idle = await admin.previewsTool(
      `patronDeletionPreview(input: { selection: { codes: ["SR-1"] }, notBorrowedSince: "2027-03-01" })`,
    );
    expect(idle.totalRows).toBe(0);
  });

  it('honours a wish to keep history, leaves later and open loans, and reaches into the bin', async () => {
    const [keeper, lateKeeper, binned, later] = [
      await library.patron({ historyPrivacy: 'FOREVER' }),
      await library.patron(),
      await library.patron(),
      await library.patron(),
    ];
    const item = await desk.item();
    for (const patron of [keeper, lateKeeper, binned]) await borrows(patron, item);
    await admin.runsTool(deletion(binned));
    await desk.lends(later, item);
    const before = await daysPass(1);
    succeeded(await desk.checksIn(item));

    const preview = await admin.previewsTool(`historyAnonymisationPreview(before: "${before}")`);
    succeeded(await library.edits(admin, lateKeeper, { historyPrivacy: 'FOREVER' }));
    const wish = 'SKIPPED The patron has asked to keep their history.';
    expect(await reasons(await admin.applies(preview))).toEqual([
      wish,
      wish,
      'UPDATED Anonymised.',
    ]);
    expect(await borrowersOf(item)).toEqual([keeper.id, lateKeeper.id, null, later.id]);
  });

  it('says so when there is nothing to do, and refuses a day far ahead', async () => {
    expect(
      (await admin.previewsTool('historyAnonymisationPreview(before: "2001-01-01")')).notes,
    ).toEqual([expect.stringContaining('No loan or hold')]);
    expect(
      faultsIn(await admin.starts('historyAnonymisationPreview(before: "2099-01-01")')),
    ).toEqual(['before INVALID']);
  });

  it('happens nightly for those who never keep history, once they owe nothing for it', async () => {
    const [punctual, late] = [
      await library.patron({ historyPrivacy: 'NEVER' }),
      await library.patron({ historyPrivacy: 'NEVER' }),
    ];
    const item = await desk.item();
    await borrows(late, item, 5);
    await borrows(punctual, item);
    await daysPass(1);
    await desk.night();
    expect(await borrowersOf(item)).toEqual([late.id, null]);
  });
});
