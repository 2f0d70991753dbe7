import { aLibrary, makePatrons } from '@carrel/testing';
import { getIntrospectionQuery } from 'graphql';
import { request } from 'node:http';
import { MysqlQueryRunner } from 'typeorm/driver/mysql/MysqlQueryRunner';

let library, admin;
beforeAll(async () => ({ admin } = library = await aLibrary()));
afterAll(() => library.close());

/** The first answer to an operation sent over a WebSocket, in the shape of an HTTP answer. */
async function overSocket(client, query, variables, headers) {
  try {
    for await (const result of client.socket(headers).iterate({ query, variables })) return result;
  } catch (errors) {
    return { errors };
  }
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join(' ');
const nested = (levels) => `${'guarantors { patron { '.repeat(levels)} id ${'} }'.repeat(levels)}`;

describe.each([
  ['HTTP', (client, ...operation) => client.send(...operation)],
  ['WebSocket', overSocket],
])('over %s', (_transport, send) => {
  it.each([
    ['DEPTH', `{ patron(id: 1) { ${nested(5)} } }`],
    ['DEPTH', `{ patron(id: 1) { ...deep } } fragment deep on Patron { ${nested(5)} }`],
    ['PAGE_SIZE', '{ patrons(limit: 1001) { totalCount } }'],
    ['PAGE_SIZE', 'query ($n: Int!) { auditEntries(first: $n) { nodes { id } } }', { n: 5000 }],
    ['PAGE_SIZE', 'query ($n: Int! = 5000) { patrons(limit: $n) { totalCount } }'],
    ['COST', `query ($n: Int!) { patrons(limit: $n) { nodes { ${nested(2)} } } }`, { n: 1000 }],
    ['ALIASES', `{ ${times(31, (n) => `a${n}: site { name }`)} }`],
    ['FIELDS', `{ site { ${times(501, () => 'name')} } }`],
    [
      'FIELDS',
      `{ site { ...f0 } } ${times(30, (n) => `fragment f${n} on Site { ...f${n + 1} ...f${n + 1} }`)}`,
    ],
    ['FIELDS', '{ site { ...loop } } fragment loop on Site { ...loop }'],
    [
      'TOKENS',
      `{ patrons(filter: { cardNumber: { in: [${times(5000, () => '"1"')}] } }) { totalCount } }`,
    ],
    [
      'BODY_SIZE',
      'query ($s: String) { patrons(search: $s) { totalCount } }',
      { s: 'x'.repeat(1_100_000) },
    ],
  ])(
    'refuses by name what is over the limit of %s (%#)',
    async (limit, query, variables = undefined) => {
      const { data, errors } = await send(admin, query, variables);
      expect(data).toBeUndefined();
      expect(errors).toMatchObject([
        {
          message: expect.stringMatching(/limit of/),
          extensions: { code: 'LIMIT_EXCEEDED', limit },
        },
      ]);
    },
  );

  it('answers introspection and a full page', async () => {
    expect((await send(library.visitor(), getIntrospectionQuery())).errors).toBeUndefined();
    expect(
      (await send(admin, '{ patrons(limit: 1000) { nodes { name attributes { value } } } }'))
        .errors,
    ).toBeUndefined();
  });

  it('refuses a caller over the rate limit, and no one else', async () => {
    const strict = await aLibrary({ requestsPerMinute: 10 });
    try {
      const answers = [];
      for (let n = 0; n < 11; n++) answers.push(await send(strict.admin, '{ site { name } }'));
      expect(answers.map(({ errors }) => errors?.[0].extensions.limit)).toEqual([
        ...Array(10),
        'RATE',
      ]);
      expect((await send(strict.visitor(), '{ site { name } }')).errors).toBeUndefined();
    } finally {
      await strict.close();
    }
  });

  it('refuses a request made by a page on another site', async () => {
    const from = (headers) => send(admin, '{ viewer { id } }', undefined, headers);
    for (const headers of [
      { origin: 'https://elsewhere.example' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ]) {
      expect((await from(headers)).errors).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
    }
    expect((await from({ origin: library.url })).data.viewer).not.toBeNull();
  });

  it('shows no SQL or stack when the database fails', async () => {
    await library.sql('RENAME TABLE table_setting TO moved_on_purpose');
    const answer = await send(admin, '{ tableSettings { tableId } }');
    await library.sql('RENAME TABLE moved_on_purpose TO table_setting');
    expect(answer.errors).toEqual([
      {
        message: expect.stringMatching(/^Something went wrong/),
        path: ['tableSettings'],
        extensions: { code: 'INTERNAL_SERVER_ERROR' },
      },
    ]);
  });

  it('does not echo a rejected input, which may hold a password', async () => {
    const input = { defaults: [{ target: 'x', value: 'hush-hush' }], nonsense: 1 };
    const { errors } = await send(
      admin,
      'mutation ($input: PatronImportInput!) { patronImportPreview(uploadId: 1, input: $input) { batch { id } } }',
      { input },
    );
    expect(errors[0].message).toMatch(/nonsense/);
    expect(errors[0].message).not.toMatch(/hush/);
  });
});

it('refuses an upload over 200 MB before it is sent', async () => {
  const headers = { cookie: admin.cookie, 'content-length': 201 * 1024 * 1024 };
  const upload = request(`${library.url}/uploads`, { method: 'POST', headers });
  upload.flushHeaders();
  const response = await new Promise((answered) => upload.on('response', answered));
  expect([response.statusCode, String(await response.toArray())]).toEqual([
    413,
    expect.stringMatching(/200 MB/),
  ]);
  upload.destroy();
});

it('answers a body that is not JSON, and an unknown address, with a plain error', async () => {
  const broken = await admin.fetch('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{"a',
  });
  expect([broken.status, await broken.json()]).toEqual([
    400,
    { errors: [{ message: 'The body is not valid JSON.', extensions: { code: 'BAD_REQUEST' } }] },
  ]);
  expect((await admin.fetch('/nowhere')).status).toBe(404);
});

it('makes as many statements for a long list as for a short one', async () => {
  await admin.imports(makePatrons(60), {
    defaults: [
      { target: 'guarantor_id', value: '1' },
      { target: 'debarred', value: '2040-01-01' },
    ],
  });
  for (let n = 0; n < 4; n++)
    await admin.undoes(
      await admin.imports(`cardnumber,city\nadmin,Town ${n}\n`, { overwrite: true }),
    );
  const query = `query ($n: Int!) {
    patrons(limit: $n, offset: 1) { totalCount nodes { name isExpired isRestricted hasPassword permissions library { name } category { name }
      restrictions { isInForce } attributes { label type { authorisedValues { value } } } guarantors { patron { name } } guarantees { relationship } } }
    batches(limit: $n) { nodes { title canUndo undoableUntil undoOf { id } undoneBy { id } } }
    batchRows(batchId: 1, limit: $n) { nodes { changes { label } } }
    auditEntries(first: $n) { nodes { changes { label } } } }`;
  const statementsFor = async (n) => {
    const spy = jest.spyOn(MysqlQueryRunner.prototype, 'query');
    await admin.asks(query, { n });
    // The worker's sweep goes on meanwhile.
    const statements = spy.mock.calls.filter(([sql]) => !/FROM job/.test(sql)).length;
    spy.mockRestore();
    return statements;
  };
  // So may a job, which can only add to a count.
  const fewestFor = async (n) =>
    Math.min(await statementsFor(n), await statementsFor(n), await statementsFor(n));
  expect(await fewestFor(50)).toBeLessThanOrEqual((await fewestFor(2)) + 2);
});
