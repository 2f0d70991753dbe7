import { acquireServices } from '@carrel/embedded';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Services } from './bench-library';
import { benchCards } from './cards';
import { benchCirculation, benchRush } from './circulation';
import { inCity } from './city';
import { benchKohaMove } from './koha-move';
import { benchNotices } from './notices';
import { benchPatronImport } from './patron-import';
import { benchPatronTools } from './patron-tools';
import { benchProfiles } from './profiles';
import { benchReads } from './reads';
import { Report } from './report';
import { benchStart } from './starting';

const { values: options } = parseArgs({
  options: {
    quick: { type: 'boolean' },
    tenth: { type: 'boolean' },
    only: { type: 'string' },
    on: { type: 'string' },
    keep: { type: 'string' },
  },
});
const rounds = options.quick ? 1 : 5;

type Parts = Record<string, (services: Services, report: Report) => Promise<void>>;

const isLarge = ({ city }: Services): boolean => !options.quick && !city;

const ON_ALL: Parts = {
  patrons: (services, report) =>
    benchPatronImport(services, report, { rounds, large: isLarge(services) }),
  'patron-tools': (services, report) => benchPatronTools(services, report, rounds),
  circulation: (services, report) => benchCirculation(services, report, rounds),
  cards: (services, report) => benchCards(services, report, { rounds, large: isLarge(services) }),
  notices: (services, report) => benchNotices(services, report, rounds),
  profiles: (services, report) => benchProfiles(services, report, rounds),
};
const ON_DEMO: Parts = {
  ...ON_ALL,
  koha: (services, report) => benchKohaMove(services, report, !options.quick),
};
const ON_CITY: Parts = {
  start: (services, report) => benchStart(services, report, rounds),
  reads: benchReads,
  ...ON_ALL,
  rush: benchRush,
};

const chosen = (parts: Parts): [string, Parts[string]][] =>
  Object.entries(parts).filter(([name]) => options.only?.split(',').includes(name) ?? true);

async function onDemo(services: Services): Promise<Report[]> {
  const report = new Report('On the demo library');
  for (const [, run] of chosen(ON_DEMO)) await run(services, report);
  return [report];
}

/** A part runs on the tenth and then on the whole, so that a drift in the machine's speed hits both. */
async function onCity(services: Services): Promise<Report[]> {
  const parts = chosen(ON_CITY);
  if (parts.length === 0) return [];
  const [ofTenth, ofWhole] = [new Report('On a tenth of the city'), new Report('On the city')];
  const tenth = await inCity(services, 0.1);
  const whole = options.tenth ? null : await inCity(services, 1);
  for (const [name, run] of parts) {
    if (!whole || name in ON_ALL) await run(tenth, ofTenth);
    if (whole) await run(whole, ofWhole);
  }
  ofWhole.holdTo(ofTenth, 1.3);
  return [ofTenth, ofWhole];
}

async function main(): Promise<boolean> {
  const dataDir = options.keep ?? mkdtempSync(join(tmpdir(), 'carrel-bench-'));
  const embedded = await acquireServices({
    dataDir,
    database: true,
    redis: true,
    log: console.error,
  });
  const services = { databaseUrl: embedded.databaseUrl ?? '', redisUrl: embedded.redisUrl ?? '' };
  const reports: Report[] = [];
  try {
    if (options.on !== 'city') reports.push(...(await onDemo(services)));
    if (options.on !== 'demo') reports.push(...(await onCity(services)));
  } finally {
    await embedded.release();
    if (!options.keep) rmSync(dataDir, { recursive: true, force: true });
  }
  console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  return reports.map((report) => report.print()).every(Boolean);
}

void main().then((isMet) => (process.exitCode = isMet ? 0 : 1));
