import { CatalogExport, CatalogImport, RecordMatching } from '@carrel/catalog';
import { type Command, Option } from 'commander';
import { demand, EXIT, type Invocation, print, wholeNumber, withApplication } from './command';
import { openInput, withUpload } from './files';
import { printable, runBatch } from './run-batch';

const MATCHINGS = {
  standard: RecordMatching.STANDARD,
  'koha-id': RecordMatching.KOHA_ID,
  none: RecordMatching.NONE,
};

interface ImportOptions {
  match: keyof typeof MATCHINGS;
  overwrite?: boolean;
  library?: string;
  itemType?: string;
  dryRun?: boolean;
}

interface ExportOptions {
  format: 'marc' | 'marcxml';
  marc8?: boolean;
  batch?: number;
  record?: number;
}

export function addCatalogCommands(program: Command): void {
  const catalog = program.command('catalog').description('import and export MARC records');
  const id = wholeNumber(1, 2 ** 31 - 1);

  catalog
    .command('import')
    .description("add records from an ISO 2709 or MARCXML file, with items from Koha's field 952")
    .argument('<file>')
    .addOption(
      new Option(
        '--match <rule>',
        'standard is by content, 001 with 003, then ISBN; koha-id tries 999 $c first',
      )
        .choices(Object.keys(MATCHINGS))
        .default('standard'),
    )
    .option('--overwrite', 'replace the records and items that match, rather than leave them')
    .option('--library <code>', 'for items whose library is missing or unknown')
    .option('--item-type <code>', 'for items whose type is missing or unknown')
    .option('--dry-run', 'report what would happen, and change nothing')
    .action(importRecords);

  catalog
    .command('export')
    .description('print records with their items')
    .addOption(
      new Option('--format <format>', 'marc is ISO 2709')
        .choices(['marc', 'marcxml'])
        .makeOptionMandatory(),
    )
    .option('--marc8', 'write ISO 2709 in MARC-8, rather than UTF-8')
    .option('--batch <id>', "only one import's records", id)
    .addOption(new Option('--record <id>', 'only one record').argParser(id).conflicts('batch'))
    .action((options: ExportOptions, command: Command) => {
      if (options.marc8 && options.format !== 'marc')
        command.error('error: --marc8 goes with --format marc');
      return withApplication(command, (invocation) => exportRecords(invocation, options));
    });
}

async function importRecords(
  path: string,
  options: ImportOptions,
  command: Command,
): Promise<void> {
  const settings = {
    match: MATCHINGS[options.match],
    overwrite: options.overwrite,
    defaultLibraryCode: options.library,
    defaultItemTypeCode: options.itemType,
  };
  const file = await openInput(path);
  await withApplication(command, (invocation) =>
    withUpload(invocation, path, file, async (upload) => {
      const { app, ctx } = invocation;
      const started = await app
        .get(CatalogImport)
        .start(ctx, upload.id, settings, { applyWhenReady: !options.dryRun });
      await runBatch(invocation, demand(started));
    }),
  );
}

async function exportRecords({ app, ctx }: Invocation, options: ExportOptions): Promise<void> {
  const exporter = app.get(CatalogExport);
  const records = await exporter.select(ctx, { batchId: options.batch, recordId: options.record });
  await print(
    exporter.file(records, options.marc8 ? 'marc8' : options.format, ({ id, title, message }) => {
      console.error(printable(`Record ${id} (${title}) is left out. ${message}`));
      process.exitCode = EXIT.someRowsFailed;
    }),
  );
}
