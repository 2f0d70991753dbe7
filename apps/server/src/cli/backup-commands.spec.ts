import { backUp, connectionOf, migrationNamesOf, restore, verifyBackup } from '@carrel/core';
import {
  aDatabase,
  aDemoDatabase,
  Client,
  ERRORS,
  runCarrel,
  startCarrel,
  succeeded,
} from '@carrel/testing';
import { createConnection } from 'mysql2/promise';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { MODULES } from '../modules';

const folder = mkdtempSync(join(tmpdir(), 'carrel-backup-'));
const file = join(folder, 'library.carrel');
const verify = (path) => verifyBackup(path, migrationNamesOf(MODULES));

let settings, server, admin;
beforeAll(async () => {
  settings = { ...(await aDemoDatabase()), CARREL_BACKUP_DIR: join(folder, 'backups') };
  // No worker, so that the data changes only when the test changes it.
  server = await startCarrel(settings, ['--role', 'web']);
  admin = await Client.asAdmin(server.url);
});
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

async function sql({ CARREL_DATABASE_URL }, work) {
  const connection = await createConnection({
    ...connectionOf(CARREL_DATABASE_URL),
    dateStrings: true,
  });
  return work(async (query) => (await connection.query(query))[0]).finally(() => connection.end());
}

/** Every row of every table, but for what signing in and restoring add. */
const contentsOf = (database) =>
  sql(database, async (query) => {
    const contents = {};
    for (const row of await query("SHOW FULL TABLES WHERE Table_type = 'BASE TABLE'")) {
      const [table] = Object.values(row);
      const own =
        { audit_entry: "WHERE module <> 'BACKUPS'", event: "WHERE type <> 'BackupRestored'" }[
          table
        ] ?? '';
      if (table !== 'session')
        contents[table] = (await query(`SELECT * FROM ${table} ${own}`))
          .map((it) => JSON.stringify(it))
          .sort();
    }
    return contents;
  });

const addsPatron = async (surname) =>
  succeeded(
    await admin.asks(
      `mutation ($surname: String!) { patronCreate(input: { cardNumber: $surname, surname: $surname, libraryCode: "CPL", categoryCode: "PT", staffNote: "\\\\ ' \\u2028 🦉" }) { patron { id } ${ERRORS} } }`,
      { surname },
    ),
  ).patron.id;

it('brings every row back, into a new database and under a running server, and saves what it replaces', async () => {
  const binned = await addsPatron('Binned');
  await sql(settings, (query) => query(`DELETE FROM patron WHERE id = ${binned}`));
  const cursor = await admin.asks('{ latestChangeCursor }');
  const before = await contentsOf(settings);
  expect(await runCarrel(settings, ['backup', file])).toMatchObject({ status: 0 });
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const fresh = await aDatabase();
  expect(await runCarrel(fresh, ['restore', file])).toMatchObject({ status: 0 });
  expect(await contentsOf(fresh)).toEqual(before);
  const [shown] = await sql(fresh, (query) => query('SHOW CREATE TABLE patron'));
  expect(shown['Create Table']).toContain(`AUTO_INCREMENT=${Number(binned) + 1} `);

  await sql(fresh, (query) => query('DELETE FROM schema_migration'));
  expect((await runCarrel(fresh, ['check'])).stderr).toMatch(
    /restore of this database was cut short/,
  );

  await addsPatron('Latecomer');
  const { status, stdout } = await runCarrel(settings, ['restore', file, '--json']);
  expect(status).toBe(0);
  expect(await contentsOf(settings)).toEqual(before);
  expect(gunzipSync(readFileSync(JSON.parse(stdout).safetyCopy)).toString()).toContain('Latecomer');
  expect(await admin.asks('{ viewer { id } }')).toBeNull();
  admin = await Client.asAdmin(server.url);
  const changesAfter = (after) => admin.asks(`{ changes(after: "${after}") { nodes { action } } }`);
  await expect(changesAfter(cursor)).rejects.toThrow('CURSOR_EXPIRED');
  const afresh = await admin.asks('{ latestChangeCursor }');
  await addsPatron('Latecomer');
  expect(await changesAfter(afresh)).toEqual({ nodes: [{ action: 'CREATED' }] });
});

