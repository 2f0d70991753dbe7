import { ERRORS, faultsIn, succeeded, until } from '@carrel/testing';
import { aTill } from './testing/test-till';

let till, library, admin, desk;
beforeAll(async () => ({ library, admin, desk } = till = await aTill()));
afterEach(async () => expect(await till.brokenRules()).toEqual([]));
afterAll(() => library.close());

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
      await till.charge(patron, '2'),
      await till.charge(patron, '3,00'),
      await till.charge(patron, '4'),
    ];
    const { line } = succeeded(
      await till.posts(till.payment(patron, `${till.tender()}, amount: "2,50", tendered: "10"`)),
    );
    await till.lineOf(
      till.payment(patron, `tender: { paymentType: "CARD" }, lineIds: [${ids[2]}]`),
    );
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
      refused.push(...(await till.faults(till.payment(patron, `${till.tender()}, ${input}`))));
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
    const [patron, register] = [await library.patron(), await till.aRegister()];
    const id = await till.charge(patron, '10');
    await till.lineOf(`accountWriteOff(patronId: ${patron.id}, input: { amount: "4" })`);
    await till.lineOf(
      `accountCredit(patronId: ${patron.id}, input: { type: "CREDIT", amount: "1" })`,
    );
    succeeded(await desk.does(`accountApplyCredit(patronId: ${patron.id})`));
    const paid = await till.lineOf(till.payment(patron, till.tender(register)));
    expect(await till.faults(`accountRefund(id: ${id}, input: { amount: "5.01" })`)).toEqual([
      'amount TOO_MUCH',
    ]);
    await till.lineOf(`accountRefund(id: ${id}, input: {})`);
    expect(await till.faults(`accountRefund(id: ${id}, input: {})`)).toEqual(['NOTHING_LEFT']);
    expect(await till.faults(`accountVoid(id: ${paid})`)).toEqual(['CANNOT_VOID']);
    expect([await desk.balanceOf(patron), (await till.takingsOf(register)).inDrawer]).toEqual([
      '-5.00',
      '55.00',
    ]);

    await till.lineOf(
      `accountCredit(patronId: ${patron.id}, input: { type: "CREDIT", amount: "7" })`,
    );
    await till.lineOf(`accountPayOut(patronId: ${patron.id}, input: { ${till.tender(register)} })`);
    expect([await desk.balanceOf(patron), (await till.takingsOf(register)).inDrawer]).toEqual([
      '-7.00',
      '50.00',
    ]);
    expect(await till.faults(`accountVoid(id: ${paid})`)).toEqual(['CANNOT_VOID']);
  });

  it('owes again after a void, and cancels a charge made by mistake', async () => {
    const patron = await library.patron();
    const id = await till.charge(patron, '3');
    const paid = await till.lineOf(till.payment(patron));
    expect(await till.faults(`accountVoid(id: ${id})`)).toEqual(['CANNOT_VOID']);
    await till.lineOf(`accountVoid(id: ${paid})`);
    expect([await desk.balanceOf(patron), await till.faults(`accountVoid(id: ${paid})`)]).toEqual([
      '3.00',
      ['CANNOT_VOID'],
    ]);
    expect(await textOf(`accountLineSlip(lineId: ${paid})`)).toContain('This has been voided');
    await till.lineOf(`accountVoid(id: ${id})`);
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
    await till.lineOf(till.payment(patron, `${till.tender()}, amount: "2"`));
    await till.lineOf(`accountWriteOff(patronId: ${patron.id}, input: {})`);
    await desk.night();
    expect([fine > 2, await desk.balanceOf(patron)]).toEqual([true, '0.00']);
    succeeded(await desk.checksIn(item, { forgivesFine: true }));
    expect(await accountOf(patron)).toEqual(['OVERDUE 0 0', 'PAYMENT -2 -2', 'WRITEOFF 0 0']);
  });

  it('has credit when a lost item that was paid for turns up', async () => {
    const [patron, item] = [await library.patron(), await desk.item({ price: '12.00' })];
    succeeded(await desk.does(`loanMarkLost(id: ${(await desk.lends(patron, item)).id})`));
    await till.lineOf(till.payment(patron));
    succeeded(await desk.checksIn(item));
    expect(await accountOf(patron)).toEqual(['LOST 0 0', 'PAYMENT -12 -12']);
  });

  it("prints a type's own slip, previews on a real payment, and e-mails receipts", async () => {
    await library.sets('AutomaticEmailReceipts', '1');
    const patron = await library.patron({ email: 'payer@inkwell.example' });
    const chargeId = await till.lineOf(
      `accountCharge(patronId: ${(await library.patron()).id}, input: { type: "NEW_CARD", amount: "5" })`,
    );
    await addsTemplate('DEBIT_NEW_CARD', '[% USE Price %]Owed: [% debit.amount | $Price %]');
    expect((await textOf(`accountLineSlip(lineId: ${chargeId})`)).trim()).toBe('Owed: 5.00');
    await till.charge(patron, '5');
    await till.lineOf(till.payment(patron, `${till.tender()}, amount: "2"`));
    await addsTemplate(
      'CREDIT_WRITEOFF',
      `[% USE Price %][% PROCESS 'accounts.inc' %]<<borrowers.surname>> [% credit.amount * -1 | $Price %]
       [% FOREACH debit IN credit.debits %][% PROCESS account_type_description account=debit %][% END %]`,
    );
    const id = await till.lineOf(`accountWriteOff(patronId: ${patron.id}, input: {})`);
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
    await till.charge(patron, '1');
    await till.lineOf(till.payment(patron));
    await until(() =>
      library.count(`message WHERE patron_id = ${patron.id} AND state = 'FAILED' AND body = ''`),
    );
    expect(await desk.balanceOf(patron)).toBe('0.00');
    await library.sets('AutomaticEmailReceipts', '0');
  });

  it('follows a currency without decimals', async () => {
    await library.sets('Currency', 'JPY');
    const id = await till.charge(await library.patron(), '1,500');
    expect(await textOf(`accountLineSlip(lineId: ${id})`)).toContain('Amount: ¥1,500 ');
    await library.sets('Currency', 'USD');
  });
});

