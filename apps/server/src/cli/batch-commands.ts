import { Batches, BatchReports, RUNNING_STATES } from '@carrel/core';
import type { Command } from 'commander';
import { CommandRefusal, demand, print, wholeNumber, withApplication } from './command';
import { countsOf, printable, runBatch } from './run-batch';

const batchNumber = wholeNumber(1, 2 ** 31 - 1);

export function addBatchCommands(program: Command): void {
  const batch = program.command('batch').description('list, undo and resume bulk changes');

  batch
    .command('undo')
    .description('reverse a batch, leaving alone what has changed since')
    .argument('<id>', "the batch's number", batchNumber)
    .option('--dry-run', 'report what would happen, and change nothing')
    .action((id: number, { dryRun }: { dryRun?: boolean }, command: Command) =>
      withApplication(command, async (invocation) => {
        const { app, ctx } = invocation;
        await runBatch(
          invocation,
          demand(await app.get(Batches).undo(ctx, id, { applyWhenReady: !dryRun })),
        );
      }),
    );

  batch
    .command('resume')
    .description('finish a batch whose process was killed; a running server does so by itself')
    .argument('<id>', "the batch's number", batchNumber)
    .action((id: number, _options: object, command: Command) =>
      withApplication(command, async (invocation) => {
        const found = await invocation.app.get(Batches).find(invocation.ctx, id);
        if (!found || !RUNNING_STATES.includes(found.state)) {
          throw new CommandRefusal(`There is no unfinished batch ${id}.`);
        }
        await runBatch(invocation, found);
      }),
    );

  batch
    .command('list')
    .description('show the latest 50 batches')
    .action((_options: object, command: Command) =>
      withApplication(command, async ({ app, ctx, json }) => {
        const { nodes } = await app.get(BatchReports).list(ctx, { limit: 50 });
        const asData = nodes.map(({ id, kind, name, state, counts }) => ({
          batch: String(id),
          kind,
          name,
          state,
          ...counts,
        }));
        const asText = nodes.map(
          (each) => `${each.id}\t${each.state}\t${printable(each.name)}\t${countsOf(each)}\n`,
        );
        await print(json ? [`${JSON.stringify(asData)}\n`] : asText);
      }),
    );
}
