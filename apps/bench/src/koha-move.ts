import { connectionOf, formatCount } from '@carrel/core';
import { spawnCarrel } from '@carrel/testing/running';
import { createConnection } from 'mysql2/promise';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { peakMegabytesOf, type Services, statementCount } from './bench-library';
import { dumpOf, kohaLibrary } from './koha-library';
import type { Report } from './report';

/** Times `carrel koha import` on a gzipped dump, from the command's start to its end. */
export async function benchKohaMove(
  services: Services,
  report: Report,
  large: boolean,
): Promise<void> {
  const patrons = large ? 100_000 : 10_000;
  const name = `Move a Koha of ${formatCount(patrons)} patrons`;
  const folder = mkdtempSync(join(tmpdir(), 'carrel-bench-koha-'));
  const db = await createConnection(connectionOf(services.databaseUrl));
  try {
    const [library, path] = [kohaLibrary(patrons), join(folder, 'koha.sql.gz')];
    await pipeline(dumpOf(library), createGzip({ level: 1 }), createWriteStream(path));
    await db.query('CREATE DATABASE bench_koha');
    const url = new URL(services.databaseUrl);
    url.pathname = 'bench_koha';
    const settings = { CARREL_DATABASE_URL: url.href, CARREL_REDIS_URL: services.redisUrl };

    const [started, statements] = [performance.now(), await statementCount(db)];
    const command = spawnCarrel(settings, ['koha', 'import', path, '--json']);
    command.process.stderr?.on('data', (text) => process.stderr.write(text));
    let peakMegabytes: number | null = null;
    const watch = setInterval(
      () => (peakMegabytes = peakMegabytesOf(command.process) ?? peakMegabytes),
      200,
    );
    const { status, stdout } = await command.ended.finally(() => clearInterval(watch));
    const seconds = (performance.now() - started) / 1000;

    const { imported, balance, problems } = JSON.parse(stdout);
    const isWhole =
      imported?.items === library['items'][0] &&
      imported.pastCheckouts === library['old_issues'][0];
    if (status !== 0 || !isWhole || balance.koha !== balance.carrel || problems.length > 0)
      throw new Error(`The move went wrong: ${stdout.slice(0, 3000)}`);
    const rows = Object.values(library).reduce((sum, [count]) => sum + count, 0);
    report.add(name, rows, {
      seconds,
      peakMegabytes,
      statements: (await statementCount(db)) - statements,
    });
    report.atMost(`${name}, in minutes`, seconds / 60, 10);
    if (peakMegabytes) report.atMost(`${name}, in MB`, peakMegabytes, 1000);
  } finally {
    await db.query('DROP DATABASE IF EXISTS bench_koha');
    await db.end();
    rmSync(folder, { recursive: true });
  }
}
