import { describeProblem, NoticePreviews, Transport } from '@carrel/notices';
import { readText, TableError } from '@carrel/tabular';
import type { Command } from 'commander';
import { CommandRefusal, demand, print, withApplication } from './command';
import { openInput } from './files';

interface PreviewOptions {
  template: string;
  code: string;
  module?: string;
  html?: boolean;
  handlebars?: boolean;
  cardnumber?: string;
  barcode?: string;
  encoding?: string;
}

const MAX_FILE_BYTES = 1024 * 1024;
// eslint-disable-next-line no-control-regex -- no text has these
const NOT_TEXT = /^(%PDF-|\{\\rtf|PK\x03\x04)|\0/;

async function readTemplate({ template: path, encoding }: PreviewOptions): Promise<string> {
  const file = await openInput(path);
  try {
    if ((await file.stat()).size > MAX_FILE_BYTES)
      throw new CommandRefusal('A template file can have at most 1 MB.');
    const { text, warning } = await readText(await file.readFile(), encoding);
    if (NOT_TEXT.test(text))
      throw new CommandRefusal(`${path} is not plain text. Save the template as a text file.`);
    if (!text.trim()) throw new CommandRefusal(`${path} is empty.`);
    if (warning) console.error(`${warning} --encoding names another.`);
    return text;
  } catch (error) {
    throw error instanceof TableError ? new CommandRefusal(error.message) : error;
  } finally {
    await file.close();
  }
}

export function addNoticePreviewCommand(notices: Command): void {
  notices
    .command('preview')
    .description('print what a template in Koha syntax would say, and send nothing')
    .requiredOption('--template <file>', "the message's body")
    .requiredOption(
      '--code <code>',
      'the notice that it is for, such as ODUE, which decides its data',
    )
    .option('--module <module>', "Koha's module, for a code that Carrel does not know")
    .option('--html', 'it is an HTML message')
    .option('--handlebars', 'it is written in Handlebars')
    .option('--cardnumber <number>', 'the patron to show it for (default: one who fits)')
    .option('--barcode <barcode>', 'the item whose loan, hold or transfer to show')
    .option('--encoding <name>', "the file's encoding, if it is guessed wrongly")
    .action(async (options: PreviewOptions, command: Command) => {
      const source = await readTemplate(options);
      await withApplication(command, async ({ app, ctx, json }) => {
        const { body, errors, warnings, basis } = demand(
          await app.get(NoticePreviews).preview(ctx, {
            code: options.code,
            module: options.module,
            transport: Transport.EMAIL,
            syntax: options.handlebars ? 'HANDLEBARS' : 'KOHA',
            isHtml: options.html ?? false,
            subject: '',
            body: source,
            cardNumber: options.cardnumber,
            barcode: options.barcode,
          }),
        );
        if (body === null) throw new CommandRefusal(errors.map(describeProblem).join(' '));
        const said = warnings.map(describeProblem);
        for (const line of [basis, ...said].filter(Boolean)) console.error(line);
        await print([
          json ? `${JSON.stringify({ body, warnings: said })}\n` : body.replace(/\n?$/, '\n'),
        ]);
      });
    });
}
