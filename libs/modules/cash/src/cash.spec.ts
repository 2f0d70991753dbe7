import { amountOf, Database, decimalOf, RequestContext } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk, until } from '@carrel/testing';
import fc from 'fast-check';
import { Ledger } from './accounts/ledger';
import { CASH_INVARIANTS } from './checks/cash-invariants';

let library, admin, desk, front;
let registers = 0;
beforeAll(async () => {
  library = await aLibrary();
  admin = library.admin;
  desk = new TestDesk(library);
  await desk.rules({ loanLength: 2, fine: '1.00' });
  await library.sets('UseCashRegisters', '1');
  await library.sets('EnablePointOfSale', '1');
  succeeded(
    await desk.does(
      'accountTypeCreate(input: { code: "TOTE", name: "Tote", defaultAmount: "6,50", isSold: true })',
    ),
  );
  front = await aRegister('isDefault: true');
});
afterEach(async () => expect(await brokenRules()).toEqual([]));
afterAll(() => library.close());

async function brokenRules() {
  const broken = [];
  for (const { rule, sql } of CASH_INVARIANTS)
    if ((await library.sql(sql)).length > 0) broken.push(rule);
  return broken;
}

async function aRegister(more = '') {
  const input = `{ libraryCode: "CPL", name: "Desk ${++registers}", startingFloat: "50", ${more} }`;
  return succeeded(
    await admin.asks(
      `mutation { cashRegisterCreate(input: ${input}) { register { id } ${ERRORS} } }`,
    ),
  ).register.id;
}

const posts = (mutation, client = admin) =>
  client.asks(`mutation { ${mutation} { line { id change { amount } } ${ERRORS} } }`);
const lineOf = async (mutation) => succeeded(await posts(mutation)).line.id;
const faults = async (mutation) => faultsIn(await posts(mutation));
const tender = (register = front, type = 'CASH') =>
  `tender: { paymentType: "${type}", registerId: ${register} }`;
const charge = ({ id }, amount) =>
  lineOf(`accountCharge(patronId: ${id}, input: { type: "MANUAL", amount: "${amount}" })`);
const payment = ({ id }, input = tender(), key = '') =>
  `accountPay(patronId: ${id}, input: { ${input} }, idempotencyKey: "${key}")`;
const cashUp = (inputs, key = '') =>
  admin.asks(
    `mutation { cashUpRecord(registers: ${inputs}, idempotencyKey: "${key}") { cashUps { id takings { ${TAKINGS} } } ${ERRORS} } }`,
  );
const TAKINGS = 'income outgoings inDrawer bankable difference purposes { name income outgoings }';
const takingsOf = async (id) =>
  (await admin.asks(`{ registerSummary(id: ${id}) { takings { ${TAKINGS} } } }`)).takings;
const textOf = async (field) =>
  succeeded(await admin.asks(`{ ${field} { slip { document } ${ERRORS} } }`))
    .slip.document.replace(/^[^]*<body[^>]*>/, '')
    .replace(/(<[^>]+>|\s)+/g, ' ');

/** Each line as "type amount outstanding", oldest first. */
async function accountOf({ id }) {
  const { nodes } = await admin.asks(
    `{ accountLines(patronId: ${id}, limit: 100, sort: { field: CREATED_AT }) { nodes { type amount { amount } outstanding { amount } } } }`,
  );
  return nodes.map((line) => `${line.type} ${+line.amount.amount} ${+line.outstanding.amount}`);
}

async function addsTemplate(code, body) {
  const { notice } = succeeded(
    await admin.asks(
      `mutation { noticeCreate(input: { module: "circulation", code: "${code}", name: "Own" }) { notice { id } ${ERRORS} } }`,
    ),
  );
  await library.sql(
    "INSERT INTO notice_template (notice_id, language, transport, version, syntax, is_html, subject, body) VALUES (?, 'default', 'PRINT', 1, 'KOHA', 1, 'Own', ?)",
    [notice.id, body],
  );
}

