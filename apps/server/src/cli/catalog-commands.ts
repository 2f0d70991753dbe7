import { CatalogExport, CatalogImport, type ExportFormat, RecordMatching } from '@carrel/catalog';
import { ApiError } from '@carrel/core';
import { CsvProfiles, CsvProfileUsage, MarcExports } from '@carrel/reports';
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
  format?: 'marc' | 'marcxml';
  profile?: string;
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
        .conflicts('profile'),
    )
    .option('--profile <name>', 'write CSV through this MARC profile')
    .option('--marc8', 'write ISO 2709 in MARC-8, rather than UTF-8')
    .option('--batch <id>', "only one import's records", id)
    .addOption(new Option('--record <id>', 'only one record').argParser(id).conflicts('batch'))
    .action((options: ExportOptions, command: Command) => {
      const { format, profile, marc8 } = options;
      if (marc8 && format !== 'marc') command.error('error: --marc8 goes with --format marc');
      if (profile !== undefined)
        return withApplication(command, (invocation) => exportCsv(invocation, profile, options));
      if (!format) return command.error('error: give --format or --profile');
      return withApplication(command, (invocation) =>
        exportRecords(invocation, marc8 ? 'marc8' : format, options),
      );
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

async function exportCsv(
  { app, ctx }: Invocation,
  name: string,
  options: ExportOptions,
): Promise<void> {
  const profiles = app.get(CsvProfiles);
  const profile = await profiles.find(ctx, { name, usage: CsvProfileUsage.RECORDS });
  if (!profile) {
    const names = (await profiles.usedFor(ctx, CsvProfileUsage.RECORDS)).map((it) => it.name);
    const known = names.length > 0 ? `There are: ${names.join(', ')}.` : 'There are none yet.';
    throw new ApiError('NOT_FOUND', printable(`No MARC profile is called "${name}". ${known}`));
  }
  const scope = { batchId: options.batch, recordId: options.record };
  const records = await app.get(CatalogExport).select(ctx, scope);
  await print(
    app.get(MarcExports).file(ctx, profile, records, {
      onFailure: (message, row) => {
        console.error(printable(`Row ${row}. ${message}`));
        process.exitCode = EXIT.someRowsFailed;
      },
    }),
  );
}

async function exportRecords(
  { app, ctx }: Invocation,
  format: ExportFormat,
  options: ExportOptions,
): Promise<void> {
  const exporter = app.get(CatalogExport);
  const records = await exporter.select(ctx, { batchId: options.batch, recordId: options.record });
  await print(
    exporter.file(records, format, ({ id, title, message }) => {
      console.error(printable(`Record ${id} (${title}) is left out. ${message}`));
      process.exitCode = EXIT.someRowsFailed;
    }),
  );
}
