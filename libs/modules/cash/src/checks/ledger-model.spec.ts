import { Database, RequestContext } from '@carrel/core';
import { succeeded } from '@carrel/testing';
import fc from 'fast-check';
import { CASH_INVARIANTS } from './cash-invariants';
import { aTill, money } from '../testing/test-till';

let till, library, admin, desk;
beforeAll(async () => ({ library, admin, desk } = till = await aTill()));
afterEach(async () => expect(await till.brokenRules()).toEqual([]));
afterAll(() => library.close());

const sum = (rows, of) => rows.reduce((total, row) => total + of(row), 0);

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
    const drawer = this.tills.get(register);
    drawer[cents > 0 ? 'income' : 'outgoings'] += Math.abs(cents);
    if (type === 'CASH') drawer.cash += cents;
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
  const { line } = await till.posts(mutation);
  expect([mutation, line !== null]).toEqual([mutation, isAllowed]);
  return line?.id;
}

const STEPS = {
  async charge(model, { patron, cents }) {
    model.charges.push({
      id: await till.charge(patron, money(cents * 2)),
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
    await till.setsFine(patron, item, sourceKey, amount);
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
      till.payment(patron, `${till.tender(register, type)}, amount: "${money(cents)}"`),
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
    const input = `{ amount: "${money(cents)}", ${isHandedBack ? till.tender(register, type) : ''} }`;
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
        `accountPayOut(patronId: ${patron.id}, input: { ${till.tender(register, type)} })`,
      ))
    )
      return;
    for (const it of model.payments)
      if (it.patron === patron && it.free > 0) Object.assign(it, { free: 0, isGivenBack: true });
    model.move(register, type, -cents);
  },
  async cashUp(model, { register }) {
    expect(
      succeeded(await till.cashUp(`{ registerId: ${register} }`)).cashUps[0].takings,
    ).toMatchObject(model.takings(register));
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
    const tills = [await till.aRegister(), await till.aRegister()];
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
      expect(await till.takingsOf(register)).toMatchObject(model.takings(register));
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
