import { connectionOf } from '@carrel/core';
import {
  aDatabase,
  aDemoDatabase,
  Client,
  makePatrons,
  runCarrel,
  startCarrel,
  until,
} from '@carrel/testing';
import { createConnection } from 'mysql2/promise';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((server) => server.stop())));

async function start(settings, args = []) {
  const server = await startCarrel(settings, args);
  started.push(server);
  return server;
}

async function aFreePort() {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

const patronCount = async (client) => (await client.asks('{ patrons { totalCount } }')).totalCount;

it('runs on its own database, shows a generated password once, and keeps its data through Ctrl-C and kill -9 of itself or MariaDB', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'carrel-start-'));
  const settings = { CARREL_DATA_DIR: join(folder, 'data'), CARREL_ADMIN_PASSWORD: undefined };
  const sockets = () =>
    readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.sock'));

  const first = await start(settings, ['--demo']);
  const [, password] = /with the password (\S+)/.exec(first.greeting);
  const signedInTo = async ({ url }) => {
    const client = new Client(url);
    expect((await client.signsIn('admin', password)).userErrors).toEqual([]);
    return client;
  };
  expect((await fetch(`${first.url}/health`)).status).toBe(200);
  expect(statSync(settings.CARREL_DATA_DIR).mode & 0o777).toBe(0o700);
  const demoPatrons = await patronCount(await signedInTo(first));
  expect(demoPatrons).toBeGreaterThan(50);
  await (await signedInTo(first)).imports(makePatrons(10));
  const pidOfMariadb = () =>
    readFileSync(join(settings.CARREL_DATA_DIR, 'run/mariadb.pid'), 'utf8');
  const killed = pidOfMariadb();
  process.kill(Number(killed), 'SIGKILL');
  await until(async () => pidOfMariadb() !== killed && (await fetch(`${first.url}/health`)).ok);
  await first.stop('SIGKILL');

  const second = await start(settings, ['--demo']);
  expect(second.greeting).not.toContain(password);
  expect(await patronCount(await signedInTo(second))).toBe(demoPatrons + 10);
  expect(sockets()).toHaveLength(2);
  expect(await second.stop()).toMatchObject({ status: 0, stderr: '' });
  expect(sockets()).toEqual([]);

  const exported = await runCarrel(settings, ['patrons', 'export', '--json']);
  expect(JSON.parse(exported.stdout)).toHaveLength(demoPatrons + 10);
  rmSync(folder, { recursive: true });
});

it('has every row exactly once after it is killed in mid-import and restarted', async () => {
  const settings = await aDemoDatabase();
  const db = await createConnection(connectionOf(settings.CARREL_DATABASE_URL));
  const count = async (from) => (await db.query(`SELECT COUNT(*) AS n FROM ${from}`))[0][0].n;
  const imported = "patron WHERE card_number LIKE '29%'";
  const first = await start(settings);
  const admin = await Client.asAdmin(first.url);
  const preview = await admin.previews(makePatrons(4000));

  // Holding row 2,500 stops the job inside its third chunk, with that chunk's patrons written but not committed.
  await db.query('BEGIN');
  await db.query('SELECT 1 FROM batch_row WHERE batch_id = ? AND position = 2500 FOR UPDATE', [
    preview.id,
  ]);
  await admin.acts('batchApply', preview);
  await until(() =>
    count(
      "information_schema.processlist WHERE db = DATABASE() AND info LIKE 'UPDATE batch_row%2500%'",
    ),
  );
  await first.stop('SIGKILL');
  await db.query('ROLLBACK');
  expect(await count(imported)).toBe(2000);

  const second = await start(settings);
  const batch = await (await Client.asAdmin(second.url)).waitsFor(preview);
  expect(batch).toMatchObject({
    state: 'APPLIED',
    counts: { created: 4000, skipped: 0, failed: 0 },
  });
  expect(await count(imported)).toBe(4000);
  expect(await count("patron_attribute WHERE value LIKE 'U0%'")).toBe(4000);
  expect(await count(`audit_entry WHERE batch_id = ${batch.id}`)).toBe(4000);
  expect(
    await count(`batch_row JOIN patron ON patron.id = subject_id WHERE batch_id = ${batch.id}`),
  ).toBe(4000);
  await db.end();
});

