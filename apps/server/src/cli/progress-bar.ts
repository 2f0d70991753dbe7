import { type Batch, BatchState, formatCount } from '@carrel/core';

const WIDTH = 30;

/** Progress on standard error: redrawn on a terminal, a few lines in a log. */
export class ProgressBar {
  private last = '';

  show({ state, doneRows, totalRows }: Batch): void {
    if (state !== BatchState.PREVIEWING && state !== BatchState.APPLYING) return;
    const phase = state === BatchState.PREVIEWING ? 'Checking' : 'Applying';
    const share = totalRows ? doneRows / totalRows : 0;
    const rows =
      totalRows === null ? 'reading' : `${formatCount(doneRows)} of ${formatCount(totalRows)} rows`;
    this.draw(phase, share, rows);
  }

  draw(phase: string, share: number, detail: string): void {
    const bar = '#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH, '-');
    const line = `${phase} [${bar}] ${String(Math.floor(share * 100)).padStart(3)}% ${detail}`;
    const step = process.stderr.isTTY ? line : `${phase} ${Math.floor(share * 4)}`;
    if (step === this.last) return;
    this.last = step;
    process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${line}` : `${line}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY && this.last) process.stderr.write('\r\x1b[K');
  }
}
