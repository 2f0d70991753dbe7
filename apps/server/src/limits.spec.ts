// The API's limits against the whole schema, on a real server with a small heap.
import { aDemoDatabase, Client, screenOperations, startCarrel } from '@carrel/testing';
import { getNamedType, print } from 'graphql';
import { OPERATIONS } from './testing/operations';

/** Not a measure of speed: it is what ends a query that a limit has failed to stop. */
const GIVE_UP_MS = 60_000;
const LARGEST_TABLE_PAGE = 250;

let server, admin;
beforeAll(async () => {
  const settings = {
    NODE_OPTIONS: '--max-old-space-size=320',
    CARREL_REQUESTS_PER_MINUTE: '100000',
  };
  server = await startCarrel({ ...(await aDemoDatabase()), ...settings }, ['--role', 'web']);
  admin = await Client.asAdmin(server.url);
});
afterAll(async () => expect(await server.stop()).toMatchObject({ status: 0, stderr: '' }));

async function answerTo(client, query, variables = {}) {
  const response = await client.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query, variables }),
    signal: AbortSignal.timeout(GIVE_UP_MS),
  });
  const { data, errors = [] } = await response.json();
  return {
    status: response.status,
    data,
    limit: errors.find((it) => it.extensions.limit)?.extensions.limit,
  };
}

it("lets every one of the screens' own operations through, at a table's largest page", async () => {
  const operations = Object.entries(screenOperations());
  expect(operations.length).toBeGreaterThan(300);
  // A visitor, so that nothing is changed. The limits come before the access rule.
  const visitor = new Client(server.url);
  for (const [name, document] of operations)
    expect([
      name,
      (await answerTo(visitor, print(document), { limit: LARGEST_TABLE_PAGE })).limit,
    ]).toEqual([name, undefined]);
});

it('refuses too large a page of every list before it runs', async () => {
  const lists = OPERATIONS.flatMap(({ field, call }) =>
    field.args.flatMap(({ name }) =>
      ['limit', 'first'].includes(name) ? call({ more: `${name}: 1001` }) : [],
    ),
  );
  expect(lists.length).toBeGreaterThan(50);
  for (const query of lists)
    expect([query, await answerTo(admin, query)]).toEqual([
      query,
      { status: 400, limit: 'PAGE_SIZE' },
    ]);
});

it('answers or refuses every query for all that it can give, and never falls over', async () => {
  const outcomes = new Set();
  for (const { name, kind, field, call } of OPERATIONS) {
    if (kind !== 'query' || !('getFields' in getNamedType(field.type))) continue;
    const more = field.args.some((it) => it.name === 'limit') ? 'limit: 1000' : '';
    for (const depth of [2, 3, 5]) {
      const { status, limit } = await answerTo(admin, call({ id: 1, depth, more }));
      expect([name, limit ? 200 : status]).toEqual([name, 200]);
      outcomes.add(limit ?? 'answered');
    }
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(['answered', 'COST', 'FIELDS']));
});

it('stops an answer that multiplies through lists that have no page size', async () => {
  const copies = Array.from({ length: 25 }, (_, n) => n);
  for (const round of [1, 2, 3, 4, 5, 6]) {
    const creations = copies.map(
      (n) =>
        `c${n}: itemCreate(recordId: 1, input: { barcode: "M${round}-${n}", itemTypeCode: "BK", homeLibraryCode: "CPL" }) { __typename }`,
    );
    await admin.asks(`mutation { ${creations.join(' ')} }`);
  }
  const nested = (levels) =>
    `{ record(id: 1) { ${'items { record { '.repeat(levels)} id ${'} }'.repeat(levels)} } }`;
  expect((await answerTo(admin, nested(1))).data.record.items.length).toBeGreaterThan(150);
  expect(await answerTo(admin, nested(4))).toEqual({ status: 200, limit: 'ANSWER_SIZE' });
  const { value } = await admin
    .socket()
    .iterate({ query: nested(4) })
    .next();
  expect(value).toEqual({
    errors: [
      expect.objectContaining({ extensions: expect.objectContaining({ limit: 'ANSWER_SIZE' }) }),
    ],
  });
});
