import { type Batch, BatchState, DAY, formatCount, MINUTE } from '@carrel/core';
import type { Entry } from '../../files/fenced-folder';

/** What transfer programs call a file until it is whole, and Excel its lock files. */
const UNFINISHED = /\.(tmp|part|partial|filepart|crdownload)$|^~\$/i;
const QUIET_TIME = MINUTE;

/** `*` stands for any text, and case is ignored. No regular expression, which stars could stall. */
export function matchesPattern(name: string, pattern: string): boolean {
  const text = name.toLowerCase();
  const [first, ...rest] = pattern.toLowerCase().split('*');
  const last = rest.pop();
  if (last === undefined) return text === first;
  let position = first.length;
  for (const piece of rest) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.startsWith(first) && text.slice(position).endsWith(last);
}

export function newestMatch(entries: Entry[], pattern: string): Entry | undefined {
  return entries
    .filter(
      ({ name, isFolder }) => !isFolder && !UNFINISHED.test(name) && matchesPattern(name, pattern),
    )
    .sort(
      (a, b) => b.modifiedAt.getTime() - a.modifiedAt.getTime() || b.name.localeCompare(a.name),
    )[0];
}

/** The clock of a file server may be a little ahead. */
export function isFresh(modifiedAt: Date, now: Date): boolean {
  return Math.abs(now.getTime() - modifiedAt.getTime()) < QUIET_TIME;
}

/**
 * Whether an earlier batch has dealt with the same file. One that nobody decided on in time is
 * offered again, and one that a person discarded only when someone asks.
 */
export function settles({ state, createdAt, finishedAt }: Batch, isByHand: boolean): boolean {
  if (state !== BatchState.DISCARDED) return state !== BatchState.REFUSED;
  const hasLapsed = (finishedAt?.getTime() ?? Infinity) - createdAt.getTime() >= DAY;
  return !hasLapsed && !isByHand;
}

export function exceedsShare(changed: number, patrons: number, percent: number): boolean {
  return changed * 100 > patrons * percent;
}

export function countsInWords({ counts }: Batch): string {
  const outcomes = ['created', 'updated', 'unchanged', 'skipped', 'failed'] as const;
  const words = outcomes
    .filter((it) => counts[it] > 0)
    .map((it) => `${formatCount(counts[it])} ${it}`);
  return words.join(', ') || 'no rows';
}