describe('an account', () => {
  it('is paid oldest first, with change, and never for more than is owed', async () => {
    const patron = await library.patron();
    const ids = [
      await charge(patron, '2'),
      await charge(patron, '3,00'),
      await charge(patron, '4'),
    ];
    const { line } = succeeded(
      await posts(payment(patron, `${tender()}, amount: "2,50", tendered: "10"`)),
    );
    await lineOf(payment(patron, `tender: { paymentType: "CARD" }, lineIds: [${ids[2]}]`));
    expect(line.change.amount).toBe('7.50');
    expect(await accountOf(patron)).toEqual([
      'MANUAL 2 0',
      'MANUAL 3 2.5',
      'MANUAL 4 0',
      'PAYMENT -2.5 0',
      'PAYMENT -4 0',
    ]);
    const refused = [];
    for (const input of [
      'amount: "2.51"',
      'amount: "0"',
      'amount: "-1"',
      'amount: "1.001"',
      'tendered: "2"',
      `lineIds: [${line.id}]`,
    ])
      refused.push(...(await faults(payment(patron, `${tender()}, ${input}`))));
    expect(refused).toEqual([
      'amount TOO_MUCH',
      'amount ZERO',
      'amount NEGATIVE',
      'amount TOO_PRECISE',
      'tendered TOO_LITTLE',
      'lineIds NOT_FOUND',
    ]);
    expect(await textOf(`accountLineSlip(lineId: ${line.id})`)).toMatch(
      /Other charge: \$2.00 Other charge: \$0.50 Total: \$2.50 Paid by: Cash Tendered: \$10.00 Change: \$7.50 You owe \$2.50/,
    );
    expect(await textOf(`accountLineSlip(lineId: ${ids[1]})`)).toContain(
      'Amount: $3.00 Outstanding: $2.50',
    );
    expect(await textOf(`accountSlip(patronId: ${patron.id})`)).toMatch(
      /Unpaid charges \S+ Other charge: \$2.50 You owe/,
    );
    expect(
      await library.sql(
        "SELECT amount + 0 AS amount FROM account_offsets WHERE credit_id = ? AND type = 'APPLY' ORDER BY id",
        [line.id],
      ),
    ).toEqual([{ amount: '-2.000000' }, { amount: '-0.500000' }]);
  });

  it('refunds only money, once, and to credit without opening the drawer', async () => {
    const [patron, register] = [await library.patron(), await aRegister()];
    const id = await charge(patron, '10');
    await lineOf(`accountWriteOff(patronId: ${patron.id}, input: { amount: "4" })`);
    await lineOf(`accountCredit(patronId: ${patron.id}, input: { type: "CREDIT", amount: "1" })`);
    succeeded(await desk.does(`accountApplyCredit(patronId: ${patron.id})`));
    const paid = await lineOf(payment(patron, tender(register)));
    expect(await faults(`accountRefund(id: ${id}, input: { amount: "5.01" })`)).toEqual([
      'amount TOO_MUCH',
    ]);
    await lineOf(`accountRefund(id: ${id}, input: {})`);
    expect(await faults(`accountRefund(id: ${id}, input: {})`)).toEqual(['NOTHING_LEFT']);
    expect(await faults(`accountVoid(id: ${paid})`)).toEqual(['CANNOT_VOID']);
    expect([await desk.balanceOf(patron), (await takingsOf(register)).inDrawer]).toEqual([
      '-5.00',
      '55.00',
    ]);

    await lineOf(`accountCredit(patronId: ${patron.id}, input: { type: "CREDIT", amount: "7" })`);
    await lineOf(`accountPayOut(patronId: ${patron.id}, input: { ${tender(register)} })`);
    expect([await desk.balanceOf(patron), (await takingsOf(register)).inDrawer]).toEqual([
      '-7.00',
      '50.00',
    ]);
    expect(await faults(`accountVoid(id: ${paid})`)).toEqual(['CANNOT_VOID']);
  });

  it('owes again after a void, and cancels a charge made by mistake', async () => {
    const patron = await library.patron();
    const id = await charge(patron, '3');
    const paid = await lineOf(payment(patron));
    expect(await faults(`accountVoid(id: ${id})`)).toEqual(['CANNOT_VOID']);
    await lineOf(`accountVoid(id: ${paid})`);
    expect([await desk.balanceOf(patron), await faults(`accountVoid(id: ${paid})`)]).toEqual([
      '3.00',
      ['CANNOT_VOID'],
    ]);
    expect(await textOf(`accountLineSlip(lineId: ${paid})`)).toContain('This has been voided');
    await lineOf(`accountVoid(id: ${id})`);
    expect(await accountOf(patron)).toEqual([
      'MANUAL 3 0',
      'PAYMENT -3 0',
      'VOID 3 0',
      'CANCELLATION -3 0',
    ]);
  });

  it('is left with what was paid, and not what was written off, when a fine is forgiven', async () => {
    const [patron, item] = [await library.patron(), await desk.item()];
    await desk.lends(patron, item);
    await library.passes({ days: 8 });
    await desk.night();
    const fine = +(await desk.balanceOf(patron));
    await lineOf(payment(patron, `${tender()}, amount: "2"`));
    await lineOf(`accountWriteOff(patronId: ${patron.id}, input: {})`);
    await desk.night();
    expect([fine > 2, await desk.balanceOf(patron)]).toEqual([true, '0.00']);
    succeeded(await desk.checksIn(item, { forgivesFine: true }));
    expect(await accountOf(patron)).toEqual(['OVERDUE 0 0', 'PAYMENT -2 -2', 'WRITEOFF 0 0']);
  });

  it('has credit when a lost item that was paid for turns up', async () => {
    const [patron, item] = [await library.patron(), await desk.item({ price: '12.00' })];
    succeeded(await desk.does(`loanMarkLost(id: ${(await desk.lends(patron, item)).id})`));
    await lineOf(payment(patron));
    succeeded(await desk.checksIn(item));
    expect(await accountOf(patron)).toEqual(['LOST 0 0', 'PAYMENT -12 -12']);
  });

  it("prints a type's own slip, previews on a real payment, and e-mails receipts", async () => {
    await library.sets('AutomaticEmailReceipts', '1');
    const patron = await library.patron({ email: 'payer@inkwell.example' });
    const chargeId = await lineOf(
      `accountCharge(patronId: ${(await library.patron()).id}, input: { type: "NEW_CARD", amount: "5" })`,
    );
    await addsTemplate('DEBIT_NEW_CARD', '[% USE Price %]Owed: [% debit.amount | $Price %]');
    expect((await textOf(`accountLineSlip(lineId: ${chargeId})`)).trim()).toBe('Owed: 5.00');
    await charge(patron, '5');
    await lineOf(payment(patron, `${tender()}, amount: "2"`));
    await addsTemplate(
      'CREDIT_WRITEOFF',
      `[% USE Price %][% PROCESS 'accounts.inc' %]<<borrowers.surname>> [% credit.amount * -1 | $Price %]
       [% FOREACH debit IN credit.debits %][% PROCESS account_type_description account=debit %][% END %]`,
    );
    const id = await lineOf(`accountWriteOff(patronId: ${patron.id}, input: {})`);
    expect((await textOf(`accountLineSlip(lineId: ${id})`)).trim()).toBe(
      'Tester 3.00 Other charge',
    );
    const messages = () =>
      library.sql('SELECT body FROM message WHERE patron_id = ? ORDER BY code', [patron.id]);
    await until(async () => (await messages()).length === 2);
    expect((await messages()).map(({ body }) => body)).toEqual([
      expect.stringContaining('payment of $2.00, which went to:\n\n- Other charge: $2.00'),
      expect.stringContaining('written off $3.00'),
    ]);
    const { preview } = await admin.asks(
      `{ noticePreview(input: { code: "ACCOUNT_PAYMENT", transport: EMAIL, syntax: HANDLEBARS, isHtml: false, subject: "s",
         body: "{{money credit.amount}}", cardNumber: "${patron.cardNumber}" }) { preview { body } } }`,
    );
    expect(preview.body).toBe('-$2.00');

    await library.sql(
      "UPDATE notice_template JOIN notice ON notice.id = notice_id SET body = '{{#if' WHERE code = 'ACCOUNT_PAYMENT'",
    );
    await charge(patron, '1');
    await lineOf(payment(patron));
    await until(() =>
      library.count(`message WHERE patron_id = ${patron.id} AND state = 'FAILED' AND body = ''`),
    );
    expect(await desk.balanceOf(patron)).toBe('0.00');
    await library.sets('AutomaticEmailReceipts', '0');
  });

  it('follows a currency without decimals', async () => {
    await library.sets('Currency', 'JPY');
    const id = await charge(await library.patron(), '1,500');
    expect(await textOf(`accountLineSlip(lineId: ${id})`)).toContain('Amount: ¥1,500 ');
    await library.sets('Currency', 'USD');
  });
});