describe('a register', () => {
  it('sells, refunds and is cashed up short, in a summary that stays as it was', async () => {
    const register = await till.aRegister();
    const sale = +(await till.lineOf(
      `saleRecord(input: { items: [{ type: "TOTE", quantity: 2 }], ${till.tender(register)} })`,
    ));
    await till.lineOf(
      `saleRecord(input: { items: [{ type: "TOTE", price: "1" }], ${till.tender(register, 'CARD')} })`,
    );
    expect(await textOf(`saleSlip(lineId: ${sale})`)).toContain('2 × Tote: $13.00');
    succeeded(
      await desk.does(`saleSendReceipt(lineId: ${sale}, address: "buyer@inkwell.example")`),
    );
    expect(
      await library.count("message WHERE code = 'RECEIPT' AND body LIKE '%Total: $13.00%'"),
    ).toBe(1);
    expect(await till.faults(`saleRefund(id: ${sale + 1}, input: {})`)).toEqual([
      'tender REQUIRED',
    ]);
    expect(
      await till.faults(`accountRefund(id: ${sale + 1}, input: { ${till.tender(register)} })`),
    ).toEqual(['id NOT_FOUND']);
    await till.lineOf(
      `saleRefund(id: ${sale + 1}, input: { amount: "6.50", ${till.tender(register)} })`,
    );
    const update = (input) => desk.does(`cashRegisterUpdate(id: ${register}, input: { ${input} })`);
    expect(faultsIn(await update('isArchived: true'))).toEqual(['isArchived NOT_CASHED_UP']);

    const count = (more, expected = '56.50') =>
      `{ registerId: ${register}, counts: { paymentType: "CASH", counted: "55", expected: "${expected}" }, ${more} }`;
    expect(faultsIn(await till.cashUp(count('')))).toEqual(['0.note REQUIRED']);
    expect(faultsIn(await till.cashUp(count('', '55')))).toEqual(['0.counts.0 CHANGED']);
    const both = `[${count('note: "=Dropped"')}, { registerId: ${till.front} }]`;
    const { cashUps } = succeeded(await till.cashUp(both, 'evening'));
    expect((await till.cashUp(both, 'evening')).cashUps).toEqual(cashUps);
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
    expect(
      await till.faults(`saleRefund(id: ${sale + 1}, input: { ${till.tender(register)} })`),
    ).toEqual(['registerId ARCHIVED']);
    await till.lineOf(`saleRefund(id: ${sale + 1}, input: { ${till.tender()} })`);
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
    const [patron, register] = [await library.patron(), await till.aRegister()];
    const [id, unpaid] = [await till.charge(patron, '20'), await till.charge(patron, '1')];
    const paid = await till.lineOf(
      till.payment(patron, `${till.tender(register)}, lineIds: [${id}]`),
    );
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
    await till.lineOf(
      `saleRecord(input: { items: { type: "TOTE" }, ${till.tender(till.front, 'CARD')} })`,
    );
    const edits = async (code, input) =>
      faultsIn(await desk.does(`paymentTypeUpdate(code: "${code}", input: { ${input} })`));
    expect(await edits('CASH', 'isArchived: true')).toEqual(['isArchived IN_USE']);
    expect(await edits('CARD', 'isCash: true')).toEqual(['isCash NOT_CASHED_UP']);
    expect(await edits('CARD', 'name: "Bank card"')).toEqual([]);
  });

  it('has one default for each library, and a permission for each action', async () => {
    const register = await till.aRegister('isDefault: true');
    expect(await library.sql('SELECT id FROM cash_register WHERE is_default')).toEqual([
      { id: +register },
    ]);
    const patron = await library.patron();
    await till.charge(patron, '1');
    await till.lineOf(till.payment(patron, till.tender(register)));
    const clerk = await library.person({ may: ['cash_management.anonymous_refund'] });
    expect(
      (
        await clerk.asks(
          `{ registerTransactions(registerId: ${register}) { nodes { patron { id } } } }`,
        )
      ).nodes,
    ).toEqual([{ patron: null }]);
    for (const request of [
      `mutation { cashUpRecord(registers: { registerId: ${till.front} }) { ${ERRORS} } }`,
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
    await till.charge(patron, '10');
    const ids = await times(6, () =>
      till.lineOf(till.payment(patron, `${till.tender()}, amount: "2"`, 'click')),
    );
    expect([new Set(ids).size, await desk.balanceOf(patron)]).toEqual([1, '8.00']);
    expect(
      await till.faults(till.payment(patron, `${till.tender()}, amount: "3"`, 'click')),
    ).toEqual(['idempotencyKey KEY_REUSED']);
  });

  it('two desks neither overpay a charge nor refund it twice', async () => {
    const [patron, tills] = [await library.patron(), [till.front, await till.aRegister()]];
    const id = await till.charge(patron, '5');
    const wins = async (mutation) =>
      (await times(6, (index) => till.posts(mutation(till.tender(tills[index % 2]))))).filter(
        ({ line }) => line,
      ).length;
    expect(await wins((at) => till.payment(patron, `${at}, amount: "5", lineIds: [${id}]`))).toBe(
      1,
    );
    expect(await wins((at) => `accountRefund(id: ${id}, input: { ${at} })`)).toBe(1);
    const sale = +(await till.lineOf(
      `saleRecord(input: { items: { type: "TOTE" }, ${till.tender()} })`,
    ));
    expect(await wins((at) => `saleRefund(id: ${sale + 1}, input: { ${at} })`)).toBe(1);
  });

  it('payments that race cash-ups each land in exactly one period', async () => {
    const [register, patrons] = [await till.aRegister(), []];
    while (patrons.length < 4) patrons.push(await library.patron());
    for (const patron of patrons) await till.charge(patron, '6');
    const closed = [];
    for (let round = 0; round < 6; round++) {
      await times(5, async (index) =>
        index === round % 5
          ? closed.push(
              succeeded(await till.cashUp(`{ registerId: ${register} }`)).cashUps[0].takings,
            )
          : till.lineOf(
              till.payment(
                patrons[index > round % 5 ? index - 1 : index],
                `${till.tender(register)}, amount: "1"`,
              ),
            ),
      );
    }
    expect(
      [...closed, await till.takingsOf(register)].reduce((sum, { income }) => sum + +income, 0),
    ).toBe(24);
  });

  it('a fine that is paid while it is forgiven ends at nothing', async () => {
    const item = await desk.item();
    for (let round = 0; round < 5; round++) {
      const patron = await library.patron();
      await till.setsFine(patron, item, `race:${round}`, 500);
      const [{ line }] = await Promise.all([
        till.posts(till.payment(patron)),
        till.setsFine(patron, item, `race:${round}`, 0),
      ]);
      expect(await accountOf(patron)).toEqual(['OVERDUE 0 0', ...(line ? ['PAYMENT -5 -5'] : [])]);
    }
  });
});
