import {
  AuditLog,
  backUp,
  BACKUP_EXTENSION,
  BACKUP_RESTORED,
  BACKUPS_LOG,
  Channel,
  type Config,
  Database,
  formatCount,
  migrationNamesOf,
  Outbox,
  RequestContext,
  restore,
  stampOf,
  type VerifiedBackup,
  verifyBackup,
} from '@carrel/core';
import type { Command } from 'commander';
import { mkdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { createApplication } from '../application';
import { MODULES } from '../modules';
import { withConfig } from '../settings';
import { CommandRefusal } from './command';

interface RestoreOptions {
  dryRun?: boolean;
  safetyCopy: boolean;
}

export function addBackupCommands(program: Command): void {
  program
    .command('backup')
    .description('copy the whole library, as it is at one moment, into a file')
    .argument('<file>', 'the file to write or replace')
    .action(backUpTo);
  program
    .command('restore')
    .description('replace the whole library with a backup')
    .argument('<file>', 'a file that `carrel backup` made')
    .option('--dry-run', 'verify the file, and change nothing')
    .option('--no-safety-copy', 'do not first back up the library that is replaced')
    .action(restoreFrom);
}

function report(command: Command, facts: object, ...lines: string[]): void {
  console.log(command.optsWithGlobals()['json'] ? JSON.stringify(facts) : lines.join('\n'));
}

/** It starts no application, so a new release can back a library up before it upgrades it. */
async function backUpTo(file: string, _options: object, command: Command): Promise<void> {
  if ((await stat(file).catch(() => null))?.isFile() === false)
    throw new CommandRefusal(`Can't write ${file}: it is not an ordinary file.`);
  await withConfig(false, async ({ databaseUrl, now }) => {
    const made = await backUp(databaseUrl, file, now());
    report(command, { file, ...made }, `Backed up ${formatCount(made.rows)} rows to ${file}.`);
  });
}

async function restoreFrom(file: string, options: RestoreOptions, command: Command): Promise<void> {
  const backup = await verifyBackup(file, migrationNamesOf(MODULES));
  const { madeAt, rows } = backup;
  const facts = { file, madeAt, rows, dryRun: Boolean(options.dryRun) };
  const what = `${formatCount(rows)} rows, as they were at ${madeAt}`;
  if (options.dryRun) return report(command, facts, `${file} is whole. It holds ${what}.`);

  await withConfig(false, async (config) => {
    let safetyCopy: string | null = null;
    await restore(config.databaseUrl, backup, async () => {
      if (options.safetyCopy) safetyCopy = await takeSafetyCopy(config);
    });
    await upgradeAndLog(config, backup);
    report(command, { ...facts, safetyCopy }, `Restored ${what}. Everyone has to sign in again.`);
  });
}

async function takeSafetyCopy({ databaseUrl, backupDir, now }: Config): Promise<string> {
  const path = join(backupDir ?? '.', `before-restore-${stampOf(now())}${BACKUP_EXTENSION}`);
  try {
    await mkdir(backupDir ?? '.', { recursive: true, mode: 0o700 });
    await backUp(databaseUrl, path, now());
  } catch (error) {
    throw new CommandRefusal(
      `The present library could not be backed up first (${(error as Error).message}) Add --no-safety-copy to replace it all the same.`,
    );
  }
  console.error(`The library that is being replaced has been saved as ${path}`);
  return path;
}

async function upgradeAndLog(config: Config, { path, madeAt }: VerifiedBackup): Promise<void> {
  const app = await createApplication(config);
  const entry = {
    action: 'RESTORE',
    subjectType: 'backup',
    subjectId: basename(path).slice(0, 120),
  };
  await app
    .get(Database)
    .transaction(RequestContext.unrestricted(Channel.COMMAND), async (tx) => {
      await app
        .get(AuditLog)
        .record(tx, BACKUPS_LOG, [{ ...entry, changes: { madeAt: [null, madeAt] } }]);
      await app.get(Outbox).add(tx, BACKUP_RESTORED, {});
    })
    .finally(() => app.close());
}
