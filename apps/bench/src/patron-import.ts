import { type BatchSummary, makePatrons } from '@carrel/testing/running';
import { BenchLibrary, type Services } from './bench-library';
import type { Report } from './report';

const TERM = 5000;
const CITY = 200_000;
const OVERLAY = { overwrite: true, replaceAllAttributes: true };

const titled = (what: string, rows: number): string =>
  `${what} ${rows.toLocaleString('en')} patrons`;

/** Times each job as the console runs it: upload, preview and apply, over HTTP, on a cold server. */
export async function benchPatronImport(
  services: Services,
  report: Report,
  options: { rounds: number; large: boolean },
): Promise<void> {
  for (let round = 0; round < options.rounds; round++) await oneRound(services, report, TERM);
  if (options.large) await oneRound(services, report, CITY);

  report.noSlowerThan(titled('Undo the overlay of', TERM), titled('Overlay', TERM));
  for (const what of ['Import', 'Overlay']) {
    const term = report.figures(titled(what, TERM));
    report.nearItsFloor(titled(what, TERM));
    if (!options.large) continue;
    const city = report.figures(titled(what, CITY));
    report.atMost(`${titled(what, CITY)}, µs a row`, city.microsPerRow, 1.3 * term.microsPerRow);
    if (!Number.isNaN(city.megabytes))
      report.atMost(`${titled(what, CITY)}, peak MB`, city.megabytes, 500);
  }
}

async function oneRound(services: Services, report: Report, rows: number): Promise<void> {
  const [fresh, changed] = [makePatrons(rows), makePatrons(rows, '--changed')];
  const library = await BenchLibrary.start(services);
  try {
    // The large run's SQL would not fit in memory, and it is held to the small run rather than to a floor.
    const twin = rows === TERM ? await library.twin() : null;
    const timed = async (
      what: string,
      outcome: 'created' | 'updated',
      job: () => Promise<BatchSummary>,
    ): Promise<BatchSummary> => {
      let batch!: BatchSummary;
      const measured = await library.measure(async () => void (batch = await job()));
      if (batch.counts[outcome] !== rows) throw new Error(`${what} gave ${JSON.stringify(batch)}`);
      report.add(titled(what, rows), rows, {
        ...measured,
        floorSeconds: (await twin?.catchUp())?.seconds,
      });
      return batch;
    };
    await timed('Import', 'created', () => library.admin.imports(fresh));
    const overlay = await timed('Overlay', 'updated', () =>
      library.admin.imports(changed, OVERLAY),
    );
    if (rows === TERM)
      await timed('Undo the overlay of', 'updated', () => library.admin.undoes(overlay));
  } finally {
    await library.stop();
  }
}
