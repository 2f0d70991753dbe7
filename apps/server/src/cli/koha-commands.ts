import { formatCount } from '@carrel/core';
import { KohaImport, type KohaSource, type MoveReport, ProblemOutcome } from '@carrel/koha-import';
import type { Command } from 'commander';
import { EXIT, print, withApplication } from './command';
import { openInput } from './files';
import { ProgressBar } from './progress-bar';
import { printable } from './run-batch';

interface ImportOptions {
  dryRun?: boolean;
  timeZone?: string;
}

const HEADINGS: Record<ProblemOutcome, string> = {
  LEFT_OUT: 'Left out',
  WILL_NOT_RUN: 'Will not run until edited',
  REPAIRED: 'Repaired',
  KEPT: 'Kept, and worth a look',
};

export function addKohaCommands(program: Command): void {
  program
    .command('koha')
    .description('move from Koha')
    .command('import')
    .description('bring a whole Koha library into this empty one')
    .argument(
      '<source>',
      'a mysqldump file, plain or gzipped, or mysql://user:password@host/database',
    )
    .option(
      '--time-zone <zone>',
      "that of Koha's server (default: the library's, or this machine's)",
    )
    .option('--dry-run', 'give the report, and change nothing')
    .action(
      async (given: string, { dryRun = false, timeZone }: ImportOptions, command: Command) => {
        const source = await sourceOf(given);
        await withApplication(command, async ({ app, ctx, json }) => {
          const bar = new ProgressBar();
          const onProgress = (step: string, share: number): void => bar.draw('Moving', share, step);
          const report = await app
            .get(KohaImport)
            .run(ctx, source, { isDryRun: dryRun, timeZone, onProgress })
            .finally(() => bar.clear());
          if (report.problems.some(({ outcome }) => outcome === ProblemOutcome.LEFT_OUT))
            process.exitCode = EXIT.someRowsFailed;
          const imported = Object.fromEntries(report.counts.map((it) => [it.kind, it.carrel]));
          const text = json
            ? JSON.stringify({ imported, ...report, dryRun })
            : [...linesOf(report, dryRun)].map(printable).join('\n');
          await print([`${text}\n`]);
        });
      },
    );
}

async function sourceOf(given: string): Promise<KohaSource> {
  if (/^\w+:\/\//.test(given)) return { address: given };
  const file = await openInput(given, Infinity);
  const read = (): AsyncIterable<Buffer> => file.createReadStream({ highWaterMark: 1 << 18 });
  return { size: (await file.stat()).size, read };
}

function* linesOf(report: MoveReport, isDryRun: boolean): Iterable<string> {
  for (const [outcome, heading] of Object.entries(HEADINGS)) {
    const problems = report.problems.filter((problem) => problem.outcome === outcome);
    if (problems.length > 0) yield `${heading} (${formatCount(problems.length)}):`;
    for (const { table, row, column, message } of problems)
      yield `  ${[table, row, column].filter(Boolean).join(' ')}: ${message}`;
    if (problems.length > 0) yield '';
  }
  const tables = report.notBrought.map(({ table, rows }) => `${table} (${formatCount(rows)})`);
  if (tables.length > 0) yield* [`Tables that were not brought: ${tables.join(', ')}.`, ''];
  const line = (label: string, koha: string, carrel: string, mark = ''): string =>
    `${label.padEnd(32)}${koha.padStart(12)}${carrel.padStart(12)}${mark}`;
  const compared = (label: string, koha: string, carrel: string): string =>
    line(label, koha, carrel, koha === carrel ? '' : '  differs');
  yield line('', 'Koha', 'Carrel');
  for (const { label, koha, carrel } of report.counts)
    if (koha + carrel > 0) yield compared(label, formatCount(koha), formatCount(carrel));
  yield* [compared('Total balance', report.balance.koha, report.balance.carrel), ''];
  yield* report.notes;
  yield `Times were read in the zone ${report.timeZone}. --time-zone names another.`;
  yield isDryRun ? 'This was a dry run: nothing has changed.' : 'The library has been moved.';
}
