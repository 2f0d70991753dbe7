import { LoanExtension } from '@carrel/circulation';
import { labelOf, type LocalDate, Nightly } from '@carrel/core';
import { type Command, Option } from 'commander';
import { demand, isoDate, print, repeatable, wholeNumber, withApplication } from './command';
import { runBatch } from './run-batch';

interface ExtendOptions {
  library?: string[];
  category?: string[];
  itemType?: string[];
  dueFrom: LocalDate;
  dueTo: LocalDate;
  days?: number;
  to?: LocalDate;
  dryRun?: boolean;
}

export function addCirculationCommands(program: Command): void {
  program
    .command('loans')
    .description('change loans in bulk')
    .command('extend')
    .description('extend the due dates of open loans')
    .option('--library <code>', 'lent by this library; repeatable', repeatable)
    .option('--category <code>', 'to patrons of this category; repeatable', repeatable)
    .option('--item-type <code>', 'of items of this type; repeatable', repeatable)
    .requiredOption('--due-from <date>', 'due on or after this day', isoDate)
    .requiredOption('--due-to <date>', 'due on or before this day', isoDate)
    .addOption(
      new Option('--days <n>', 'add this many days')
        .argParser(wholeNumber(1, 3650))
        .conflicts('to'),
    )
    .option('--to <date>', 'make them all due on this day', isoDate)
    .option('--dry-run', 'report what would happen, and change nothing')
    .action(extendLoans);

  program
    .command('nightly')
    .description("do tonight's work now: expire holds, renew automatically, accrue fines")
    .action((_options: object, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const changed = await app.get(Nightly).run(ctx);
        const lines = Object.entries(changed).map(
          ([task, count]) => `${labelOf(task)}: ${count}\n`,
        );
        await print(json ? [`${JSON.stringify(changed)}\n`] : lines);
      }),
    );
}

function extendLoans(options: ExtendOptions, command: Command): Promise<void> {
  const { library, category, itemType, dryRun, ...dates } = options;
  if (!dates.days && !dates.to) command.error('error: give --days or --to');
  const settings = {
    ...dates,
    libraryCodes: library,
    categoryCodes: category,
    itemTypeCodes: itemType,
  };
  return withApplication(command, async (invocation) => {
    const { app, ctx } = invocation;
    await runBatch(
      invocation,
      demand(await app.get(LoanExtension).start(ctx, settings, { applyWhenReady: !dryRun })),
    );
  });
}
