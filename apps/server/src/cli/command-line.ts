import { ApiError, BackupError, isOutage, StartupError } from '@carrel/core';
import { EmbeddedError } from '@carrel/embedded';
import { Command, CommanderError } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../settings';
import { addBackupCommands } from './backup-commands';
import { addBatchCommands } from './batch-commands';
import { addCatalogCommands } from './catalog-commands';
import { addCalendarCommands } from './calendar-commands';
import { addCardCommands } from './card-commands';
import { addCheckCommand } from './check-command';
import { addCirculationCommands } from './circulation-commands';
import { CommandRefusal, EXIT } from './command';
import { addKohaCommands } from './koha-commands';
import { addNoticeCommands } from './notice-commands';
import { addPatronCommands } from './patron-commands';
import { addReportCommands } from './report-commands';
import { addSchemaCommand } from './schema-command';
import { addStartCommand } from './start-command';
import { addTokenCommands } from './token-commands';

const DATABASE_LOST =
  "Can't reach the database any more. Whatever was under way may be unfinished.";

/** Runs the `carrel` command, and gives its exit status. */
export async function runCommandLine(argv: string[]): Promise<number> {
  const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'));
  const program = new Command('carrel')
    .description('A library system in which every bulk change is previewed and can be undone.')
    .version(version)
    .option('--json', 'print the result as one JSON value')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see how to call it.')
    .exitOverride();
  for (const add of [
    addStartCommand,
    addPatronCommands,
    addCatalogCommands,
    addCalendarCommands,
    addCirculationCommands,
    addNoticeCommands,
    addCardCommands,
    addReportCommands,
    addKohaCommands,
    addBatchCommands,
    addTokenCommands,
    addBackupCommands,
    addCheckCommand,
    addSchemaCommand,
  ])
    add(program);
  try {
    await program.parseAsync(argv);
    return Number(process.exitCode ?? EXIT.done);
  } catch (thrown) {
    const error = isOutage(thrown) ? new StartupError(DATABASE_LOST) : thrown;
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall;
    const isExplained = [StartupError, EmbeddedError, CommandRefusal, BackupError, ApiError].some(
      (kind) => error instanceof kind,
    );
    const { message, stack } = error as Error;
    console.error(`carrel: ${isExplained ? message : stack}`);
    if (program.opts()['json']) console.log(JSON.stringify({ error: message }));
    return EXIT.refused;
  }
}
