import { Clock, type LocalDate } from '@carrel/core';
import { ApiTokens, tokenStateOf } from '@carrel/integrations';
import type { Command } from 'commander';
import { demand, isoDate, repeatable, wholeNumber, withApplication } from './command';

interface CreateOptions {
  name: string;
  permission?: string[];
  library?: string[];
  expires?: LocalDate;
}

export function addTokenCommands(program: Command): void {
  const tokens = program.command('token').description('API tokens for other systems');

  tokens
    .command('create')
    .description('make a token, and print it this once')
    .requiredOption('--name <name>', 'whose it is, as the log will name it')
    .option('--permission <name>', 'what it may do; give it once for each', repeatable)
    .option(
      '--library <code>',
      "limit it to a library's patrons; give it once for each",
      repeatable,
    )
    .option('--expires <date>', 'the last day on which it works', isoDate)
    .action(({ name, permission, library, expires }: CreateOptions, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const terms = { name, permissions: permission, libraryCodes: library, expiresOn: expires };
        const { token, secret } = demand(await app.get(ApiTokens).create(ctx, terms));
        console.log(json ? JSON.stringify({ token: secret, id: String(token.id) }) : secret);
      }),
    );

  tokens
    .command('list')
    .description('list the tokens, past and present')
    .action((_options, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const today = await app.get(Clock).today(ctx);
        const listed = (await app.get(ApiTokens).all(ctx)).map((token) => ({
          ...token,
          id: String(token.id),
          state: tokenStateOf(token, today),
        }));
        if (json) return console.log(JSON.stringify(listed));
        for (const { id, state, name, permissions } of listed)
          console.log([id, state.toLowerCase(), name, permissions.join(' ')].join('\t'));
      }),
    );

  tokens
    .command('revoke')
    .description('end a token at once and for good')
    .argument('<id>', 'its number in the list', wholeNumber(1, 2 ** 31))
    .action((id: number, _options, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const { name } = demand(await app.get(ApiTokens).revoke(ctx, id));
        console.log(json ? JSON.stringify({ id: String(id) }) : `The token of ${name} is revoked.`);
      }),
    );
}
