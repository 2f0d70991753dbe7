import { Nightly, Worker } from '@carrel/core';
import { aLibrary, TestDesk, until } from '@carrel/testing';

/** Runs the nights on the given days of March, and gives how the library stands after them. */
async function afterNightsOn(days) {
  const library = await aLibrary({ runsJobs: false });
  try {
    const desk = new TestDesk(library);
    await desk.rules(
      { loanLength: 2, fine: '0.25', fineCap: '2.00' },
      {
        itemTypeCode: 'DVD',
        loanLength: 2,
        fine: '1.00',
        renewsAutomatically: true,
        renewalsAllowed: 3,
      },
    );
    const [ada, bram, optedOut] = [
      await library.patron(),
      await library.patron(),
      await library.patron({ renewsAutomatically: false }),
    ];
    const [held, waiting] = [await desk.item({ itemTypeCode: 'DVD' }), await desk.item()];
    const loans = [
      await desk.lends(await library.patron(), await desk.item()),
      await desk.lends(ada, await desk.item({ itemTypeCode: 'DVD' })),
      await desk.lends(await library.patron(), held),
      await desk.lends(optedOut, await desk.item({ itemTypeCode: 'DVD' })),
    ];
    await desk.holds(bram, held);
    await desk.holds(bram, waiting);
    await desk.holds(ada, waiting, { expiresOn: '2027-03-04' });
    await desk.checksIn(waiting);
    let lastNight;
    for (const [index, day] of days.entries()) {
      await library.goesTo(`2027-03-${String(day).padStart(2, '0')}T0${index % 9}:10Z`);
      lastNight = await desk.night();
    }
    const stands = (await Promise.all(loans.map((loan) => desk.loan(loan)))).map(
      ({ dueAt, renewals, charges }) => [dueAt.slice(5, 10), renewals, charges.amount],
    );
    const holds = (await desk.holdsOn(waiting)).map(({ state, endedAt, needsClearing }) => [
      state,
      endedAt,
      needsClearing,
    ]);
    return {
      result: {
        stands,
        holds,
        renewalsCounted: await library.count("statistics WHERE type = 'renew'"),
      },
      lastNight,
    };
  } finally {
    await library.close();
  }
}

const EXPECTED = {
  stands: [
    ['03-03', 0, '1.75'],
    ['03-09', 3, '1.00'],
    ['03-03', 0, '7.00'],
    ['03-03', 0, '7.00'],
  ],
  holds: [
    ['EXPIRED', '2027-03-09T00:00:00.000Z', true],
    ['EXPIRED', '2027-03-05T00:00:00.000Z', false],
  ],
  renewalsCounted: 3,
};

it.each([
  ['every night', [2, 3, 4, 5, 6, 7, 8, 9, 10]],
  ['with nights missed', [2, 4, 7, 10]],
  ['all at once', [10]],
])('accrues fines, renews and expires holds alike when run %s', async (_name, days) => {
  expect((await afterNightsOn(days)).result).toEqual(EXPECTED);
});

it('changes nothing when run again on the same day', async () => {
  expect(await afterNightsOn([10, 10])).toMatchObject({
    result: EXPECTED,
    lastNight: { holdsExpired: 0, loansRenewed: 0, finesChanged: 0 },
  });
});

it('charges no day twice when a loan that was fined is renewed after all', async () => {
  const library = await aLibrary({ runsJobs: false });
  try {
    const desk = new TestDesk(library);
    await desk.rules({
      loanLength: 2,
      fine: '0.10',
      renewsAutomatically: true,
      renewalsAllowed: 1,
    });
    const item = await desk.item();
    const loan = await desk.lends(await library.patron(), item);
    const hold = await desk.holds(await library.patron(), item);
    await library.passes({ days: 10 });
    await desk.night();
    await desk.does(`holdCancel(id: ${hold.id})`);
    await library.passes({ days: 1 });

    // This time as a worker runs it, which is once a day however often it is asked.
    library.app.get(Worker).start();
    await Promise.all([1, 2, 3].map(() => library.app.get(Nightly).scheduleIfDue()));
    await until(() => library.count("job WHERE kind = 'nightly' AND state = 'DONE'"));
    expect(await library.count("job WHERE kind = 'nightly'")).toBe(1);
    expect(await desk.loan(loan)).toMatchObject({
      dueAt: '2027-03-14T23:59:00.000Z',
      charges: { amount: '0.80' },
    });
  } finally {
    await library.close();
  }
});
