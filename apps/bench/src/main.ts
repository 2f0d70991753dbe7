import 'reflect-metadata';
import { acquireServices } from '@carrel/embedded';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchCards } from './cards';
import { benchCirculation } from './circulation';
import { benchKohaMove } from './koha-move';
import { benchLog } from './log';
import { benchNotices } from './notices';
import { benchPatronImport } from './patron-import';
import { benchPatronTools } from './patron-tools';
import { benchProfiles } from './profiles';
import { Report } from './report';

async function main(): Promise<boolean> {
  const { quick, only } = parseArgs({
    options: { quick: { type: 'boolean' }, only: { type: 'string' } },
  }).values;
  const rounds = quick ? 1 : 5;
  const dataDir = mkdtempSync(join(tmpdir(), 'carrel-bench-'));
  const embedded = await acquireServices({
    dataDir,
    database: true,
    redis: true,
    log: console.error,
  });
  const services = { databaseUrl: embedded.databaseUrl ?? '', redisUrl: embedded.redisUrl ?? '' };
  const report = new Report();
  const parts = {
    patrons: () => benchPatronImport(services, report, { rounds, large: !quick }),
    'patron-tools': () => benchPatronTools(services, report, rounds),
    circulation: () => benchCirculation(services, report, rounds),
    cards: () => benchCards(services, report, { rounds, large: !quick }),
    notices: () => benchNotices(services, report, rounds),
    profiles: () => benchProfiles(services, report, rounds),
    koha: () => benchKohaMove(services, report, !quick),
    log: () => benchLog(services, report, rounds),
  };
  try {
    for (const [name, run] of Object.entries(parts)) if (!only || only === name) await run();
  } finally {
    await embedded.release();
    rmSync(dataDir, { recursive: true, force: true });
  }
  console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  return report.print();
}

void main().then((isMet) => (process.exitCode = isMet ? 0 : 1));
