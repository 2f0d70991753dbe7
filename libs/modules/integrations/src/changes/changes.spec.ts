import { Database, Housekeeping, Outbox, RequestContext } from '@carrel/core';
import { PATRONS_CHANGED } from '@carrel/patrons';
import { aLibrary, makePatrons, succeeded, TestDesk } from '@carrel/testing';

let library, admin, desk;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  desk = new TestDesk(library);
});
afterAll(() => library.close());

const CHANGES = `query ($after: String, $first: Int) { changes(after: $after, first: $first) {
  nodes { subject subjectId action } pageInfo { endCursor hasNextPage } } }`;

/** Each call of the result gives what has happened since the one before. */
async function follower(client = admin, first = 100) {
  let after = await client.asks('{ latestChangeCursor }');
  return async () => {
    const seen = [];
    for (let hasMore = true; hasMore;) {
      const { nodes, pageInfo } = await client.asks(CHANGES, { after, first });
      seen.push(...nodes.map((it) => `${it.subject} ${it.subjectId} ${it.action}`));
      ({ endCursor: after, hasNextPage: hasMore } = pageInfo);
    }
    return seen;
  };
}

it("tells a loan's whole story with the logs off, and only its item's side to a catalogue", async () => {
  for (const log of ['CataloguingLog', 'BorrowersLog', 'IssueLog']) await library.sets(log, '0');
  await desk.rules({ fine: '0.25', fineInterval: 1 });
  const news = await follower(admin, 2);
  const shelves = await follower(await library.system({ permissions: ['catalogue'] }));
  const [patron, item] = [await library.patron(), await desk.item()];
  const loan = await desk.lends(patron, item);
  expect(await news()).toEqual([
    `PATRON ${patron.id} CREATED`,
    `RECORD ${item.recordId} CREATED`,
    `ITEM ${item.id} CREATED`,
    `LOAN ${loan.id} CREATED`,
    `ITEM ${item.id} UPDATED`,
  ]);
  expect(await news()).toEqual([]);

  await library.passes({ days: 20 });
  succeeded(await desk.checksIn(item));
  const hold = await desk.holds(await library.patron(), item);
  expect(await news()).toEqual(
    expect.arrayContaining([
      `LOAN ${loan.id} UPDATED`,
      'ACCOUNT_LINE 1 CREATED',
      `HOLD ${hold.id} CREATED`,
    ]),
  );
  expect(new Set((await shelves()).map((told) => told.split(' ')[0]))).toEqual(
    new Set(['RECORD', 'ITEM']),
  );

  const { nodes } = await admin.asks(
    '{ changes(subjects: [ACCOUNT_LINE]) { nodes { accountLine { amount { amount } patron { id } } loan { id } } } }',
  );
  expect(nodes).toEqual([
    { accountLine: { amount: { amount: '1.50' }, patron: { id: patron.id } }, loan: null },
  ]);
});

it('pages through a batch and its undo, with no row left out or given twice', async () => {
  const news = await follower(admin, 7);
  const batch = await admin.imports(makePatrons(30));
  const ids = (await admin.readsRows(batch)).map(({ subjectId }) => subjectId);
  await admin.undoes(batch);
  expect(await news()).toEqual(
    ['CREATED', 'DELETED'].flatMap((action) => ids.map((id) => `PATRON ${id} ${action}`)),
  );
});

it('misses nothing that commits after a later change has been read', async () => {
  const news = await follower();
  await library.app.get(Database).transaction(RequestContext.unrestricted(), async (tx) => {
    await library.app
      .get(Outbox)
      .add(tx, PATRONS_CHANGED, { created: [], updated: [1], deleted: [] });
    const recordId = await library.record('Quicker');
    expect(await news()).toEqual([`RECORD ${recordId} CREATED`]);
  });
  expect(await news()).toEqual(['PATRON 1 UPDATED']);
});

it('says so when a reader has been away too long, but not after a long quiet', async () => {
  const behind = await follower();
  await library.record('Missed');
  const upToDate = await follower();
  await library.passes({ days: 31 });
  await library.app.get(Housekeeping).run();
  expect(await upToDate()).toEqual([]);
  await expect(behind()).rejects.toThrow('CURSOR_EXPIRED');
  await expect(admin.asks(CHANGES, { after: 'yesterday' })).rejects.toThrow('BAD_USER_INPUT');
});