it('restores again after a restore that was cut short while it made the tables', async () => {
  const fresh = await aDatabase();
  const backup = await verify(file);
  const tables = backup.tables.with(3, { ...backup.tables[3], definition: 'The plug is pulled' });
  const restores = (what) => restore(fresh.CARREL_DATABASE_URL, what, async () => undefined);
  await expect(restores({ ...backup, tables })).rejects.toBeDefined();
  await restores(backup);
  expect(
    await sql(fresh, (query) => query("SELECT 1 FROM library WHERE code = 'CPL'")),
  ).toHaveLength(1);
});

// Each is the demo library, as `carrel backup` wrote it. One that has been released is never made anew.
const FIXTURES = 'apps/server/src/cli/fixtures';

it.each(readdirSync(FIXTURES))('restores and upgrades %s', async (name) => {
  const fresh = await aDatabase();
  expect(await runCarrel(fresh, ['restore', join(FIXTURES, name)])).toMatchObject({ status: 0 });
  expect(await runCarrel(fresh, ['check'])).toMatchObject({ status: 0 });
  const lines = gunzipSync(readFileSync(join(FIXTURES, name)))
    .toString()
    .trim()
    .split('\n');
  const parts = lines.map((line) => JSON.parse(line)).filter(({ table }) => table);
  const contents = await contentsOf(fresh);
  for (const { table } of parts) {
    const stored = parts.flatMap((part) => (part.table === table ? part.rows : [])).length;
    expect([table, contents[table].length >= stored]).toEqual([table, true]);
  }
  expect(contents.patron.join()).toContain('"username":"wren"');
});

it('refuses a damaged file, and any other, before it touches anything', async () => {
  const whole = readFileSync(file);
  const lines = gunzipSync(whole).toString().split('\n');
  const rezipped = (changed) => gzipSync(changed.join('\n'));
  const flipped = Buffer.from(whole);
  flipped[whole.length >> 1] ^= 1;
  const cases = [
    [whole.subarray(0, -9), /damaged/],
    [flipped, /damaged/],
    [rezipped(lines.slice(0, -2)), /damaged/],
    [rezipped(lines.toSpliced(3, 1)), /damaged/],
    [rezipped([lines.join('\n').replace('Centerville', 'Elsewhere')]), /damaged/],
    [rezipped([lines[0].replace('"format":1', '"format":2')]), /later Carrel/],
    ['', /not a backup|damaged/],
    ['cardnumber,surname\n', /not a backup/],
    [gzipSync('-- MariaDB dump\n'), /not a backup/],
  ];
  const bad = join(folder, 'bad.carrel');
  for (const [content, reason] of cases) {
    writeFileSync(bad, content);
    await expect(verify(bad)).rejects.toHaveProperty('message', expect.stringMatching(reason));
  }
  await expect(verifyBackup(file, [])).rejects.toHaveProperty(
    'message',
    expect.stringMatching(/later Carrel/),
  );

  writeFileSync(bad, flipped);
  const before = await contentsOf(settings);
  expect(await runCarrel(settings, ['restore', bad])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^carrel: .*damaged.*\n$/),
  });
  // Nor if it is damaged after it was verified.
  const swapped = { ...(await verify(file)), path: bad };
  await expect(
    restore(settings.CARREL_DATABASE_URL, swapped, async () => undefined),
  ).rejects.toBeDefined();
  expect(await contentsOf(settings)).toEqual(before);
  expect(readdirSync(settings.CARREL_BACKUP_DIR)).toHaveLength(1);
});

it('copies one moment, while money goes on being taken', async () => {
  const id = await addsPatron('Busy');
  let isCopying = true;
  const charge = `mutation { accountCharge(patronId: ${id}, input: { type: "NEW_CARD", amount: "1" }) { ${ERRORS} } }`;
  const desks = [1, 2].map(async () => {
    while (isCopying) succeeded(await admin.asks(charge));
  });
  const copies = [1, 2, 3].map((n) => join(folder, `busy-${n}.carrel`));
  for (const copy of copies) await backUp(settings.CARREL_DATABASE_URL, copy, new Date());
  isCopying = false;
  await Promise.all(desks);

  // A charge adds one row to each of these, and they are read far apart.
  const counts = copies.map((copy) => {
    const parts = gunzipSync(readFileSync(copy))
      .toString()
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    return ['account_entry', 'event'].map(
      (name) => parts.flatMap(({ table, rows }) => (table === name ? rows : [])).length,
    );
  });
  expect(counts[2][0]).toBeGreaterThan(counts[0][0]);
  expect(new Set(counts.map(([entries, events]) => entries - events)).size).toBe(1);
});
