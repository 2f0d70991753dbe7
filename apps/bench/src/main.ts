import 'reflect-metadata';
import { acquireServices } from '@carrel/embedded';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchPatronImport } from './patron-import';
import { Report } from './report';

async function main(): Promise<boolean> {
  const { quick } = parseArgs({ options: { quick: { type: 'boolean' } } }).values;
  const dataDir = mkdtempSync(join(tmpdir(), 'carrel-bench-'));
  const embedded = await acquireServices({
    dataDir,
    database: true,
    redis: true,
    log: console.error,
  });
  const services = { databaseUrl: embedded.databaseUrl ?? '', redisUrl: embedded.redisUrl ?? '' };
  const report = new Report();
  try {
    await benchPatronImport(services, report, { rounds: quick ? 1 : 5, large: !quick });
  } finally {
    await embedded.release();
    rmSync(dataDir, { recursive: true, force: true });
  }
  console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  return report.print();
}

void main().then((isMet) => (process.exitCode = isMet ? 0 : 1));
