import { Database, EventType, ok, Outbox, Redis, refuse, RequestContext } from '../index';

import { aLibrary, until } from '@carrel/testing';

const NOTED = new EventType('Noted');
let library;

beforeEach(async () => {
  library = await aLibrary({ runsJobs: false });
  await library.sql('CREATE TABLE heard (what TEXT)');
});
afterEach(() => library.close());

const hear = (tx, what) => tx.manager.query('INSERT INTO heard VALUES (?)', [String(what)]);

function note(what, result = ok()) {
  return library.app.get(Database).transaction(RequestContext.unrestricted(), async (tx) => {
    await library.app.get(Outbox).add(tx, NOTED, { what });
    return result;
  });
}

async function heard() {
  await library.startsWorker();
  return (await library.sql('SELECT what FROM heard ORDER BY what')).map(({ what }) => what);
}

it('tells each listener of what was committed, and none of what was refused', async () => {
  for (const name of ['a', 'b'])
    library.app.get(Outbox).listen(NOTED, name, (tx, { what }) => hear(tx, `${name} ${what}`));
  await note('kept');
  await note('refused', refuse('NO', 'No.'));
  expect(await heard()).toEqual(['a kept', 'b kept']);
});

it('keeps nothing of a listener that failed, and calls it again', async () => {
  let calls = 0;
  library.app.get(Outbox).listen(NOTED, 'flaky', async (tx) => {
    await hear(tx, ++calls);
    if (calls === 1) throw new Error('A fault that this test makes on purpose');
  });
  await note('x');
  expect(await heard()).toEqual(['2']);
});

it('gathers events for one listener, and hands them over singly if that fails', async () => {
  const outbox = library.app.get(Outbox);
  const joined = (payloads) => payloads.map(({ what }) => what).join('');
  outbox.gather(NOTED, 'all', (tx, payloads) => hear(tx, `all ${joined(payloads)}`));
  outbox.gather(NOTED, 'flaky', async (tx, payloads) => {
    await hear(tx, `flaky ${joined(payloads)}`);
    if (payloads.length > 1) throw new Error('A fault that this test makes on purpose');
  });
  for (const what of ['a', 'b']) await note(what);
  expect(await heard()).toEqual(['all ab', 'flaky a', 'flaky b']);
});

it('delivers what was waiting when Redis lost its data', async () => {
  library.app
    .get(Outbox)
    .listen(new EventType('PatronsChanged'), 'test', (tx, { created }) => hear(tx, created));
  const { id } = await library.patron();
  const { client, prefix } = library.app.get(Redis);
  await until(() => client.exists(`${prefix}:jobs:wait`));
  await client.del(await client.keys(`${prefix}:*`));
  expect(await heard()).toEqual([id]);
});

it('runs a transaction again after a deadlock', async () => {
  const db = library.app.get(Database);
  let locks = 0;
  const lockBoth = (codes) =>
    db.transaction(RequestContext.unrestricted(), async (tx) => {
      await hear(tx, codes);
      for (const code of codes) {
        await db.query(tx, 'SELECT 1 FROM library WHERE code = ? FOR UPDATE', [code]);
        locks++;
        await until(async () => locks >= 2);
      }
    });
  await Promise.all([lockBoth(['CPL', 'MPL']), lockBoth(['MPL', 'CPL'])]);
  expect([locks, await heard()]).toEqual([5, ['CPL,MPL', 'MPL,CPL']]);
});
