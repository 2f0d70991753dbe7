import { existsSync, openSync, readFileSync, renameSync } from 'node:fs';

/** Opens an empty log. That of the run before is kept beside it, and older ones are dropped. */
export function beginLog(path: string): number {
  if (existsSync(path)) renameSync(path, `${path}.old`);
  return openSync(path, 'a', 0o600);
}

/** The first error is the cause, and the later ones follow from it. */
export function reasonInLog(path: string): string {
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  const line = lines.find((text) => /\bERROR\b/.test(text)) ?? lines.at(-1);
  return line?.replace(/^.*(\[ERROR\]| # )/, '').trim() || 'it gave no reason';
}
