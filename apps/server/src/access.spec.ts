// Walks every root field and every route, so a new one is covered as soon as it exists.
import { holds, PERMISSIONS } from '@carrel/core';
import { ADMIN_PASSWORD, aLibrary, succeeded } from '@carrel/testing';
import { RequestMethod } from '@nestjs/common';
import { ModulesContainer, Reflector } from '@nestjs/core';
import { loadDemoIfEmpty } from './demo/demo-library';
import { OPERATIONS } from './testing/operations';

const OPEN = ['public', 'patron'];
const DENIED = ['UNAUTHENTICATED', 'FORBIDDEN'];

let library, doors;
beforeAll(async () => {
  library = await aLibrary({ isSetUp: false, runsJobs: false });
  await loadDemoIfEmpty(library.app, library.url);
  doors = [...OPERATIONS.map(doorOfField), ...routes().map(doorOfRoute)].filter(
    ({ name }) => name !== 'signOut',
  );
});
afterAll(() => library.close());

function doorOfField({ name, kind, rule, call }) {
  const errorsFor = async (client) => {
    if (kind !== 'subscription') return (await client.send(call())).errors;
    const first = client.socket().iterate({ query: call() }).next();
    return first.then(
      ({ value }) => value?.errors,
      (errors) => errors,
    );
  };
  return { name, rule, knock: async (client) => (await errorsFor(client))?.[0].extensions.code };
}

function doorOfRoute({ method, path, rule }) {
  const knock = async (client) => {
    const response = await client.fetch(path.replace(/:\w+|\{?\*\w+\}?/g, '0'), {
      method,
      redirect: 'manual',
    });
    const body = await response.text();
    return response.status < 400 ? undefined : /"code":"(\w+)"/.exec(body)?.[1];
  };
  return { name: `${method} ${path}`, rule, isRoute: true, knock };
}

