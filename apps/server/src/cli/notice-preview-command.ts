import type { Command } from 'commander';

export function addNoticePreviewCommand(_notices: Command): void {}