describe('a register', () => {
  it('sells, refunds and is cashed up short, in a summary that stays as it was', async () => {
    const register = await aRegister();
    const sale = +(await lineOf(
      `saleRecord(input: { items: [{ type: "TOTE", quantity: 2 }], ${tender(register)} })`,
    ));
    await lineOf(
      `saleRecord(input: { items: [{ type: "TOTE", price: "1" }], ${tender(register, 'CARD')} })`,
    );
    expect(await textOf(`saleSlip(lineId: ${sale})`)).toContain('2 × Tote: $13.00');
    succeeded(
      await desk.does(`saleSendReceipt(lineId: ${sale}, address: "buyer@inkwell.example")`),
    );
    expect(
      await library.count("message WHERE code = 'RECEIPT' AND body LIKE '%Total: $13.00%'"),
    ).toBe(1);
    expect(await faults(`saleRefund(id: ${sale + 1}, input: {})`)).toEqual(['tender REQUIRED']);
    expect(await faults(`accountRefund(id: ${sale + 1}, input: { ${tender(register)} })`)).toEqual([
      'id NOT_FOUND',
    ]);
    await lineOf(`saleRefund(id: ${sale + 1}, input: { amount: "6.50", ${tender(register)} })`);
    const update = (input) => desk.does(`cashRegisterUpdate(id: ${register}, input: { ${input} })`);
    expect(faultsIn(await update('isArchived: true'))).toEqual(['isArchived NOT_CASHED_UP']);

    const count = (more, expected = '56.50') =>
      `{ registerId: ${register}, counts: { paymentType: "CASH", counted: "55", expected: "${expected}" }, ${more} }`;
    expect(faultsIn(await cashUp(count('')))).toEqual(['0.note REQUIRED']);
    expect(faultsIn(await cashUp(count('', '55')))).toEqual(['0.counts.0 CHANGED']);
    const both = `[${count('note: "=Dropped"')}, { registerId: ${front} }]`;
    const { cashUps } = succeeded(await cashUp(both, 'evening'));
    expect((await cashUp(both, 'evening')).cashUps).toEqual(cashUps);
    expect(cashUps).toHaveLength(2);
    expect(cashUps[0].takings).toEqual({
      ...{
        income: '14.00',
        outgoings: '6.50',
        inDrawer: '56.50',
        bankable: '5.00',
        difference: '-1.50',
      },
      purposes: [{ name: 'Tote', income: '14.00', outgoings: '6.50' }],
    });

    const csv = async () => (await admin.asks(`{ cashUp(id: ${cashUps[0].id}) { csv } }`)).csv;
    const before = await csv();
    expect(before).toContain(
      "'=Dropped,USD,Payment type,Cash,50.00,13.00,6.50,56.50,55.00,-1.50\r\n",
    );
    succeeded(await update('name: "Renamed", startingFloat: "9", isArchived: true'));
    succeeded(await desk.does('accountTypeUpdate(code: "TOTE", input: { name: "Bag" })'));
    expect(await faults(`saleRefund(id: ${sale + 1}, input: { ${tender(register)} })`)).toEqual([
      'registerId ARCHIVED',
    ]);
    await lineOf(`saleRefund(id: ${sale + 1}, input: { ${tender()} })`);
    expect(await csv()).toBe(before);
    const listed = async (days) =>
      (
        await admin.asks(
          `{ registerTransactions(registerId: ${register}, ${days}) { totalCount } }`,
        )
      ).totalCount;
    expect([
      await listed(''),
      await listed('from: "2027-03-01"'),
      await listed('to: "2027-02-28"'),
    ]).toEqual([0, 3, 0]);
  });

  it('is voided from and cashed up only at its own library, and by those who may', async () => {
    const [patron, register] = [await library.patron(), await aRegister()];
    const [id, unpaid] = [await charge(patron, '20'), await charge(patron, '1')];
    const paid = await lineOf(payment(patron, `${tender(register)}, lineIds: [${id}]`));
    const clerk = await library.person({
      may: ['updatecharges.remaining_permissions', 'cash_management.cashup'],
    });
    const does = async (mutation) =>
      faultsIn(await clerk.asks(`mutation { ${mutation} { ${ERRORS} } }`));
    await does('viewerSetLibrary(code: "MPL")');
    expect(await does(`accountVoid(id: ${paid})`)).toEqual(['registerId ELSEWHERE']);
    expect(await does(`cashUpRecord(registers: { registerId: ${register} })`)).toEqual([
      '0.registerId ELSEWHERE',
    ]);
    await does('viewerSetLibrary(code: "CPL")');
    expect(await does(`cashUpRecord(registers: { registerId: ${register} })`)).toEqual([]);
    expect([
      await does(`accountVoid(id: ${paid})`),
      await does(`accountVoid(id: ${unpaid})`),
    ]).toEqual([['NOT_ALLOWED'], ['NOT_ALLOWED']]);
  });

  it('keeps its cash when payment types are edited', async () => {
    await lineOf(`saleRecord(input: { items: { type: "TOTE" }, ${tender(front, 'CARD')} })`);
    const edits = async (code, input) =>
      faultsIn(await desk.does(`paymentTypeUpdate(code: "${code}", input: { ${input} })`));
    expect(await edits('CASH', 'isArchived: true')).toEqual(['isArchived IN_USE']);
    expect(await edits('CARD', 'isCash: true')).toEqual(['isCash NOT_CASHED_UP']);
    expect(await edits('CARD', 'name: "Bank card"')).toEqual([]);
  });

  it('has one default for each library, and a permission for each action', async () => {
    front = await aRegister('isDefault: true');
    expect(await library.sql('SELECT id FROM cash_register WHERE is_default')).toEqual([
      { id: +front },
    ]);
    const patron = await library.patron();
    await charge(patron, '1');
    await lineOf(payment(patron));
    const clerk = await library.person({ may: ['cash_management.anonymous_refund'] });
    expect(
      (
        await clerk.asks(
          `{ registerTransactions(registerId: ${front}) { nodes { patron { id } } } }`,
        )
      ).nodes,
    ).toEqual([{ patron: null }]);
    for (const request of [
      `mutation { cashUpRecord(registers: { registerId: ${front} }) { ${ERRORS} } }`,
      `mutation { accountRefund(id: 1, input: {}) { ${ERRORS} } }`,
      `{ saleSlip(lineId: 1) { ${ERRORS} } }`,
    ])
      await expect(clerk.asks(request)).rejects.toThrow('FORBIDDEN');
  });
});

