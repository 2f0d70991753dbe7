import { csvText } from '@carrel/core';
import {
  EXPORT_COLUMNS,
  FirstAdministrator,
  type ImportSettings,
  PatronExport,
  PatronImport,
  SavedMappings,
  TwoFactorSetup,
} from '@carrel/patrons';
import type { DateOrder } from '@carrel/tabular';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  assignment,
  demand,
  type Invocation,
  jsonArray,
  print,
  repeatable,
  wholeNumber,
  withApplication,
} from './command';
import { openInput, openOutput, withUpload } from './files';
import { addPatronToolCommands } from './patron-tool-commands';
import { runBatch } from './run-batch';

interface ImportOptions extends ImportSettings {
  default?: ImportSettings['defaults'];
  dateFormat?: string;
  attributes: 'included' | 'all';
  renew?: boolean;
  mapping?: string;
  rejects?: string;
  dryRun?: boolean;
}

export function addPatronCommands(program: Command): void {
  const patrons = program
    .command('patrons')
    .description('import, export, modify and delete patrons');

  patrons
    .command('import')
    .description('add and update patrons from a CSV or .xlsx file')
    .argument('<file>')
    .option(
      '--match <field>',
      'cardnumber, userid, or the code of a unique attribute',
      'cardnumber',
    )
    .option('--overwrite', 'change the patrons that rows match, rather than skip them')
    .option(
      '--default <field=value>',
      'fill blank cells and absent columns; repeatable',
      assignment,
    )
    .option('--mapping <name>', 'use a column mapping saved in the console')
    .option('--encoding <e>', 'correct the detected encoding')
    .option('--delimiter <c>', 'correct the detected delimiter; "tab" for tabs', (text) =>
      /^(tab|\\t)$/i.test(text) ? '\t' : text,
    )
    .option('--header-line <n>', 'correct the detected line of the header', wholeNumber(1, 1000))
    .option('--sheet <name>', "choose a workbook's sheet")
    .option(
      '--date-format <f>',
      'us (month first), or metric or dmydot (day first)',
      checkDateFormat,
    )
    .option('--keep-on-blank', 'let a blank cell keep the old value, rather than clear it')
    .addOption(
      new Option('--attributes <mode>', "which of a patron's attributes a row replaces")
        .choices(['included', 'all'])
        .default('included'),
    )
    .option(
      '--preserve <field>',
      'never change this field on existing patrons; repeatable',
      repeatable,
    )
    .option('--renew', 'renew the patrons that rows match, counting from today')
    .option('--overwrite-passwords', "let the file replace existing patrons' passwords")
    .option('--import-permissions', 'let the flags column set permissions')
    .option(
      '--rejects <out>',
      'write the failed rows, with reasons, to a file that can be imported again',
    )
    .option('--dry-run', 'report what would happen, and change nothing')
    .action(importPatrons);

  patrons
    .command('export')
    .description("print every patron in the import's columns, as CSV unless --json is given")
    .action((_options: object, command: Command) => withApplication(command, exportPatrons));

  addPatronToolCommands(patrons);

  patrons
    .command('reset-two-factor')
    .description("turn off someone's two-factor sign-in, and sign them out")
    .argument('<username>')
    .action((username: string, _options: object, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        demand(await app.get(TwoFactorSetup).resetByUsername(ctx, username));
        const said = `Two-factor sign-in is off for ${username}.`;
        await print([`${json ? JSON.stringify({ username }) : said}\n`]);
      }),
    );

  patrons
    .command('reset-password')
    .description('give someone a new, generated password, and print it')
    .argument('<username>')
    .action((username: string, _options: object, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const password = demand(await app.get(FirstAdministrator).resetPassword(ctx, username));
        await print([`${json ? JSON.stringify({ password }) : password}\n`]);
      }),
    );
}

async function importPatrons(
  path: string,
  options: ImportOptions,
  command: Command,
): Promise<void> {
  const {
    default: defaults,
    dateFormat,
    attributes,
    renew,
    mapping,
    rejects,
    dryRun,
    ...same
  } = options;
  const file = await openInput(path);
  const rejectsFile = rejects ? await openOutput(rejects, file) : undefined;
  await withApplication(command, async (invocation) => {
    const { app, ctx } = invocation;
    const saved = mapping ? demand(await app.get(SavedMappings).named(ctx, mapping)) : null;
    const settings: ImportSettings = {
      ...same,
      defaults,
      columns: saved?.columns,
      values: saved?.values,
      dateOrder: dateOrderOf(dateFormat ?? 'iso'),
      replaceAllAttributes: attributes === 'all',
      renewExpiry: renew,
    };
    await withUpload(invocation, path, file, async (upload) => {
      const started = await app
        .get(PatronImport)
        .start(ctx, upload.id, settings, { applyWhenReady: !dryRun });
      await runBatch(invocation, demand(started), rejectsFile);
    });
  }).finally(() => rejectsFile?.close());
}

async function exportPatrons({ app, ctx, json }: Invocation): Promise<void> {
  const exporter = app.get(PatronExport);
  async function* asObjects(): AsyncIterable<object[]> {
    for await (const rows of exporter.rows(ctx)) {
      yield rows.map((cells) =>
        Object.fromEntries(EXPORT_COLUMNS.map((name, index) => [name, cells[index]])),
      );
    }
  }
  await print(json ? jsonArray(asObjects()) : csvText(exporter.rowsWithHeader(ctx)));
  if (json) await print(['\n']);
}

/** Takes Koha's names and patterns such as dd/mm/yyyy. Null leaves the order to the file. */
function dateOrderOf(format: string): DateOrder | null | undefined {
  if (/^(us|mdy|mm?\W?dd?\W?yy(yy)?)$/i.test(format)) return 'mdy';
  if (/^(metric|dmydot|dmy|dd?\W?mm?\W?yy(yy)?)$/i.test(format)) return 'dmy';
  return /^(iso|ymd|yyyy\W?mm\W?dd)$/i.test(format) ? null : undefined;
}

function checkDateFormat(format: string): string {
  if (dateOrderOf(format) === undefined)
    throw new InvalidArgumentError('Give us, metric, dmydot or iso.');
  return format;
}
