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

let library, admin, desk, lender, taker;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
  await desk.rules({ loanLength: 21, renewalsAllowed: 2 });
  [lender, taker] = [await aKiosk('self_checkout_module'), await aKiosk('self_checkin_module')];
});
afterAll(() => library.close());

const VISIT = 'visit { token name loans { id title } }';

async function aKiosk(permission) {
  const kiosk = await library.person();
  succeeded(await library.grants(admin, kiosk, [`self_check.${permission}`]));
  return kiosk;
}
const starting = ({ cardNumber }, more = '') =>
  `selfCheckVisitStart(card: "${cardNumber}" ${more})`;
const starts = async (patron) => succeeded(await does(lender, starting(patron), VISIT)).visit;
const lending = ({ token }, { barcode }) =>
  `selfCheckOut(token: "${token}", barcode: "${barcode}")`;
const returning = ({ barcode }) => `selfCheckIn(barcode: "${barcode}")`;

it('is refused while it is off, and gives its accounts nothing else', async () => {
  expect(await faults(lender, starting(lender))).toEqual(['SWITCHED_OFF']);
  expect(await faults(taker, returning({ barcode: '1' }))).toEqual(['SWITCHED_OFF']);
  await library.sets('WebBasedSelfCheck', '1');
  await library.sets('SelfCheckInModule', '1');
  for (const query of [
    '{ patrons { totalCount } }',
    '{ libraries { totalCount } }',
    '{ viewerDetails { surname } }',
    '{ selfCheckInSettings { timeoutSeconds } }',
  ])
    expect([query, (await lender.send(query)).errors[0].extensions.code]).toEqual([
      query,
      'FORBIDDEN',
    ]);
});

it('lends, renews, gives a receipt and takes back', async () => {
  const [patron, item] = [await library.patron({ firstName: 'Ada' }), await desk.item()];
  const visit = await starts(patron);
  const { loans } = succeeded(await does(lender, lending(visit, item), VISIT)).visit;
  expect([visit.name, loans]).toMatchObject(['Ada', [{ title: `Title ${item.barcode}` }]]);
  succeeded(await does(lender, `selfCheckRenew(token: "${visit.token}", loanId: ${loans[0].id})`));
  expect((await desk.loan(loans[0])).renewals).toBe(1);
  const { slip } = await lender.asks(
    `{ selfCheckReceipt(token: "${visit.token}") { slip { document } } }`,
  );
  expect(slip.document).toMatch(new RegExp(`Ada[^]*${item.barcode}[^]*Due 04/`));
  succeeded(await does(lender, `selfCheckVisitEnd(token: "${visit.token}")`));
  expect(await faults(lender, lending(visit, await desk.item()))).toEqual(['VISIT_ENDED']);

  expect((await does(taker, returning(item), 'returned { isForStaff }')).returned).toEqual({
    isForStaff: false,
  });
  expect(await desk.statusOf(item)).toBe('AVAILABLE CPL');
  expect(await faults(taker, returning(item))).toEqual(['NOT_ON_LOAN']);
});

it('overrides nothing, and leaves a wanted return for staff to set aside', async () => {
  const [borrower, queuer, item] = [
    await library.patron(),
    await library.patron(),
    await desk.item(),
  ];
  const loan = await desk.lends(borrower, item);
  await desk.holds(queuer, item);
  const visit = await starts(await library.patron());
  expect(
    await faults(lender, `selfCheckRenew(token: "${visit.token}", loanId: ${loan.id})`),
  ).toEqual(['NOT_FOUND']);
  expect(await faults(lender, lending(visit, item))).toEqual([
    'ON_LOAN_TO_ANOTHER',
    'HELD_FOR_ANOTHER',
  ]);
  expect((await does(taker, returning(item), 'returned { isForStaff }')).returned).toEqual({
    isForStaff: true,
  });
  expect(await desk.holdsOn(item)).toMatchObject([{ state: 'QUEUED' }]);
  expect(await faults(lender, lending(visit, item))).toEqual(['HELD_FOR_ANOTHER']);
  expect(await desk.alertsFor(item)).toContain('HOLD_WAITING');

  const lost = await desk.item({ lostState: 1 });
  expect(await faults(taker, returning(lost))).toEqual(['NOT_ON_LOAN']);
  expect(await desk.statusOf(lost)).toBe('LOST CPL');
  expect(await faults(lender, starting(await library.patron({ cardLost: true })))).toEqual([
    'CARD_LOST',
  ]);
  expect(await faults(lender, starting({ cardNumber: 'nobody' }))).toEqual(['card UNKNOWN_CARD']);
});

it('ends a visit after SelfCheckTimeout without a step, and keeps it to its own kiosk', async () => {
  const [visit, item] = [await starts(await library.patron()), await desk.item()];
  expect(await faults(admin, lending(visit, item))).toEqual(['VISIT_ENDED']);
  for (const seconds of [110, 110]) {
    await library.passes({ hours: seconds / 3600 });
    succeeded(await does(lender, `selfCheckVisitExtend(token: "${visit.token}")`));
  }
  await library.passes({ hours: 121 / 3600 });
  expect(await faults(lender, lending(visit, item))).toEqual(['VISIT_ENDED']);
  expect(
    faultsIn(await lender.asks(`{ selfCheckReceipt(token: "${visit.token}") { ${ERRORS} } }`)),
  ).toEqual(['VISIT_ENDED']);
});

it('asks for the password under SelfCheckoutByLogin', async () => {
  await library.sets('SelfCheckoutByLogin', '1');
  const patron = await library.person();
  expect(await faults(lender, starting(patron))).toEqual(['WRONG_PASSWORD']);
  expect(await faults(lender, starting(patron, `password: "${STAFF_PASSWORD}"`))).toEqual([]);
});