describe('at the same moment', () => {
  const times = (count, work) =>
    Promise.all(Array.from({ length: count }, (_, index) => work(index)));

  it('a repeated request takes the money once', async () => {
    const patron = await library.patron();
    await charge(patron, '10');
    const ids = await times(6, () => lineOf(payment(patron, `${tender()}, amount: "2"`, 'click')));
    expect([new Set(ids).size, await desk.balanceOf(patron)]).toEqual([1, '8.00']);
    expect(await faults(payment(patron, `${tender()}, amount: "3"`, 'click'))).toEqual([
      'idempotencyKey KEY_REUSED',
    ]);
  });

  it('two desks neither overpay a charge nor refund it twice', async () => {
    const [patron, tills] = [await library.patron(), [front, await aRegister()]];
    const id = await charge(patron, '5');
    const wins = async (mutation) =>
      (await times(6, (index) => posts(mutation(tender(tills[index % 2]))))).filter(
        ({ line }) => line,
      ).length;
    expect(await wins((at) => payment(patron, `${at}, amount: "5", lineIds: [${id}]`))).toBe(1);
    expect(await wins((at) => `accountRefund(id: ${id}, input: { ${at} })`)).toBe(1);
    const sale = +(await lineOf(`saleRecord(input: { items: { type: "TOTE" }, ${tender()} })`));
    expect(await wins((at) => `saleRefund(id: ${sale + 1}, input: { ${at} })`)).toBe(1);
  });

  it('payments that race cash-ups each land in exactly one period', async () => {
    const [register, patrons] = [await aRegister(), []];
    while (patrons.length < 4) patrons.push(await library.patron());
    for (const patron of patrons) await charge(patron, '6');
    const closed = [];
    for (let round = 0; round < 6; round++) {
      await times(5, async (index) =>
        index === round % 5
          ? closed.push(succeeded(await cashUp(`{ registerId: ${register} }`)).cashUps[0].takings)
          : lineOf(
              payment(
                patrons[index > round % 5 ? index - 1 : index],
                `${tender(register)}, amount: "1"`,
              ),
            ),
      );
    }
    expect(
      [...closed, await takingsOf(register)].reduce((sum, { income }) => sum + +income, 0),
    ).toBe(24);
  });

  it('a fine that is paid while it is forgiven ends at nothing', async () => {
    const item = await desk.item();
    for (let round = 0; round < 5; round++) {
      const patron = await library.patron();
      await setsFine(patron, item, `race:${round}`, 500);
      const [{ line }] = await Promise.all([
        posts(payment(patron)),
        setsFine(patron, item, `race:${round}`, 0),
      ]);
      expect(await accountOf(patron)).toEqual(['OVERDUE 0 0', ...(line ? ['PAYMENT -5 -5'] : [])]);
    }
  });
});

