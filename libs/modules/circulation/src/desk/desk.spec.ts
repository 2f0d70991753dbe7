import { aLibrary, faultsIn, succeeded, TestDesk } from '@carrel/testing';

let library, desk, ada;
beforeAll(async () => (desk = new TestDesk((library = await aLibrary({ runsJobs: false })))));
afterAll(() => library.close());
beforeEach(async () => {
  await library.goesTo('2027-03-01T12:00Z');
  await desk.rules({ renewalsAllowed: 1, fine: '0.25' });
  ada = await library.patron();
});

const overriding = (...codes) => ({ override: { codes, reason: 'The head librarian agreed' } });

describe('checking out', () => {
  it("lends until 23:59 in the library's zone, on the next open day", async () => {
    await library.sets('TimeZone', 'America/New_York');
    await library.sql(
      "INSERT INTO closure (kind, title, library_code, starts_on, ends_on) VALUES ('DATES', 'Pipe', 'CPL', '2027-03-15', '2027-03-15')",
    );
    const item = await desk.item();
    const loan = await desk.lends(ada, { barcode: ` ${item.barcode.toLowerCase()}\u200b` });
    await library.sql('DELETE FROM closure');
    await library.sets('TimeZone', 'UTC');
    expect([loan.dueAt, await desk.statusOf(item)]).toEqual([
      '2027-03-17T03:59:00.000Z',
      'ON_LOAN CPL',
    ]);
  });

  it('lends by the hour where the rule says so, and says which rule that was', async () => {
    const { rule } = await desk.addsRule({ itemTypeCode: 'laptop', loanLength: 3, unit: 'HOURS' });
    const loan = await desk.lends(ada, await desk.item({ itemTypeCode: 'LAPTOP' }));
    expect(loan).toMatchObject({ dueAt: '2027-03-01T15:00:00.000Z', isHourly: true });
    expect(await library.admin.asks(`{ loan(id: ${loan.id}) { rule { id } } }`)).toEqual({ rule });
  });

  it('shows all blocks together, and goes past them only with the permission and a reason, on the record', async () => {
    await desk.rules({ maxLoans: 1 });
    const [lost, kept, wanted] = [
      await desk.item({ price: '9.00' }),
      await desk.item(),
      await desk.item(),
    ];
    await desk.does(`loanMarkLost(id: ${(await desk.lends(ada, lost)).id})`);
    await desk.lends(ada, kept, overriding('OWES_TOO_MUCH'));
    await desk.holds(await library.patron(), wanted);
    await desk.does(`patronAddRestriction(id: ${ada.id}, input: {})`);
    await library.edits(library.admin, ada, { expiresOn: '2027-02-28' });
    const codes = ['RESTRICTED', 'EXPIRED', 'OWES_TOO_MUCH', 'HELD_FOR_ANOTHER', 'TOO_MANY_LOANS'];

    expect((await desk.checksOut(ada, wanted)).userErrors).toMatchObject(
      codes.map((code) => ({ code, isOverridable: true })),
    );
    expect(faultsIn(await desk.checksOut(ada, wanted, overriding('RESTRICTED')))).toEqual(codes);
    expect(
      faultsIn(await desk.checksOut(ada, wanted, { override: { codes, reason: ' ' } })),
    ).toEqual(['override.reason REQUIRED']);
    const junior = new TestDesk(
      library,
      await library.person({ may: ['circulate.circulate_remaining_permissions'] }),
    );
    expect(faultsIn(await junior.checksOut(ada, wanted, overriding(...codes)))).toEqual([
      'override NOT_ALLOWED',
    ]);

    await library.sets('IssueLog', '0');
    const loan = await desk.lends(ada, wanted, overriding(...codes));
    await library.sets('IssueLog', '1');
    const log = await library.admin.asks(
      `{ auditEntries(filter: { subjectType: "loan", subjectId: ${loan.id} }) { nodes { action changes { after } } } }`,
    );
    expect(log.nodes).toEqual([
      {
        action: 'OVERRIDE',
        changes: [{ after: codes.join(', ') }, { after: 'The head librarian agreed' }],
      },
    ]);
  });

  it('counts a type with a rule of its own against its own limit only', async () => {
    await desk.rules({ maxLoans: 1 }, { itemTypeCode: 'DVD', maxLoans: 1 });
    const answers = [];
    for (const itemTypeCode of ['DVD', 'BK', 'DVD', 'LAPTOP'])
      answers.push(faultsIn(await desk.checksOut(ada, await desk.item({ itemTypeCode }))));
    expect(answers).toEqual([[], [], ['TOO_MANY_LOANS'], ['TOO_MANY_LOANS']]);
  });

  it('refuses what no override can mend', async () => {
    const [withdrawn, own] = [
      await desk.item({ withdrawnState: 1, itemTypeCode: 'REF' }),
      await desk.item(),
    ];
    await desk.lends(ada, own);
    expect(
      faultsIn(await desk.checksOut(ada, withdrawn, overriding('WITHDRAWN', 'NOT_FOR_LOAN'))),
    ).toEqual(['WITHDRAWN', 'NOT_FOR_LOAN']);
    expect(faultsIn(await desk.checksOut(ada, own))).toEqual(['ALREADY_ON_LOAN']);
    expect(faultsIn(await desk.checksOut(ada, { barcode: 'nothing' }))).toEqual([
      'barcode UNKNOWN_BARCODE',
    ]);
    await desk.rules();
    expect(faultsIn(await desk.checksOut(ada, await desk.item()))).toEqual(['NO_RULE']);
  });

  it("checks in someone else's loan first, with its fine", async () => {
    const [item, bram] = [await desk.item(), await library.patron()];
    const first = await desk.lends(ada, item);
    await library.passes({ days: 16 });
    await desk.lends(bram, item, overriding('ON_LOAN_TO_ANOTHER'));
    expect(await desk.loan(first)).toMatchObject({
      endedAt: '2027-03-17T12:00:00.000Z',
      charges: { amount: '0.50' },
    });
  });

  it('makes one loan of twenty checkouts of one item at once', async () => {
    const item = await desk.item();
    const patrons = [];
    for (let n = 0; n < 20; n++) patrons.push(await library.patron());
    const answers = await Promise.all(patrons.map((patron) => desk.checksOut(patron, item)));
    expect(answers.flatMap(faultsIn)).toEqual(Array(19).fill('ON_LOAN_TO_ANOTHER'));
    expect([
      await library.count(`loan WHERE item_id = ${item.id}`),
      await library.count(`statistics WHERE itemnumber = ${item.id}`),
    ]).toEqual([1, 1]);
  });

  it("doesn't let checkouts at once pass a limit", async () => {
    await desk.rules({ maxLoans: 2 });
    const items = [];
    for (let n = 0; n < 6; n++) items.push(await desk.item());
    const answers = await Promise.all(items.map((item) => desk.checksOut(ada, item)));
    expect(answers.flatMap(faultsIn)).toEqual(Array(4).fill('TOO_MANY_LOANS'));
  });

  it('answers a repeat of its key with the same loan, even after the return', async () => {
    const item = await desk.item();
    const [first, second] = await Promise.all(
      [1, 2].map(() => desk.lends(ada, item, { key: item.barcode })),
    );
    await desk.checksIn(item);
    expect([second.id, (await desk.lends(ada, item, { key: item.barcode })).id]).toEqual([
      first.id,
      first.id,
    ]);
    expect(await desk.statusOf(item)).toBe('AVAILABLE CPL');
  });
});

