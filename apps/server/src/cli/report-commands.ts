import {
  type Cell,
  parseReport,
  ReportAccount,
  ReportRunner,
  resultFile,
  type ResultFormat,
} from '@carrel/reports';
import { type Command, Option } from 'commander';
import { demand, jsonArray, print, repeatable, withApplication } from './command';
import { readTextFile } from './files';

interface RunOptions {
  sql: string;
  param?: string[];
  format: ResultFormat;
  encoding?: string;
}

export function addReportCommands(program: Command): void {
  const report = program.command('report').description('run SQL reports');

  report
    .command('run')
    .description('print the result of the SQL in a file')
    .requiredOption('--sql <file>', "one SELECT, which may hold Koha's <<prompts>>")
    .option(
      '--param <value>',
      'the answer to the next prompt; a list has one value to a line',
      repeatable,
    )
    .option('--encoding <name>', "the file's encoding, if it is guessed wrongly")
    .addOption(
      new Option('--format <format>', 'without --json').choices(['csv', 'xlsx']).default('csv'),
    )
    .action(async ({ sql: path, param = [], format, encoding }: RunOptions, command: Command) => {
      const sql = await readTextFile(path, encoding);
      const { buildsMarkup } = demand(parseReport(sql));
      await withApplication(command, async ({ app, ctx, json }) => {
        // Gathered first, so that a report that fails halfway prints none of its rows.
        const parts: Cell[][][] = [];
        const { columns } = demand(
          await app.get(ReportRunner).run(ctx, sql, param, (rows) => parts.push(rows)),
        );
        await print(
          json
            ? asJson(
                columns.map(({ name }) => name),
                parts,
              )
            : resultFile({ columns, buildsMarkup }, parts, format),
        );
      });
    });

  report
    .command('grants')
    .description('print the SQL that lets an account read the views, and nothing else')
    .argument('<account>', "such as \"'carrel_reports'@'%'\"")
    .action((account: string, _options: object, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const grants = await app.get(ReportAccount).grantsFor(ctx, account);
        await print(json ? [`${JSON.stringify(grants)}\n`] : grants.map((grant) => `${grant};\n`));
      }),
    );
}

async function* asJson(columns: string[], parts: Cell[][][]): AsyncIterable<string> {
  yield `{"columns":${JSON.stringify(columns)},"rows":`;
  yield* jsonArray(parts);
  yield '}\n';
}