const money = (cents) => decimalOf(BigInt(cents) * 10_000n);
const sum = (rows, of) => rows.reduce((total, row) => total + of(row), 0);

function setsFine(patron, item, sourceKey, cents) {
  const fine = {
    sourceKey,
    amount: amountOf(money(cents)),
    type: 'OVERDUE',
    description: '',
    libraryCode: 'CPL',
  };
  return library.app
    .get(Database)
    .transaction(RequestContext.unrestricted(), (tx) =>
      library.app
        .get(Ledger)
        .setCharges(tx, [{ ...fine, patronId: +patron.id, itemId: +item.id, loanId: null }]),
    );
}

/** In whole cents, and with none of the ledger's code: a charge lists the payments that stand on it. */
class Model {
  charges = [];
  payments = [];
  tills = new Map();

  owedOn = (it) => it.amount - it.waived - sum(it.paid, ({ cents }) => cents);
  owed = (patron) =>
    sum(
      this.charges.filter((it) => it.patron === patron),
      this.owedOn,
    );
  credit = (patron) =>
    sum(
      this.payments.filter((it) => it.patron === patron),
      ({ free }) => free,
    );

  move(register, type, cents) {
    const till = this.tills.get(register);
    till[cents > 0 ? 'income' : 'outgoings'] += Math.abs(cents);
    if (type === 'CASH') till.cash += cents;
  }

