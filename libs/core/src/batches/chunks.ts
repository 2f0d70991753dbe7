import { giveWay } from '../database/right-of-way';
import type { StoredRow } from './batch-row-store';

const SECRETS_PER_STEP = 40;

/** Works out the next chunk while MySQL is busy with the one in hand. */
export async function* readingAhead<T>(chunks: AsyncIterable<T>): AsyncIterable<T> {
  const iterator = chunks[Symbol.asyncIterator]();
  let next = iterator.next();
  try {
    for (let result = await next; !result.done; result = await next) {
      next = giveWay().then(() => iterator.next());
      // A failure is thrown when the chunk's turn comes, and must not count as unhandled until then.
      next.catch(() => undefined);
      yield result.value;
    }
  } finally {
    await iterator.return?.();
  }
}

/** Preparing a secret takes long, so such rows go in small steps that keep the progress bar moving. */
export function* inSteps(rows: StoredRow[]): Iterable<StoredRow[]> {
  let start = 0;
  let secrets = 0;
  for (const [index, row] of rows.entries()) {
    if (row.secret) secrets++;
    if (secrets < SECRETS_PER_STEP && index < rows.length - 1) continue;
    yield rows.slice(start, index + 1);
    start = index + 1;
    secrets = 0;
  }
}
