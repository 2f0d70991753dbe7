import { CalendarImport, Closures } from '@carrel/calendar';
import type { LocalDate } from '@carrel/core';
import type { Command } from 'commander';
import { demand, isoDate, print, withApplication } from './command';
import { openInput, withUpload } from './files';
import { runBatch } from './run-batch';

interface ImportOptions {
  library: string;
  includeTimed?: boolean;
  dryRun?: boolean;
}

export function addCalendarCommands(program: Command): void {
  const calendar = program
    .command('calendar')
    .description("import and list a library's closed days");

  calendar
    .command('import')
    .description('close the days of the events in an iCalendar file')
    .argument('<file>')
    .requiredOption('--library <code>', 'the library that is closed')
    .option('--include-timed', 'let an event that takes part of a day close all of it')
    .option('--dry-run', 'report what would happen, and change nothing')
    .action(
      async (path: string, { library, includeTimed, dryRun }: ImportOptions, command: Command) => {
        const file = await openInput(path);
        await withApplication(command, (invocation) =>
          withUpload(invocation, path, file, async (upload) => {
            const settings = { libraryCode: library, includeTimed };
            const started = await invocation.app
              .get(CalendarImport)
              .start(invocation.ctx, upload.id, settings, { applyWhenReady: !dryRun });
            await runBatch(invocation, demand(started));
          }),
        );
      },
    );

  calendar
    .command('closed')
    .description('print the days on which a library is closed')
    .requiredOption('--library <code>', 'which library')
    .requiredOption('--from <date>', 'the first day', isoDate)
    .requiredOption('--to <date>', 'the last day', isoDate)
    .action(
      (
        { library, from, to }: { library: string; from: LocalDate; to: LocalDate },
        command: Command,
      ) =>
        withApplication(command, async ({ app, ctx, json }) => {
          const days = demand(await app.get(Closures).markedDays(ctx, library, from, to));
          const dates = days.filter(({ isOpen }) => !isOpen).map(({ date }) => date);
          await print(json ? [`${JSON.stringify(dates)}\n`] : dates.map((date) => `${date}\n`));
        }),
    );
}