  settle(patron, cents, paidBy) {
    for (const it of this.charges.filter((each) => each.patron === patron)) {
      const part = Math.min(cents, this.owedOn(it));
      cents -= part;
      if (!paidBy) it.waived += part;
      else if (part > 0) it.paid.push({ by: paidBy, cents: part });
    }
  }

  /** Takes money off a charge, newest first, to be kept as credit or handed back. */
  release(it, cents, { isRefund = false, isHandedBack = false } = {}) {
    for (const share of [...it.paid].reverse()) {
      const part = Math.min(cents, share.cents);
      [share.cents, cents] = [share.cents - part, cents - part];
      if (!isHandedBack) share.by.free += part;
      if (isRefund && part > 0) share.by.isGivenBack = true;
    }
  }

  takings(register) {
    const { income, outgoings, cash } = this.tills.get(register);
    return { income: money(income), outgoings: money(outgoings), bankable: money(cash) };
  }
}

/** Sends a mutation, and expects it to be taken just when the model allows it. */
async function tries(isAllowed, mutation) {
  const { line } = await posts(mutation);
  expect([mutation, line !== null]).toEqual([mutation, isAllowed]);
  return line?.id;
}

const STEPS = {
  async charge(model, { patron, cents }) {
    model.charges.push({
      id: await charge(patron, money(cents * 2)),
      patron,
      amount: cents * 2,
      waived: 0,
      paid: [],
    });
  },
  async fine(model, { patron, cents, pick, item }) {
    const sourceKey = `model:${patron.id}`;
    let it = model.charges.find((each) => each.sourceKey === sourceKey);
    const amount = it && pick % 3 === 0 ? 0 : cents;
    await setsFine(patron, item, sourceKey, amount);
    const [{ id }] = await library.sql('SELECT id FROM account_line WHERE source_key = ?', [
      sourceKey,
    ]);
    if (!it) model.charges.push((it = { id, sourceKey, patron, waived: 0, paid: [] }));
    it.amount = amount;
    it.waived -= Math.min(it.waived, Math.max(0, -model.owedOn(it)));
    model.release(it, Math.max(0, -model.owedOn(it)));
  },
  async pay(model, { patron, cents, register, type }) {
    const id = await tries(
      cents <= model.owed(patron),
      payment(patron, `${tender(register, type)}, amount: "${money(cents)}"`),
    );
    if (!id) return;
    model.payments.push({ id, patron, cents, register, type, free: 0 });
    model.settle(patron, cents, model.payments.at(-1));
    model.move(register, type, cents);
  },
  async writeOff(model, { patron, cents }) {
    if (
      await tries(
        cents <= model.owed(patron),
        `accountWriteOff(patronId: ${patron.id}, input: { amount: "${money(cents)}" })`,
      )
    )
      model.settle(patron, cents);
  },
  async void(model, { pick }) {
    const it = model.payments[pick % model.payments.length];
    if (!it || !(await tries(!it.isVoided && !it.isGivenBack, `accountVoid(id: ${it.id})`))) return;
    Object.assign(it, { isVoided: true, free: 0 });
    for (const each of model.charges) each.paid = each.paid.filter(({ by }) => by !== it);
    model.move(it.register, it.type, -it.cents);
  },
  async refund(model, { pick, cents: asked, register, type }) {
    const paid = model.charges.filter((each) => each.paid.length > 0);
    const [it, cents, isHandedBack] = [
      paid[pick % paid.length],
      Math.ceil(asked / 3),
      asked % 2 === 0,
    ];
    if (!it) return;
    const input = `{ amount: "${money(cents)}", ${isHandedBack ? tender(register, type) : ''} }`;
    if (
      !(await tries(
        cents <= sum(it.paid, (share) => share.cents),
        `accountRefund(id: ${it.id}, input: ${input})`,
      ))
    )
      return;
    model.release(it, cents, { isRefund: true, isHandedBack });
    it.waived += cents;
    if (isHandedBack) model.move(register, type, -cents);
  },
  async payOut(model, { patron, register, type }) {
    const cents = model.credit(patron);
    if (
      !(await tries(
        cents > 0,
        `accountPayOut(patronId: ${patron.id}, input: { ${tender(register, type)} })`,
      ))
    )
      return;
    for (const it of model.payments)
      if (it.patron === patron && it.free > 0) Object.assign(it, { free: 0, isGivenBack: true });
    model.move(register, type, -cents);
  },
  async cashUp(model, { register }) {
    expect(succeeded(await cashUp(`{ registerId: ${register} }`)).cashUps[0].takings).toMatchObject(
      model.takings(register),
    );
    model.tills.set(register, { income: 0, outgoings: 0, cash: 0 });
  },
};

