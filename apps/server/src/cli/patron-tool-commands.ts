import { HistoryAnonymisation } from '@carrel/circulation';
import type { Batch, LocalDate, Result, StartOptions } from '@carrel/core';
import {
  AttributeAction,
  type ColumnChange,
  type DeletionCriteria,
  ModificationReader,
  PatronCodeKind,
  PatronDeletion,
  PatronErasure,
  PatronModification,
  type PatronSelection,
  PhotoUpload,
} from '@carrel/patrons';
import { type Command, Option } from 'commander';
import {
  assignment,
  demand,
  type Invocation,
  isoDate,
  repeatable,
  withApplication,
} from './command';
import { openInput, withUpload } from './files';
import { runBatch } from './run-batch';

interface Choosing {
  cardnumbers?: string;
  borrowernumbers?: string;
}

type Modifying = Choosing &
  Partial<Record<'set' | 'add' | 'remove', ColumnChange[]>> & { clear?: string[] };
type Deleting = Choosing & DeletionCriteria & { category?: string[]; library?: string[] };
type Start = (
  invocation: Invocation,
  options: StartOptions,
  uploadId: number | null,
) => Promise<Result<Batch>>;

const DRY_RUN = ['--dry-run', 'report what would happen, and change nothing'] as const;
const CONFIRM = ['--yes', "confirm, since it can't be undone"] as const;

export function addPatronToolCommands(patrons: Command): void {
  choosingPatrons(patrons.command('modify').description('set or clear fields of many patrons'))
    .option(
      '--set <field=value>',
      "a column of the import, or an attribute's code; repeatable",
      assignment,
    )
    .option(
      '--clear <field>',
      'empty a field, or with debarred lift all restrictions; repeatable',
      repeatable,
    )
    .option('--add <attribute=value>', 'add a value to an attribute; repeatable', assignment)
    .option(
      '--remove <attribute=value>',
      'remove a value from an attribute; repeatable',
      assignment,
    )
    .option(...DRY_RUN)
    .action(modifyPatrons);

  choosingPatrons(
    patrons.command('delete').description('move the patrons who meet every condition to the bin'),
  )
    .option('--not-borrowed-since <date>', 'with no loan on or after this day', isoDate)
    .option('--expires-before <date>', 'with an expiry date before this day', isoDate)
    .option('--category <code>', 'in this category; repeatable', repeatable)
    .option('--library <code>', 'at home in this library; repeatable', repeatable)
    .option(...DRY_RUN)
    .action(deletePatrons);

  patrons
    .command('erase')
    .description('erase patrons in the bin for good')
    .requiredOption('--deleted-before <date>', 'those deleted before this day', isoDate)
    .option(...CONFIRM)
    .option(...DRY_RUN)
    .action(({ deletedBefore }: { deletedBefore: LocalDate }, command: Command) =>
      runTool(confirmed(command), undefined, ({ app, ctx }, start) =>
        app.get(PatronErasure).start(ctx, { deletedBefore }, start),
      ),
    );

  patrons
    .command('anonymise')
    .alias('anonymize')
    .description('cut patrons loose from their past loans and holds')
    .requiredOption('--before <date>', 'those that ended before this day', isoDate)
    .option(...CONFIRM)
    .option(...DRY_RUN)
    .action(({ before }: { before: LocalDate }, command: Command) =>
      runTool(confirmed(command), undefined, ({ app, ctx }, start) =>
        app.get(HistoryAnonymisation).start(ctx, before, start),
      ),
    );

  patrons
    .command('photos')
    .description('give patrons photos from a zip, or from one picture')
    .argument('<zip>')
    .option('--cardnumber <n>', "whose a single picture is, if the file's name does not say")
    .option(...DRY_RUN)
    .action((path: string, { cardnumber }: { cardnumber?: string }, command: Command) =>
      runTool(command, path, ({ app, ctx }, start, uploadId) =>
        app.get(PhotoUpload).start(ctx, uploadId ?? 0, { cardNumber: cardnumber }, start),
      ),
    );
}

function choosingPatrons(command: Command): Command {
  return command
    .option('--cardnumbers <file>', 'a file with one card number to a line')
    .addOption(
      new Option('--borrowernumbers <file>', 'a file of patron numbers instead').conflicts(
        'cardnumbers',
      ),
    );
}

function modifyPatrons(options: Modifying, command: Command): Promise<void> {
  const { set = [], clear = [], add = [], remove = [] } = options;
  const changes = [
    ...clear.map((target) => ({ target, value: '' })),
    ...set,
    ...remove.map((change) => ({ ...change, action: AttributeAction.REMOVE })),
    ...add.map((change) => ({ ...change, action: AttributeAction.ADD })),
  ];
  if (!fileOf(options)) command.error('error: give --cardnumbers or --borrowernumbers.');
  if (changes.length === 0)
    command.error('error: give at least one --set, --clear, --add or --remove.');
  return runTool(command, fileOf(options), async ({ app, ctx }, start, uploadId) => {
    const modification = demand(await app.get(ModificationReader).read(ctx, changes));
    return app
      .get(PatronModification)
      .start(ctx, selectionOf(options, uploadId), modification, start);
  });
}

function deletePatrons(options: Deleting, command: Command): Promise<void> {
  const {
    notBorrowedSince,
    expiresBefore,
    category: categoryCodes,
    library: libraryCodes,
  } = options;
  const conditions = { notBorrowedSince, expiresBefore, categoryCodes, libraryCodes };
  if (!fileOf(options) && !Object.values(conditions).some(Boolean))
    command.error('error: give --cardnumbers, or another condition.');
  return runTool(command, fileOf(options), ({ app, ctx }, start, uploadId) => {
    const selection = uploadId ? selectionOf(options, uploadId) : null;
    return app.get(PatronDeletion).start(ctx, { ...conditions, selection }, start);
  });
}

function fileOf({ cardnumbers, borrowernumbers }: Choosing): string | undefined {
  return cardnumbers ?? borrowernumbers;
}

function selectionOf({ cardnumbers }: Choosing, uploadId: number | null): PatronSelection {
  return {
    uploadId: String(uploadId),
    codeKind: cardnumbers ? PatronCodeKind.CARD_NUMBER : PatronCodeKind.PATRON_ID,
  };
}

function confirmed(command: Command): Command {
  const { yes, dryRun } = command.opts();
  if (!yes && !dryRun)
    command.error("error: this can't be undone. Look at it with --dry-run, then give --yes.");
  return command;
}

async function runTool(command: Command, path: string | undefined, start: Start): Promise<void> {
  const file = path === undefined ? null : await openInput(path);
  await withApplication(command, (invocation) => {
    const run = async (uploadId: number | null): Promise<void> =>
      runBatch(
        invocation,
        demand(await start(invocation, { applyWhenReady: !command.opts()['dryRun'] }, uploadId)),
      );
    return file && path ? withUpload(invocation, path, file, ({ id }) => run(id)) : run(null);
  });
}
