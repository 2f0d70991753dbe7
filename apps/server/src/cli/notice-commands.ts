import { Clock, formatCount, type LocalDate } from '@carrel/core';
import {
  type ComposedMessage,
  Courier,
  Delivery,
  MembershipNotices,
  MessageCollector,
  OverdueRun,
  Recipients,
  Transport,
} from '@carrel/notices';
import { Argument, type Command } from 'commander';
import { open } from 'node:fs/promises';
import {
  CommandRefusal,
  demand,
  EXIT,
  type Invocation,
  isoDate,
  print,
  wholeNumber,
  withApplication,
} from './command';
import { addNoticePreviewCommand } from './notice-preview-command';

interface Listed {
  cardnumber: string | null;
  level: number | null;
  transport: string;
  subject: string;
  body: string;
  error?: string;
}

export function addNoticeCommands(program: Command): void {
  const notices = program.command('notices').description('preview and send notices');
  addNoticePreviewCommand(notices);
  notices
    .command('overdue')
    .description('queue the overdue notices that the triggers call for, and restrict patrons')
    .option('--date <date>', 'as of this day, even one that is yet to come', isoDate)
    .option('--dry-run', 'report what would be queued, and change nothing')
    .action((options: { date?: LocalDate; dryRun?: boolean }, command: Command) =>
      withApplication(command, (invocation) => runOverdues(invocation, options)),
    );
  notices
    .command('send')
    .description('send the e-mails and text messages that are due, as a running server does')
    .action((_options: object, command: Command) => withApplication(command, sendDue));
  notices
    .command('collect')
    .description('write the letters or calls that wait as one file, and mark them sent')
    .addArgument(new Argument('<transport>').choices(['print', 'phone', 'itiva']))
    .requiredOption('--out <file>', 'HTML for letters, CSV for calls')
    .option('--library <code>', 'only those from this library')
    .option('--again <date>', 'those that were collected on this day, changing nothing', isoDate)
    .action(collect);
  notices
    .command('welcome')
    .description('queue WELCOME for the patrons whom an import added, and who have had none')
    .requiredOption('--batch <id>', 'the import', wholeNumber(1, 2 ** 31))
    .action(({ batch }: { batch: number }, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const count = demand(await app.get(MembershipNotices).welcomeImported(ctx, batch));
        await printCount(json, count);
      }),
    );
}

async function runOverdues(
  invocation: Invocation,
  { date, dryRun }: { date?: LocalDate; dryRun?: boolean },
): Promise<void> {
  const { app, ctx, json } = invocation;
  const messages: Listed[] = [];
  if (date && !dryRun && date > (await app.get(Clock).today(ctx)))
    console.error(
      `${date} is yet to come, and this is a real run: its messages are sent, its levels are used up and its restrictions hold. --dry-run only looks.`,
    );
  const { queued, failed, restricted } = await app.get(OverdueRun).run(ctx, {
    day: date,
    isDryRun: dryRun,
    onMessages: async (part) => void messages.push(...(await listed(invocation, part))),
  });
  const lines = messages.map(
    ({ cardnumber, level, transport, subject, error }) =>
      `${cardnumber}\tlevel ${level}\t${transport}\t${error ?? subject}\n`,
  );
  await print(json ? [`${JSON.stringify({ messages })}\n`] : lines);
  const counts = `${formatCount(queued)}. Failed: ${formatCount(failed)}.`;
  if (dryRun) console.error(`Nothing was changed. Messages: ${counts}`);
  else console.error(`Queued: ${counts} Restricted: ${formatCount(restricted)}.`);
  if (messages.length + restricted === 0)
    console.error(
      'No loan has reached a level with a letter that it has not had. A running server does this run every night.',
    );
  if (failed > 0) process.exitCode = EXIT.someRowsFailed;
}

async function listed({ app, ctx }: Invocation, messages: ComposedMessage[]): Promise<Listed[]> {
  const patrons = await app.get(Recipients).of(
    ctx,
    messages.map(({ patronId }) => patronId),
  );
  return messages.map(({ patronId, level, transport, subject, body, cause }) => ({
    cardnumber: patrons.get(patronId ?? 0)?.cardNumber ?? null,
    level,
    transport: transport.toLowerCase(),
    subject,
    body,
    error: cause ?? undefined,
  }));
}

async function sendDue({ app, ctx, json }: Invocation): Promise<void> {
  const obstacleTo = (transport: Transport): Promise<string | null> =>
    app.get(Courier).obstacleTo(ctx, transport);
  const [noMail, noSms] = [await obstacleTo(Transport.EMAIL), await obstacleTo(Transport.SMS)];
  if (noMail && noSms) throw new CommandRefusal(noMail);
  const mail = await app.get(Delivery).sendDue(Transport.EMAIL);
  const sms = await app.get(Delivery).sendDue(Transport.SMS);
  const [sent, failed] = [mail.sent + sms.sent, mail.failed + sms.failed];
  await print([
    json ? `${JSON.stringify({ sent, failed })}\n` : `Sent: ${sent}\nFailed: ${failed}\n`,
  ]);
  if (failed > 0) process.exitCode = EXIT.someRowsFailed;
}

async function collect(
  way: string,
  { out, library, again }: { out: string; library?: string; again?: LocalDate },
  command: Command,
): Promise<void> {
  // Opened first, so that nothing is marked sent for a file that can't be written. Letters are private.
  const file = await open(out, 'a', 0o600).catch(({ message }: Error) => {
    throw new CommandRefusal(`Can't write ${out}: ${message}`);
  });
  const input = { transport: way.toUpperCase() as Transport, libraryCode: library };
  await withApplication(command, async ({ app, ctx, json }) => {
    const collector = app.get(MessageCollector);
    const { content, count } = demand(
      await (again ? collector.collectedOn(ctx, input, again) : collector.collect(ctx, input)),
    );
    if ((await file.stat()).isFile()) await file.truncate();
    await file.appendFile(content);
    await printCount(json, count);
  }).finally(() => file.close());
}

function printCount(json: boolean, messages: number): Promise<void> {
  return print([json ? `${JSON.stringify({ messages })}\n` : `Messages: ${messages}\n`]);
}