it('agrees with a simple model, whatever is charged, paid, voided, refunded and cashed up', async () => {
  const item = await desk.item();
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(STEPS), 'pay', 'pay', 'fine', 'refund'),
    who: fc.nat(1),
    where: fc.nat(1),
    type: fc.constantFrom('CASH', 'CARD'),
    cents: fc.integer({ min: 1, max: 900 }),
    pick: fc.nat(99),
  });
  const run = async (steps) => {
    const model = new Model();
    const patrons = [await library.patron(), await library.patron()];
    const tills = [await aRegister(), await aRegister()];
    for (const register of tills) model.tills.set(register, { income: 0, outgoings: 0, cash: 0 });
    for (const each of steps)
      await STEPS[each.name](model, {
        ...each,
        item,
        patron: patrons[each.who],
        register: tills[each.where],
      });
    for (const patron of patrons) {
      const open = await admin.asks(
        `{ openAccount(patronId: ${patron.id}) { owed { amount } credit { amount } } }`,
      );
      const [owed, credit] = [model.owed(patron), model.credit(patron)];
      expect([open.owed.amount, open.credit.amount, await desk.balanceOf(patron)]).toEqual(
        [owed, credit, owed - credit].map(money),
      );
    }
    for (const register of tills)
      expect(await takingsOf(register)).toMatchObject(model.takings(register));
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), run), {
    seed: 2027,
    numRuns: 12,
    unbiased: true,
    endOnFailure: true,
  });
}, 180_000);