describe('checking in', () => {
  it('charges for lateness, and leaves a statistics row for each event', async () => {
    const item = await desk.item();
    await desk.renews(await desk.lends(ada, item));
    await library.passes({ days: 31 });
    expect((await desk.checksIn(item)).checkIn).toMatchObject({
      alerts: [],
      fine: { amount: '0.75' },
    });
    expect([await desk.alertsFor(item), await desk.balanceOf(ada)]).toEqual([
      ['NOT_ON_LOAN'],
      '0.75',
    ]);
    const rows = await library.sql(
      'SELECT type, borrowernumber FROM statistics WHERE itemnumber = ? ORDER BY datetime',
      [item.id],
    );
    expect(rows.map(({ type }) => type)).toEqual(['issue', 'renew', 'return', 'return']);
  });

  it('takes back what had accrued when it is backdated or forgiven, by further entries', async () => {
    const [dropped, forgiven] = [await desk.item(), await desk.item()];
    for (const item of [dropped, forgiven]) await desk.lends(ada, item);
    await library.passes({ days: 18 });
    await desk.night();
    expect(faultsIn(await desk.checksIn(dropped, { returnedOn: '2027-03-20' }))).toEqual([
      'returnedOn INVALID',
    ]);
    expect(faultsIn(await desk.checksIn(dropped, { returnedOn: '2027-02-01' }))).toEqual([
      'BEFORE_CHECKOUT',
    ]);
    await desk.checksIn(dropped, { returnedOn: '2027-03-16' });
    await desk.checksIn(forgiven, { forgivesFine: true });

    const { nodes } = await library.admin.asks(
      `{ accountLines(patronId: ${ada.id}) { nodes { amount { amount } entries { amount { amount } reason } } } }`,
    );
    expect(
      nodes.map(({ amount, entries }) => [
        amount.amount,
        ...entries.map((entry) => `${entry.amount.amount} ${entry.reason}`),
      ]),
    ).toEqual([
      ['0.00', '1.00 null', '-1.00 Forgiven at check-in'],
      ['0.25', '1.00 null', '-0.75 Backdated return'],
    ]);
  });

  it('sends an item home only under AutomaticItemReturn', async () => {
    const [item, midway] = [await desk.item(), await desk.at('MPL')];
    await desk.lends(ada, item);
    expect([await midway.alertsFor(item), await desk.statusOf(item)]).toEqual([
      ['TRANSFER'],
      'IN_TRANSIT MPL CPL',
    ]);
    await midway.checksIn(item);
    expect([await desk.alertsFor(item), await desk.statusOf(item)]).toEqual([
      ['ARRIVED'],
      'AVAILABLE CPL',
    ]);
    expect(
      await library.count(
        `branchtransfers WHERE itemnumber = ${item.id} AND datearrived IS NOT NULL`,
      ),
    ).toBe(1);

    await library.sets('AutomaticItemReturn', '0');
    const alerts = await midway.alertsFor(item);
    await library.sets('AutomaticItemReturn', '1');
    expect([alerts, await desk.statusOf(item)]).toEqual([
      ['BELONGS_ELSEWHERE', 'NOT_ON_LOAN'],
      'AVAILABLE MPL',
    ]);
  });

  it('keeps an item where staff sent it, and passes it on from a wrong library', async () => {
    const [item, midway, fairfield] = [
      await desk.item(),
      await desk.at('MPL'),
      await desk.at('FPL'),
    ];
    succeeded(await desk.does(`transferSend(barcode: "${item.barcode}", toLibraryCode: "fpl")`));
    expect([await midway.alertsFor(item), await desk.statusOf(item)]).toEqual([
      ['TRANSFER', 'NOT_ON_LOAN'],
      'IN_TRANSIT MPL FPL',
    ]);
    expect([await fairfield.alertsFor(item), await desk.statusOf(item)]).toEqual([
      ['ARRIVED'],
      'AVAILABLE FPL',
    ]);
  });
});

