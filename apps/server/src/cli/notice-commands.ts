import type { Command } from 'commander';
import { addNoticePreviewCommand } from './notice-preview-command';

export function addNoticeCommands(program: Command): void {
  addNoticePreviewCommand(program.command('notices').description('preview and send notices'));
}
