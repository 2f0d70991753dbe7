import { aLibrary, faultsIn, succeeded, TestDesk } from '@carrel/testing';

let library, desk, midway, ada, bram;
beforeAll(async () => {
  desk = new TestDesk((library = await aLibrary({ runsJobs: false })));
  midway = await desk.at('MPL');
});
afterAll(() => library.close());
beforeEach(async () => ([ada, bram] = [await library.patron(), await library.patron()]));

const statesOf = async (item) =>
  (await desk.holdsOn(item)).map(({ state, position }) => position ?? state);

async function pullsAt(code, { recordId }) {
  const { nodes } = await library.admin.asks(
    `{ holdsToPull(libraryCode: "${code}", limit: 100) { nodes { hold { id record { id } } item { id } } } }`,
  );
  return nodes
    .filter(({ hold }) => hold.record.id === recordId)
    .map(({ hold, item }) => [hold.id, item.id]);
}

it('is pulled, travels, waits and is filled', async () => {
  const item = await desk.item();
  const hold = await desk.holds(ada, item, { pickupLibraryCode: 'MPL' });
  await desk.holds(bram, item);
  expect([await pullsAt('CPL', item), await pullsAt('MPL', item)]).toEqual([
    [[hold.id, item.id]],
    [],
  ]);

  expect(await desk.alertsFor(item)).toEqual(['HOLD_TRANSFER', 'NOT_ON_LOAN']);
  expect([await statesOf(item), await desk.statusOf(item), await pullsAt('CPL', item)]).toEqual([
    ['IN_TRANSIT', 1],
    'IN_TRANSIT CPL MPL',
    [],
  ]);
  expect(await midway.alertsFor(item)).toEqual(['HOLD_WAITING', 'ARRIVED']);
  expect([(await desk.holdsOn(item))[0].pickupBy, await desk.statusOf(item)]).toEqual([
    '2027-03-08',
    'ON_HOLD_SHELF MPL',
  ]);

  expect(faultsIn(await midway.checksOut(bram, item))).toEqual(['HELD_FOR_ANOTHER']);
  await midway.lends(ada, item);
  expect(await statesOf(item)).toEqual(['FILLED', 1]);
  expect(
    await library.sql('SELECT priority, found FROM reserves WHERE biblionumber = ?', [
      item.recordId,
    ]),
  ).toEqual([{ priority: 1, found: null }]);
});

it('is pulled where the item need not travel, and only there', async () => {
  const central = await desk.item();
  const local = await desk.item({ copyOf: central, homeLibraryCode: 'MPL' });
  const hold = await desk.holds(ada, central, { pickupLibraryCode: 'MPL' });
  expect([await pullsAt('CPL', central), await pullsAt('MPL', central)]).toEqual([
    [],
    [[hold.id, local.id]],
  ]);
});

it('on one item passes over the other copies', async () => {
  const wanted = await desk.item();
  const other = await desk.item({ copyOf: wanted });
  await desk.holds(ada, wanted, { itemId: wanted.id });
  await desk.holds(bram, wanted);
  await desk.checksIn(other);
  expect(await statesOf(wanted)).toEqual([1, 'WAITING']);
});

it('keeps a queue with no gaps or ties while holds are placed, moved and cancelled at once', async () => {
  const item = await desk.item();
  const patrons = [];
  for (let n = 0; n < 16; n++) patrons.push(await library.patron());
  const first = await Promise.all(patrons.slice(0, 10).map((patron) => desk.holds(patron, item)));
  const answers = await Promise.all([
    ...patrons.slice(10).map((patron) => desk.placesHold(patron, item)),
    ...first.slice(0, 3).map(({ id }) => desk.does(`holdCancel(id: ${id})`)),
    ...first.slice(7).map(({ id }) => desk.does(`holdMove(id: ${id}, position: 1)`)),
  ]);
  expect(answers.flatMap(faultsIn)).toEqual([]);
  const places = (await desk.holdsOn(item)).flatMap(({ position }) => position ?? []);
  expect(places.sort((a, b) => a - b)).toEqual(Array.from({ length: 13 }, (_, index) => index + 1));
});

it('gives two copies that come back at once to two patrons, in the order of the queue', async () => {
  const one = await desk.item();
  const two = await desk.item({ copyOf: one });
  const holds = [
    await desk.holds(ada, one),
    await desk.holds(bram, one),
    await desk.holds(await library.patron(), one),
  ];
  succeeded(await desk.does(`holdMove(id: ${holds[2].id}, position: 1)`));
  await Promise.all([one, two].map((item) => desk.checksIn(item)));
  expect(await statesOf(one)).toEqual(['WAITING', 1, 'WAITING']);
});

it('is placed once for a patron and a record, within the rules', async () => {
  await desk.rules({ maxHolds: 1 }, { itemTypeCode: 'DVD', maxHolds: 0 });
  const item = await desk.item();
  const twice = await Promise.all([1, 2].map(() => desk.placesHold(ada, item)));
  const refusals = [
    await desk.item(),
    await desk.item({ itemTypeCode: 'DVD' }),
    await desk.item({ itemTypeCode: 'REF' }),
  ];
  const answers = await Promise.all(refusals.map((each) => desk.placesHold(ada, each)));
  await desk.rules({});
  expect(twice.flatMap(faultsIn)).toEqual(['ALREADY_HELD', 'TOO_MANY_HOLDS']);
  expect(answers.map(faultsIn)).toEqual([
    ['TOO_MANY_HOLDS'],
    ['TOO_MANY_HOLDS'],
    ['NOTHING_TO_HOLD'],
  ]);
});

it('goes back to the head of the queue if its item is lent to another, or its transfer is cancelled', async () => {
  const item = await desk.item();
  await desk.holds(ada, item, { pickupLibraryCode: 'MPL' });
  await desk.holds(await library.patron(), item);
  await desk.checksIn(item);
  const { transfer } = await library.admin.asks(`{ item(id: ${item.id}) { transfer { id } } }`);
  succeeded(await desk.does(`transferCancel(id: ${transfer.id})`));
  expect([await statesOf(item), await desk.statusOf(item)]).toEqual([[1, 2], 'AVAILABLE CPL']);

  await midway.checksIn(item);
  await midway.lends(bram, item, {
    override: { codes: ['HELD_FOR_ANOTHER'], reason: 'Exam tomorrow' },
  });
  expect(await statesOf(item)).toEqual([1, 2]);
});

it('leaves its item on the shelf when cancelled, until a check-in gives it to the next', async () => {
  const item = await desk.item();
  const hold = await desk.holds(ada, item);
  await desk.holds(bram, item);
  await desk.checksIn(item);
  succeeded(await desk.does(`holdCancel(id: ${hold.id})`));
  expect(await desk.holdsOn(item)).toMatchObject([
    { state: 'CANCELLED', needsClearing: true },
    { position: 1 },
  ]);
  await desk.checksIn(item);
  expect(await desk.holdsOn(item)).toMatchObject([
    { needsClearing: false },
    { state: 'WAITING', item: { id: item.id } },
  ]);
});

it('waits no longer for being scanned again', async () => {
  const item = await desk.item();
  await desk.holds(ada, item);
  await desk.checksIn(item);
  await library.passes({ days: 2 });
  expect(await desk.alertsFor(item)).toContain('HOLD_WAITING');
  expect(await desk.holdsOn(item)).toMatchObject([{ pickupBy: '2027-03-08' }]);
});