it.each([
  ["UPDATE account_entry SET kind = 'INCREASE' WHERE kind = 'CREATE' LIMIT 1", 'one first entry'],
  ["UPDATE account_entry SET amount = 0.01 WHERE kind = 'CREATE' AND amount > 0", 'overpaid'],
  [
    "UPDATE account_entry SET amount = -0.01 WHERE kind = 'CREATE' AND amount < 0",
    'more than it is worth',
  ],
  ["DELETE FROM account_entry WHERE kind = 'SETTLE'", 'leave nothing open'],
  ["UPDATE account_line SET payment_type_code = NULL WHERE type = 'PAYMENT'", 'has a payment type'],
  ["DELETE FROM account_entry WHERE kind = 'SETTLE' LIMIT 1", 'to the same amount'],
  ["UPDATE account_entry SET amount = amount * 2 WHERE kind = 'RELEASE'", 'No more is refunded'],
  ["UPDATE account_line SET patron_id = 1 WHERE type = 'PAYMENT'", 'its own account'],
  ["UPDATE account_line SET type = 'CREDIT' WHERE type = 'PAYMENT'", 'is paid out'],
  ['UPDATE account_line SET period = 99 WHERE period = 1', 'one period after'],
  ['UPDATE account_line SET period = 2 WHERE period = 1', 'agrees with the ledger'],
  ['DELETE FROM cash_up_purpose', 'as by purpose'],
])('notices the damage of %s', async (damage, rule) => {
  const db = library.app.get(Database);
  const { sql } = CASH_INVARIANTS.find((it) => it.rule.includes(rule));
  // A refusal, so that the damage is rolled back.
  const { found } = await db.transaction(RequestContext.unrestricted(), async (tx) => {
    await db.execute(tx, damage);
    return { ok: false, found: await db.query(tx, sql) };
  });
  expect(found).not.toEqual([]);
});
