import {
  type CardExport,
  CardExports,
  CardExportState,
  CardLayouts,
  ExportFiles,
} from '@carrel/card-creator';
import { formatCount, quoted } from '@carrel/core';
import type { Command } from 'commander';
import { type FileHandle, rm, stat } from 'node:fs/promises';
import {
  CommandRefusal,
  demand,
  EXIT,
  type Invocation,
  wholeNumber,
  withApplication,
} from './command';
import { openInput, openOutput, withUpload } from './files';

interface Printing {
  cardnumbers: string;
  stock: string;
  layout: string;
  back?: string;
  start?: number;
  onePerPage?: boolean;
  out: string;
}

export function addCardCommands(program: Command): void {
  program
    .command('cards')
    .description('print patron cards')
    .command('print')
    .description('make a PDF of cards, in the order of the file')
    .requiredOption('--cardnumbers <file>', 'a text, CSV or Excel file of card numbers')
    .requiredOption('--stock <name>', 'a preset such as avery-28371 or cr80, or a card template')
    .requiredOption('--layout <name>', 'a card layout')
    .option('--back <name>', 'a layout for the backs, which follow each page')
    .option('--start <n>', 'the first free place on the first sheet', wholeNumber(1, 2500))
    .option('--one-per-page', 'give each card a page of its own size')
    .requiredOption('--out <file>', 'the PDF to write')
    .action(printCards);
}

async function printCards(options: Printing, command: Command): Promise<void> {
  const input = await openInput(options.cardnumbers);
  const isNew = !(await stat(options.out).catch(() => null));
  const output = await openOutput(options.out, input);
  try {
    await withApplication(command, (invocation) =>
      withUpload(invocation, options.cardnumbers, input, ({ id }) =>
        printUpload(invocation, options, id, output),
      ),
    );
  } finally {
    // An empty file would pass for a PDF until someone opened it.
    if (isNew && (await output.stat()).size === 0) await rm(options.out);
    await output.close();
  }
}

async function printUpload(
  invocation: Invocation,
  options: Printing,
  uploadId: number,
  output: FileHandle,
): Promise<void> {
  const { app, ctx } = invocation;
  const exports = app.get(CardExports);
  const { id } = demand(
    await exports.start(ctx, {
      selection: { uploadId: String(uploadId) },
      stock: options.stock,
      layoutId: await layoutIdOf(invocation, options.layout),
      backLayoutId: options.back && (await layoutIdOf(invocation, options.back)),
      start: options.start,
      onePerPage: options.onePerPage,
    }),
  );
  try {
    const made = await exports.runToEnd(ctx, id);
    if (made?.state !== CardExportState.DONE)
      throw new CommandRefusal('The PDF could not be made.');
    if (made.printed > 0) {
      if ((await output.stat()).isFile()) await output.truncate();
      for await (const piece of app.get(ExportFiles).read(ctx, id)) await output.appendFile(piece);
    }
    await report(invocation, made, options.out);
  } finally {
    await exports.delete(ctx, id);
  }
}

async function layoutIdOf({ app, ctx }: Invocation, name: string): Promise<string> {
  const layouts = app.get(CardLayouts);
  const layout = await layouts.find(ctx, { name });
  if (layout) return String(layout.id);
  const known = (await layouts.all(ctx)).map((each) => each.name).join(', ');
  const advice = known ? `The known ones are ${known}.` : 'Design one under Tools, Patron cards.';
  throw new CommandRefusal(`There is no layout called ${quoted(name)}. ${advice}`);
}

async function report(
  { app, ctx, json }: Invocation,
  made: CardExport,
  path: string,
): Promise<void> {
  const { id, printed, pages, withoutPhoto } = made;
  const problems = await app.get(CardExports).problemsOf(ctx, id);
  for (const { line, cardNumber, message } of problems)
    console.error(`Line ${line}, card ${quoted(cardNumber ?? '')}: ${message}`);
  if (withoutPhoto > 0) console.error(`Printed without a photo: ${formatCount(withoutPhoto)}.`);
  // With no new file, a script must not go on to print the one that an earlier run left.
  if (problems.length > 0) process.exitCode = printed > 0 ? EXIT.someRowsFailed : EXIT.refused;
  const summary =
    printed > 0
      ? `Wrote ${path}. Cards: ${formatCount(printed)}. Pages: ${formatCount(pages)}. Left out: ${formatCount(problems.length)}.`
      : `No card could be printed, so ${path} was not written.`;
  console.log(
    json ? JSON.stringify({ printed, pages, failed: problems.length, problems }) : summary,
  );
}