it('splits into a web process and a worker, which may start together, and are watched without personal data', async () => {
  const settings = { ...(await aDatabase()), CARREL_LOG_LEVEL: 'info' };
  const port = await aFreePort();
  const [web, worker] = await Promise.all([
    start(settings, ['--role', 'web', '--demo']),
    start(settings, ['--role', 'worker', '--metrics-port', String(port)]),
  ]);
  const permissions = ['metrics', 'tools.import_patrons'].flatMap((name) => ['--permission', name]);
  const { stdout } = await runCarrel(settings, [
    'token',
    'create',
    '--name',
    'Registry',
    '--json',
    ...permissions,
  ]);
  const registry = Client.withToken(web.url, JSON.parse(stdout).token);
  const file = 'cardnumber,surname,branchcode,categorycode\nSecret1,Secret,CPL,PT\n';
  expect(
    (
      await registry.applies(
        await registry.previewsUpload(await registry.uploads(file, 'Secret.csv')),
      )
    ).counts.created,
  ).toBe(1);
  await registry.send('query Secret { Secret: titleSearch(search: "Secret") { totalCount } }');
  await registry.send('{ Secret }');
  await registry.fetch('/pages/Secret?q=Secret');

  const [ofWeb, ofWorker] = [
    await registry.downloads('/metrics'),
    await new Client(`http://127.0.0.1:${port}`).downloads('/metrics'),
  ];
  expect(ofWeb).toContain('carrel_request_seconds_count{operation="titleSearch",status="200"} 1');
  expect(ofWorker).toMatch(/^carrel_job_seconds_count\{kind="batch",outcome="done"\} [12]$/m);
  expect(ofWorker).toContain('carrel_reachable{service="database"} 1');
  const logs = (await Promise.all([web.stop(), worker.stop()]))
    .map(({ stderr }) => stderr)
    .join('');
  expect(
    logs
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ event: 'request', operation: '/pages/:code', status: 404 }),
      expect.objectContaining({ event: 'job', kind: 'batch' }),
    ]),
  );
  expect(logs + ofWeb + ofWorker).not.toMatch(/Secret|Registry|127\.0/);
});

it('answers the request in hand when it is told to stop, and takes no other', async () => {
  const settings = await aDatabase();
  const server = await start(settings);
  const admin = await Client.asAdmin(server.url);
  const db = await createConnection(connectionOf(settings.CARREL_DATABASE_URL));
  await db.query('BEGIN');
  await db.query('SELECT 1 FROM patron WHERE id = 1 FOR UPDATE');
  const edit = admin.asks(
    'mutation { patronUpdate(id: 1, input: { city: "Inkwell" }) { patron { city } } }',
  );
  const waiting =
    "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID() AND info LIKE '%patron%FOR UPDATE%'";
  await until(async () => (await db.query(waiting))[0].length);

  const ended = server.stop('SIGTERM');
  await until(() =>
    fetch(`${server.url}/health`).then(
      () => false,
      () => true,
    ),
  );
  await db.end();
  expect(await edit).toEqual({ patron: { city: 'Inkwell' } });
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

it('leaves a library that is set up alone, even with --demo', async () => {
  const settings = await aDatabase();
  const first = await start(settings);
  expect(first.greeting).toMatch(/set up your library/);
  const input =
    '{ name: "Real", timeZone: "UTC", currency: "EUR", dateFormat: "iso", libraryCode: "A", libraryName: "A" }';
  await (
    await Client.asAdmin(first.url)
  ).asks(`mutation { siteSetUp(input: ${input}) { site { name } } }`);
  expect(await patronCount(await Client.asAdmin((await start(settings, ['--demo'])).url))).toBe(1);
});

it('gives a one-line reason for a taken port, or a database or Redis that it cannot reach', async () => {
  const settings = await aDatabase();
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address();
  const refusal = (reason) => ({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`^carrel: ${reason}.*\n$`)),
  });
  const startWith = (changed) => runCarrel({ ...settings, ...changed }, ['start', '--port', '0']);

  expect(await runCarrel(settings, ['start', '--port', String(port)])).toEqual(
    refusal(`Port ${port} is already in use`),
  );
  await once(listener.close(), 'close');
  const noDatabase = await startWith({
    CARREL_DATABASE_URL: `mysql://me:hush@127.0.0.1:${port}/x`,
  });
  expect(noDatabase).toEqual(refusal("Can't reach the database"));
  expect(noDatabase.stderr).not.toContain('hush');
  expect(await startWith({ CARREL_REDIS_URL: `redis://127.0.0.1:${port}` })).toEqual(
    refusal("Can't reach Redis"),
  );
});
