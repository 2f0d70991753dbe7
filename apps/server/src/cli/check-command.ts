import { brokenInvariants, Database } from '@carrel/core';
import type { Command } from 'commander';
import { INVARIANTS } from '../modules';
import { EXIT, withApplication } from './command';

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description("verify the data's invariants, and change nothing")
    .action((_options, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const problems = await brokenInvariants(app.get(Database), ctx, INVARIANTS);
        const checked = INVARIANTS.length;
        if (problems.length > 0) process.exitCode = EXIT.refused;
        if (json)
          return console.log(JSON.stringify({ ok: problems.length === 0, checked, problems }));
        for (const { rule, subject, count, ids } of problems) {
          const more = count > ids.length ? ` and ${count - ids.length} more` : '';
          console.log(`Broken: ${rule} See ${subject} ${ids.join(', ')}${more}.`);
        }
        console.log(`${checked - problems.length} of ${checked} invariants hold.`);
      }),
    );
}
