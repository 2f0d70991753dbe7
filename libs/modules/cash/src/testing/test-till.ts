import { amountOf, Database, decimalOf, RequestContext } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk } from '@carrel/testing';
import { Ledger } from '../accounts/ledger';
import { CASH_INVARIANTS } from '../checks/cash-invariants';

export const TAKINGS =
  'income outgoings inDrawer bankable difference purposes { name income outgoings }';

export const money = (cents) => decimalOf(BigInt(cents) * 10_000n);

/** A library that takes money at a front register, with the calls that its tests share. */
export async function aTill() {
  const library = await aLibrary();
  const [admin, desk] = [library.admin, new TestDesk(library)];
  let registers = 0;
  await desk.rules({ loanLength: 2, fine: '1.00' });
  await library.sets('UseCashRegisters', '1');
  await library.sets('EnablePointOfSale', '1');
  succeeded(
    await desk.does(
      'accountTypeCreate(input: { code: "TOTE", name: "Tote", defaultAmount: "6,50", isSold: true })',
    ),
  );
  const front = await aRegister('isDefault: true');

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
  const takingsOf = async (id) =>
    (await admin.asks(`{ registerSummary(id: ${id}) { takings { ${TAKINGS} } } }`)).takings;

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

  return {
    library,
    admin,
    desk,
    front,
    aRegister,
    brokenRules,
    cashUp,
    charge,
    faults,
    lineOf,
    payment,
    posts,
    setsFine,
    takingsOf,
    tender,
  };
}