it("charges a lost item's price beside its fine, and takes the price back when it is found", async () => {
  const item = await desk.item({ price: '12.50' });
  const loan = await desk.lends(ada, item);
  await library.passes({ days: 16 });
  succeeded(await desk.does(`loanMarkLost(id: ${loan.id})`));
  expect(faultsIn(await desk.does(`loanMarkLost(id: ${loan.id})`))).toEqual(['LOAN_ENDED']);
  await library.passes({ days: 5 });
  await desk.night();
  expect([await desk.statusOf(item), await desk.balanceOf(ada)]).toEqual(['LOST CPL', '13.00']);
  expect([
    await desk.alertsFor(item),
    await desk.statusOf(item),
    await desk.balanceOf(ada),
  ]).toEqual([['WAS_LOST'], 'AVAILABLE CPL', '0.50']);
});

it("can't be marked lost in the catalogue while on loan, and is refunded though unmarked there", async () => {
  const item = await desk.item({ price: '20.00' });
  const loan = await desk.lends(ada, item);
  const marks = (lostState) =>
    desk.does(`itemUpdate(id: ${item.id}, input: { lostState: ${lostState} })`);
  expect(faultsIn(await marks(1))).toEqual(['lostState IN_USE']);
  await desk.does(`loanMarkLost(id: ${loan.id})`);
  succeeded(await marks(0));
  expect([await desk.alertsFor(item), await desk.balanceOf(ada)]).toEqual([['WAS_LOST'], '0.00']);
});

