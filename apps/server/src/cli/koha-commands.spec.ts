import { connectionOf } from '@carrel/core';
import {
  aDatabase,
  Client,
  kohaDump,
  runCarrel,
  spawnCarrel,
  startCarrel,
  until,
} from '@carrel/testing';
import { createConnection } from 'mysql2/promise';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

const KOHA = {
  branches: [{ branchcode: 'QUAY' }],
  categories: [{ categorycode: 'AD' }],
  borrowers: [{ borrowernumber: 1, cardnumber: 'C1', branchcode: 'QUAY', categorycode: 'AD' }],
  deletedborrowers: [{ borrowernumber: 2 }],
  reviews: [{ reviewid: 1, borrowernumber: 1, biblionumber: 5 }],
  ...{ biblio: [], items: [], systempreferences: [] },
};

it('leaves nothing when killed, moves a library that was never started, and adds admin later', async () => {
  const settings = await aDatabase();
  const folder = mkdtempSync(join(tmpdir(), 'carrel-koha-'));
  const path = join(folder, 'koha.sql.gz');
  writeFileSync(path, gzipSync(kohaDump(KOHA, '2026-01-01')));
  const db = await createConnection(connectionOf(settings.CARREL_DATABASE_URL));
  const countOf = async (from) => (await db.query(`SELECT COUNT(*) AS n FROM ${from}`))[0][0].n;
  try {
    expect(await runCarrel(settings, ['koha', 'import', 'README.md'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/no database dump/),
    });

    // The move waits for this lock after it has written its patrons.
    await db.query('SET SESSION TRANSACTION ISOLATION LEVEL READ UNCOMMITTED');
    await db.query('START TRANSACTION');
    await db.query('SELECT id FROM report FOR UPDATE');
    const killed = spawnCarrel(settings, ['koha', 'import', path]);
    await until(async () => (await countOf('patron')) > 0);
    killed.process.kill('SIGKILL');
    await killed.ended;
    await db.query('ROLLBACK');
    await until(async () => (await countOf('patron')) === 0);

    const { status, stdout, stderr } = await runCarrel(settings, [
      'koha',
      'import',
      path,
      '--json',
    ]);
    expect([status, stderr]).toEqual([3, expect.stringMatching(/\[#+\] 100%/)]);
    expect(JSON.parse(stdout)).toMatchObject({
      imported: { patrons: 1, deletedPatrons: 1, comments: 0 },
      problems: [{ outcome: 'LEFT_OUT', table: 'reviews', row: '1', column: 'biblionumber' }],
    });

    const server = await startCarrel(settings);
    const asking = Client.asAdmin(server.url).then((admin) => admin.asks('{ viewer { id } }'));
    expect(Number((await asking.finally(server.stop)).id)).toBeGreaterThan(2);
    expect(await countOf('patron_category')).toBe(1);
  } finally {
    await db.end();
    rmSync(folder, { recursive: true });
  }
});
