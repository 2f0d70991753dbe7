import { Config } from '@carrel/core';
import { aLibrary, ERRORS, faultsIn, succeeded, until } from '@carrel/testing';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

let library, admin, folder;
beforeAll(async () => {
  ({ admin } = library = await aLibrary());
  folder = library.app.get(Config).plugins.installed = mkdtempSync(
    join(tmpdir(), 'carrel-plugins-'),
  );
});
afterAll(() => library.close().finally(() => rmSync(folder, { recursive: true })));

function install(name, source) {
  mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, name, 'index.js'), source);
}
const plugin = (body, more = '') =>
  `module.exports = { interfaceVersion: 1, title: 'Test', description: 'For a test', ${more} async run(context) { ${body} } };`;
const enables = (name) =>
  admin.asks(`mutation { pluginSetEnabled(name: "${name}", isEnabled: true) { ${ERRORS} } }`);
const valuesOf = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));
const configures = (name, values) =>
  admin.asks(
    `mutation ($values: [PluginValueInput!]!) { pluginConfigure(name: "${name}", values: $values) { ${ERRORS} } }`,
    { values: valuesOf(values) },
  );
const runs = (name, values = {}, client = admin) =>
  client.asks(
    `mutation ($values: [PluginValueInput!]!) { pluginRun(name: "${name}", values: $values) { outcome { message result { id columns { role } } } ${ERRORS} } }`,
    { values: valuesOf(values) },
  );
const listed = async (name, fields) =>
  (await admin.asks(`{ plugins { name ${fields} } }`)).find((each) => each.name === name);

it('finds duplicate patrons, for someone who holds just its permission', async () => {
  const born = { bornOn: '1990-02-03' };
  const [zoe, again, swapped] = [
    await library.patron({ firstName: 'Zoë', surname: "O'Neil", ...born }),
    await library.patron({ firstName: 'zoe', surname: 'ONeil', ...born }),
    await library.patron({ firstName: "O'Neil", surname: 'Zoe', ...born }),
  ];
  await library.patron({ firstName: 'Zoë', surname: "O'Neil", bornOn: '1961-01-01' });
  const clerk = await library.person({ may: ['plugins.run_duplicate-patrons'] });
  const cardsFound = async () => {
    const { result } = succeeded(await runs('duplicate-patrons', {}, clerk)).outcome;
    expect(result.columns).toContainEqual({ role: 'PATRON_ID' });
    expect(await admin.asks(`{ reportResult(id: ${result.id}) { id } }`)).toBeNull();
    return (await clerk.asks(`{ reportRows(resultId: ${result.id}) { nodes { cells } } }`)).nodes
      .map(({ cells }) => cells[2])
      .sort();
  };
  expect(faultsIn(await runs('duplicate-patrons', {}, clerk))).toEqual(['DISABLED']);
  succeeded(await enables('duplicate-patrons'));
  expect(await cardsFound()).toEqual([zoe, again, swapped].map(({ cardNumber }) => cardNumber));
  succeeded(await configures('duplicate-patrons', { allowsSwappedNames: 'false' }));
  expect(await cardsFound()).toEqual([zoe.cardNumber, again.cardNumber]);

  expect(faultsIn(await runs('duplicate-patrons', { match: 'shoe size' }))).toEqual([
    'values.match INVALID',
  ]);
  await expect(
    runs('duplicate-patrons', {}, await library.person({ may: ['plugins.tool'] })),
  ).rejects.toThrow(/plugins.run_duplicate-patrons/);
  expect(await admin.asks('{ permissions { name } }')).toContainEqual({
    name: 'plugins.run_duplicate-patrons',
  });
});

it('gives a plugin its settings, and never shows or logs a secret', async () => {
  const settings =
    "settings: [{ name: 'key', label: 'Key', kind: 'secret', isRequired: true }, { name: 'size', label: 'Size', kind: 'number', initial: 2 }],";
  install(
    'keyed',
    plugin('return { message: context.settings.key.length * context.settings.size };', settings),
  );
  succeeded(await enables('keyed'));
  expect(faultsIn(await runs('keyed'))).toEqual(['NOT_CONFIGURED']);
  succeeded(await configures('keyed', { key: 'hush-hush' }));
  succeeded(await configures('keyed', { size: '3' }));
  expect((await runs('keyed')).outcome.message).toBe('27');
  expect((await listed('keyed', 'settings { value isSet }')).settings).toEqual([
    { value: null, isSet: true },
    { value: '3', isSet: true },
  ]);
  expect(await library.tablesHolding('hush-hush')).toEqual(['plugin']);
});

it("calls the API with its user's permissions and no others", async () => {
  const { id } = await library.patron();
  const mutation = `mutation { patronUpdate(id: ${id}, input: { city: "Plugton" }) { patron { city } } }`;
  install(
    'mover',
    plugin(`return { message: (await context.graphql('${mutation}')).patronUpdate.patron.city };`),
  );
  succeeded(await enables('mover'));
  const refused = await runs('mover', {}, await library.person({ may: ['plugins'] }));
  expect(refused.userErrors[0].message).toMatch(/needs the permission borrowers.edit_borrowers/);
  expect((await runs('mover')).outcome.message).toBe('Plugton');
});

it('binds an empty input as empty, and an array as a list', async () => {
  const sql = 'SELECT <<A>> AS a, 2 IN <<B|list>> AS b';
  install(
    'asker',
    plugin(`return { message: JSON.stringify(await context.sql('${sql}', [null, [1, 2]])) };`),
  );
  succeeded(await enables('asker'));
  expect((await runs('asker')).outcome.message).toBe('[{"a":"","b":1}]');
});

it('tries again to load a plugin that failed for an outside reason', async () => {
  const needed = join(folder, 'needed.json');
  install('needy', `require(${JSON.stringify(needed)}); ${plugin('')}`);
  expect((await listed('needy', 'problem')).problem).toMatch(/Cannot find module/);
  writeFileSync(needed, '{}');
  await library.passes({ hours: 1 });
  await until(async () => (await listed('needy', 'problem')).problem === null);
});

it.each([
  ['throws', "throw new Error('No luck');", /failed\. No luck/],
  [
    'throws-later',
    "setTimeout(() => { throw new Error('Late'); }); await new Promise(() => {});",
    /failed\. Late/,
  ],
  ['exits', 'process.exit(3);', /ended without an answer/],
  ['writes', "await context.sql('DELETE FROM borrowers');", /can only read/],
  ['babbles', 'return { rows: [1, 2] };', /list of at most 100,000 objects/],
  ['spins', 'for (;;);', /stopped at the limit of 2 s/],
])('outlives a plugin that %s', async (name, body, message) => {
  install(name, plugin(body));
  succeeded(await enables(name));
  await library.sets('PluginTimeLimit', name === 'spins' ? '2' : '55');
  expect((await runs(name)).userErrors[0].message).toMatch(message);
  expect((await admin.fetch('/health')).status).toBe(200);
});

it("says why a plugin can't be loaded, and takes it up once it is mended", async () => {
  install('broken', 'module.exports = {');
  expect((await listed('broken', 'problem')).problem).toMatch(/Unexpected end of input/);
  expect(faultsIn(await enables('broken'))).toEqual(['PLUGIN_FAILED']);
  expect(faultsIn(await enables('../broken'))).toEqual(['NOT_FOUND']);
  install('broken', plugin(''));
  expect((await listed('broken', 'problem')).problem).toBeNull();
});