it('leaves an item where it was last seen when its transfer is cancelled', async () => {
  const item = await desk.item();
  await desk.does(`transferSend(barcode: "${item.barcode}", toLibraryCode: "MPL")`);
  await (await desk.at('FPL')).checksIn(item);
  const { transfer } = await library.admin.asks(`{ item(id: ${item.id}) { transfer { id } } }`);
  await desk.does(`transferCancel(id: ${transfer.id})`);
  expect(await desk.statusOf(item)).toBe('AVAILABLE FPL');
});

describe('renewing', () => {
  it('counts from the due date, once for a key, and stops at the limit or for a hold', async () => {
    const item = await desk.item();
    const loan = await desk.lends(ada, item);
    for (let times = 0; times < 2; times++) {
      expect((await desk.renews(loan, { key: `r${loan.id}` })).loan).toMatchObject({
        dueAt: '2027-03-29T23:59:00.000Z',
        renewals: 1,
      });
    }
    await desk.holds(await library.patron(), item);
    expect(faultsIn(await desk.renews(loan))).toEqual(['TOO_MANY_RENEWALS', 'HELD_FOR_ANOTHER']);
    expect(
      (await desk.renews(loan, overriding('TOO_MANY_RENEWALS', 'HELD_FOR_ANOTHER'))).loan.renewals,
    ).toBe(2);
  });

  it('settles the fine so far, and never leaves the loan overdue', async () => {
    const item = await desk.item();
    const loan = await desk.lends(ada, item);
    await library.passes({ days: 30 });
    expect((await desk.renews(loan)).loan).toMatchObject({
      dueAt: '2027-04-14T23:59:00.000Z',
      charges: { amount: '4.00' },
    });
    await library.passes({ days: 15 });
    await desk.checksIn(item);
    expect(await desk.balanceOf(ada)).toBe('4.25');
  });
});

it('refuses a second rule for the same scope, and values out of range', async () => {
  expect(faultsIn(await desk.addsRule({}))).toEqual(['TAKEN']);
  expect(faultsIn(await desk.addsRule({ libraryCode: 'X', loanLength: -1, fine: '-1' }))).toEqual([
    'loanLength INVALID',
    'fine INVALID',
    'libraryCode NOT_FOUND',
  ]);
});

it('shows staff who may not view patrons that an item is out, but not to whom', async () => {
  const item = await desk.item();
  await desk.lends(ada, item);
  const cataloguer = await library.person({ may: ['editcatalogue'] });
  expect(
    await cataloguer.asks(`{ item(id: ${item.id}) { loan { dueAt patron { name } } } }`),
  ).toEqual({ loan: { dueAt: '2027-03-15T23:59:00.000Z', patron: null } });
});
