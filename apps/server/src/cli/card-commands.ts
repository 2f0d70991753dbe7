import type { Command } from 'commander';

export function addCardCommands(program: Command): void {
  program.command('cards').description('print patron cards');
}