function routes() {
  const modules = [...library.app.get(ModulesContainer).values()];
  const controllers = modules.flatMap((module) => [...module.controllers.keys()]);
  return controllers.flatMap((controller) =>
    Object.getOwnPropertyNames(controller.prototype).flatMap((name) => {
      const of = (key, target = controller.prototype[name]) => new Reflector().get(key, target);
      if (of('method') === undefined) return [];
      return [of('path')].flat().map((path) => ({
        method: RequestMethod[of('method')],
        path: `/${of('path', controller)}/${path}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1'),
        rule: of('access'),
      }));
    }),
  );
}

/** The names of the doors at which the caller got another answer. */
async function exceptions(client, some, isExpected) {
  expect(some.length).toBeGreaterThan(0);
  const found = [];
  for (const { name, knock } of some) {
    const code = await knock(client);
    if (!isExpected(code)) found.push(`${name}: ${code}`);
  }
  return found;
}
const is = (expected) => (code) => code === expected;
const isLetIn = (code) => ![...DENIED, 'INTERNAL_SERVER_ERROR'].includes(code);
const ruledBy = (...rules) => doors.filter(({ rule }) => rules.includes(rule));
const beyond = (...rules) => doors.filter(({ rule }) => !rules.includes(rule));

it('knows of every route that Express serves', () => {
  const pathsIn = ({ stack = [] }) =>
    stack.flatMap(({ route, handle }) => route?.path ?? pathsIn(handle));
  const walked = routes().map(({ path }) => path);
  const others = pathsIn(library.app.getHttpAdapter().getInstance().router).filter(
    (path) => !walked.includes(path),
  );
  expect([...new Set(others)].sort()).toEqual(['/explorer', '/graphql', '/health']);
});

it('lets a visitor in only where it is public', async () => {
  expect(await exceptions(library.visitor(), beyond('public'), is('UNAUTHENTICATED'))).toEqual([]);
  expect(await exceptions(library.visitor(), ruledBy('public'), isLetIn)).toEqual([]);
});

it('lets a revoked token in nowhere, and one without permissions only where it is public', async () => {
  const revoked = await library.system({ permissions: ['superlibrarian'] });
  await library.admin.asks(`mutation { apiTokenRevoke(id: ${revoked.id}) { token { id } } }`);
  expect(await exceptions(revoked, doors, is('UNAUTHENTICATED'))).toEqual([]);
  const closed = beyond('public').filter(({ rule, isRoute }) => !(isRoute && rule === 'patron'));
  expect(await exceptions(await library.system(), closed, is('FORBIDDEN'))).toEqual([]);
});

it("lets a patron in at nothing of the staff's", async () => {
  expect(await exceptions(await library.person(), beyond(...OPEN), is('FORBIDDEN'))).toEqual([]);
});

it('refuses staff who hold every permission but the one that it takes', async () => {
  const clerk = await library.person({ may: [] });
  for (const rule of new Set(beyond(...OPEN, 'staff').map((door) => door.rule))) {
    const others = Object.keys(PERMISSIONS).filter((name) => !holds([name], rule));
    await library.sql('DELETE FROM patron_permission WHERE patron_id = ?', [clerk.id]);
    await library.sql('INSERT INTO patron_permission (patron_id, permission) VALUES ?', [
      others.map((name) => [clerk.id, name]),
    ]);
    expect(await exceptions(clerk, ruledBy(rule), is('FORBIDDEN'))).toEqual([]);
  }
});

describe("another patron's data", () => {
  const MARK = 'FOR-WREN-ALONE';
  let wren, tables, ids;

  beforeAll(async () => {
    wren = library.visitor();
    wren.id = succeeded(await wren.signsIn('wren', ADMIN_PASSWORD)).viewer.id;
    await wren.asks(
      `mutation { titleListCreate(input: { name: "${MARK}" }, titleIds: [1]) { __typename } }`,
    );
    const columns = await library.sql(
      `SELECT TABLE_NAME AS \`table\`, COLUMN_NAME AS name FROM information_schema.COLUMNS
       WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME NOT IN (SELECT name FROM schema_view)`,
    );
    const having = (name) =>
      columns.flatMap((column) => (column.name === name ? column.table : []));
    tables = having('patron_id').filter((table) => table !== 'session');
    for (const { table, name } of columns.filter(
      (it) => tables.includes(it.table) && /note$|^message$/.test(it.name),
    ))
      await library.sql(`UPDATE ${table} SET ${name} = ? WHERE patron_id = ?`, [MARK, wren.id]);
    ids = new Set([Number(wren.id)]);
    for (const table of having('id').filter((it) => tables.includes(it)))
      for (const { id } of await library.sql(
        `SELECT id FROM ${table} WHERE patron_id = ? ORDER BY id DESC LIMIT 2`,
        [wren.id],
      ))
        ids.add(id);
  });

  /** Calls each field that is open to a patron with each id that something of Wren's has. */
  async function fieldsThatShowTheMark(client, kinds) {
    const showing = new Set();
    for (const { name, kind, rule, call } of OPERATIONS) {
      if (!OPEN.includes(rule) || !kinds.includes(kind) || name === 'signOut') continue;
      const takesIds = call({ id: 1 }).includes('"1"') && /Id|\bids?\b/.test(call({ id: 1 }));
      for (const id of takesIds ? ids : [0]) {
        const { data, errors = [] } = await client.send(call({ id, depth: 3 }));
        expect([
          name,
          errors.filter(({ extensions }) => /INTERNAL|LIMIT|GRAPHQL/.test(extensions.code)),
        ]).toEqual([name, []]);
        if (JSON.stringify(data ?? null).includes(MARK)) showing.add(name);
      }
    }
    return [...showing];
  }

  /** Her rows, and those that hang from them. */
  async function rowsOfWren() {
    const children = await library.sql(
      `SELECT TABLE_NAME AS child, COLUMN_NAME AS \`key\`, REFERENCED_TABLE_NAME AS parent
       FROM information_schema.KEY_COLUMN_USAGE WHERE TABLE_SCHEMA = DATABASE()
         AND REFERENCED_TABLE_NAME IN (?) AND REFERENCED_COLUMN_NAME = 'id' ORDER BY 1, 2`,
      [tables],
    );
    const sources = [
      'patron WHERE id = ?',
      ...tables.map((table) => `${table} WHERE patron_id = ?`),
      ...children.map(
        ({ child, key, parent }) =>
          `${child} WHERE ${key} IN (SELECT id FROM ${parent} WHERE patron_id = ?)`,
      ),
    ];
    return Promise.all(
      sources.map(async (from) => [from, await library.sql(`SELECT * FROM ${from}`, [wren.id])]),
    );
  }

  it('is shown to her, so that the next test can fail', async () => {
    expect(await fieldsThatShowTheMark(wren, ['query'])).toEqual(
      expect.arrayContaining(['viewerLoans', 'titleList']),
    );
  });

  it('can be neither read nor changed by its ids', async () => {
    const before = await rowsOfWren();
    const other = await library.person();
    expect(await fieldsThatShowTheMark(other, ['query', 'mutation'])).toEqual([]);
    expect(await rowsOfWren()).toEqual(before);
    const [{ id }] = await library.sql('SELECT MIN(id) AS id FROM patron_image');
    expect((await other.fetch(`/patrons/images/${id}`)).status).toBe(404);
  });
});

it('takes empty and meaningless input from a superlibrarian without a fault', async () => {
  expect(
    await exceptions(library.admin, doors, (code) => code !== 'INTERNAL_SERVER_ERROR'),
  ).toEqual([]);
});

it('keeps open in maintenance only what staff need to sign in', async () => {
  const patron = await library.person();
  await library.sets('OpacMaintenance', '1');
  const fields = ruledBy(...OPEN).filter(({ isRoute }) => !isRoute);
  expect(await exceptions(library.admin, fields, (code) => code !== 'MAINTENANCE')).toEqual([]);
  const stillOpen = (await exceptions(patron, fields, is('MAINTENANCE'))).map(
    (it) => it.split(':')[0],
  );
  expect(stillOpen.sort()).toEqual([
    'opacCustomisation',
    'signIn',
    'signInCodeRequest',
    'site',
    'viewer',
    'viewerTwoFactorEnable',
    'viewerTwoFactorStart',
  ]);
});
