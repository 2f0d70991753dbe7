import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';

// Long enough for a scan at the desk. A request that takes longer may be waiting for the batch's locks.
const RIGHT_OF_WAY_MS = 60;

// Kept for the process, since what is shared is its one thread.
const requestsInHand = new Set<Promise<unknown>>();

/** Lets a request go before this process's batches, until it is answered or has had its time. */
export function claimRightOfWay(answered: Promise<unknown>, ms = RIGHT_OF_WAY_MS): void {
  const claim = Promise.race([answered, pause(ms, null, { ref: false })]);
  requestsInHand.add(claim);
  void claim.then(() => requestsInHand.delete(claim));
}

/**
 * A batch works for some tens of milliseconds at a stretch, and a scan would wait that long at each
 * of its twenty statements. So before a stretch, the batch waits for the requests that are in hand.
 */
export async function giveWay(): Promise<void> {
  // A request that has just arrived is seen only at the event loop's next turn.
  await nextTurn();
  await Promise.all(requestsInHand);
}

/** A statement's result, which a batch gets only after giving way. */
export async function givingWay<T>(
  { batchId }: { batchId: number | null },
  statement: Promise<T>,
): Promise<T> {
  const result = await statement;
  if (batchId !== null) await giveWay();
  return result;
}
