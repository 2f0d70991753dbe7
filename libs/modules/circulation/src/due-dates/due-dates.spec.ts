import { aLibrary, ERRORS, faultsIn, succeeded, TestDesk } from '@carrel/testing';

let library, admin, desk, ada;
beforeEach(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
  await desk.rules({ fine: '0.25', renewalsAllowed: 1 });
  ada = await library.patron();
});
afterEach(() => library.close());

const starts = (input) =>
  admin.asks(
    `mutation ($input: LoanExtensionInput!) { loanExtensionPreview(input: $input) { batch { id } ${ERRORS} } }`,
    { input },
  );
const previews = async (input) => admin.waitsFor(succeeded(await starts(input)).batch);
const dueDaysOf = async (loans) =>
  (await Promise.all(loans.map((loan) => desk.loan(loan)))).map(({ dueAt }) => dueAt.slice(5, 10));
const closes = (code, from, to) =>
  library.sql(
    "INSERT INTO closure (kind, title, library_code, starts_on, ends_on) VALUES ('DATES', 'Burst pipe', ?, ?, ?)",
    [code, from, to],
  );

it('extends only the loans that every filter selects, and never all for want of one', async () => {
  const loans = [
    await desk.lends(ada, await desk.item()),
    await desk.lends(ada, await desk.item(), { dueOn: '2027-03-16' }),
    await desk.lends(ada, await desk.item({ itemTypeCode: 'DVD' })),
    await desk.lends(await library.patron({ categoryCode: 'ST' }), await desk.item()),
    await (await desk.at('MPL')).lends(ada, await desk.item()),
  ];
  const filters = {
    libraryCodes: ['cpl'],
    categoryCodes: ['PT', 'J'],
    itemTypeCodes: ['BK'],
    dueFrom: '2027-03-15',
    dueTo: '2027-03-15',
  };
  await admin.applies(await previews({ ...filters, days: 7 }));
  expect(await dueDaysOf(loans)).toEqual(['03-22', '03-16', '03-15', '03-15', '03-15']);
  expect((await desk.loan(loans[0])).renewals).toBe(0);

  expect(faultsIn(await starts({ libraryCodes: [], days: 7 }))).toEqual(['EMPTY_FILTER']);
  expect(faultsIn(await starts({ libraryCodes: ['NOPE'], days: 7, to: '2027-04-01' }))).toEqual([
    'days INVALID',
    'libraryCodes NOT_FOUND',
  ]);
});

it('keeps 23:59 across a change of the clocks, steps over closed days, and never shortens', async () => {
  await library.sets('TimeZone', 'America/New_York');
  await closes('CPL', '2027-03-20', '2027-03-21');
  const [early, late] = [
    await desk.lends(ada, await desk.item(), { dueOn: '2027-03-10' }),
    await desk.lends(ada, await desk.item(), { dueOn: '2027-05-01' }),
  ];
  await admin.applies(await previews({ dueTo: '2027-03-31', days: 10 }));
  expect([early.dueAt, (await desk.loan(early)).dueAt]).toEqual([
    '2027-03-11T04:59:00.000Z',
    '2027-03-23T03:59:00.000Z',
  ]);

  expect(
    (await admin.applies(await previews({ libraryCodes: ['CPL'], to: '2027-04-01' }))).counts,
  ).toMatchObject({ updated: 1, skipped: 1 });
  expect([(await desk.loan(early)).dueAt, (await desk.loan(late)).dueAt]).toEqual([
    '2027-04-02T03:59:00.000Z',
    late.dueAt,
  ]);
});

it('leaves out unticked loans, and those renewed or returned since', async () => {
  const items = [];
  const loans = [];
  for (let n = 0; n < 5; n++) loans.push(await desk.lends(ada, (items[n] = await desk.item())));
  const preview = await previews({ libraryCodes: ['CPL'], days: 1 });
  const ticks = (positions, isTicked) =>
    desk.does(
      `batchSetRowsTicked(id: ${preview.id}, positions: [${positions}], isTicked: ${isTicked})`,
    );
  for (const [positions, isTicked] of [
    [[1, 2], false],
    [[1], false],
    [[2, 3], true],
  ])
    succeeded(await ticks(positions, isTicked));
  await desk.renews(loans[2]);
  await desk.checksIn(items[3]);

  const batch = await admin.applies(preview);
  expect(batch.counts).toMatchObject({ updated: 2, skipped: 3 });
  expect((await admin.readsRows(batch)).map(({ reason }) => reason)).toEqual([
    'Unticked in the preview.',
    'Extended.',
    'Changed after the preview, so left alone.',
    'The item has been returned since.',
    'Extended.',
  ]);
  await desk.renews(loans[4]);
  expect((await admin.undoes(batch)).counts).toMatchObject({ updated: 1, skipped: 1 });
  expect(await dueDaysOf(loans)).toEqual(['03-15', '03-15', '03-29', '03-15', '03-30']);
});

it('takes back the fine of a loan that is no longer late, and undo charges it again', async () => {
  await desk.lends(ada, await desk.item());
  await library.passes({ days: 18 });
  await desk.night();
  const batch = await admin.applies(await previews({ dueTo: '2027-03-18', days: 14 }));
  expect(await desk.balanceOf(ada)).toBe('0.00');
  await admin.undoes(batch);
  expect(await desk.balanceOf(ada)).toBe('1.00');
});

it('moves loans and pick-ups off closed days as one batch that can be undone', async () => {
  const held = await desk.item();
  await desk.holds(ada, held);
  await desk.checksIn(held);
  const loans = [
    await desk.lends(ada, await desk.item(), { dueOn: '2027-03-08' }),
    await desk.lends(ada, await desk.item(), { dueOn: '2027-03-10' }),
    await (await desk.at('MPL')).lends(ada, await desk.item(), { dueOn: '2027-03-08' }),
  ];
  await closes('CPL', '2027-03-08', '2027-03-09');
  const input = '{ from: "2027-03-01" }';
  const stands = async () => [...(await dueDaysOf(loans)), (await desk.holdsOn(held))[0].pickupBy];
  expect(await admin.asks(`{ dueOnClosedDays(input: ${input}) { loans holds } }`)).toEqual({
    loans: 1,
    holds: 1,
  });

  const { batch } = await admin.asks(
    `mutation { closedDayMovePreview(input: ${input}) { batch { id } } }`,
  );
  const applied = await admin.applies(await admin.waitsFor(batch));
  expect(await stands()).toEqual(['03-10', '03-10', '03-08', '2027-03-10']);
  await admin.undoes(applied);
  expect(await stands()).toEqual(['03-08', '03-10', '03-08', '2027-03-08']);
});
