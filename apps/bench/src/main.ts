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

async function measured(
  title: string,
  parts: Parts,
  open: () => Promise<Services>,
): Promise<Report> {
  const report = new Report(title);
  const chosen = Object.entries(parts).filter(
    ([name]) => options.only?.split(',').includes(name) ?? true,
  );
  const services = chosen.length > 0 && (await open());
  for (const [, run] of chosen) if (services) await run(services, report);
  return report;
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
    if (options.on !== 'city')
      reports.push(await measured('On the demo library', ON_DEMO, async () => services));
    if (options.on !== 'demo') {
      const parts = options.tenth ? ON_CITY : ON_ALL;
      const tenth = await measured('On a tenth of the city', parts, () => inCity(services, 0.1));
      reports.push(tenth);
      if (!options.tenth) {
        const city = await measured('On the city', ON_CITY, () => inCity(services, 1));
        city.holdTo(tenth, 1.3);
        reports.push(city);
      }
    }
  } finally {
    await embedded.release();
    if (!options.keep) rmSync(dataDir, { recursive: true, force: true });
  }
  console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  return reports.map((report) => report.print()).every(Boolean);
}

void main().then((isMet) => (process.exitCode = isMet ? 0 : 1));
