import type { ByteText } from './file-text';

/**
 * Finds the end of the segment that begins at `start`, or returns null if that takes more text.
 * When `isAll` is set, there is no more to wait for.
 */
export type EndFinder = (text: ByteText, start: number, isAll: boolean) => number | null;

export interface Segment {
  text: ByteText;
  /** It carries on from the last one, which was longer than the limit. */
  isOverflow: boolean;
}

/** Longer than any mark that ends a segment, so that dropping an overflow never cuts one in two. */
const OVERLAP = 1024;

/** Cuts a file into records and what lies between them, and never holds much more than `limit`. */
export async function* readSegments(
  pieces: AsyncIterable<ByteText>,
  findEnd: EndFinder,
  limit: number,
): AsyncGenerator<Segment> {
  const longest = limit + OVERLAP;
  let held = '';
  let isOverflow = false;

  function* cut(atEnd: boolean): Generator<Segment> {
    let start = 0;
    while (start < held.length) {
      const isAll = atEnd || held.length - start > longest;
      const found = findEnd(held, start, isAll);
      if (found === null && !isAll) break;
      const end = found ?? held.length - (atEnd ? 0 : OVERLAP);
      yield { text: held.slice(start, end), isOverflow };
      isOverflow = found === null;
      start = end;
    }
    held = held.slice(start);
  }

  let wanted = 0;
  for await (const piece of pieces) {
    held += piece;
    if (held.length <= wanted) continue;
    yield* cut(false);
    // Waiting for twice as much keeps a long segment from being searched once for every piece.
    wanted = isOverflow ? longest : Math.min(held.length * 2, longest);
  }
  yield* cut(true);
}

/** Runs a global or sticky pattern from a given place. */
export function matchFrom(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
