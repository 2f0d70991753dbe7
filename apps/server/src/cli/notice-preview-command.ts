import { describeProblem, NoticePreviews, Transport } from '@carrel/notices';
import type { Command } from 'commander';
import { CommandRefusal, demand, print, withApplication } from './command';
import { readTextFile } from './files';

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
      const source = await readTextFile(options.template, options.encoding);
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
