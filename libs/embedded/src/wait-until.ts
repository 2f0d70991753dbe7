import { setTimeout as sleep } from 'node:timers/promises';
import { EmbeddedError } from './embedded-error';

/** Long enough for MariaDB to recover from a crash on a slow disk. */
const TIMEOUT_MINUTES = 5;

/** Asks often at first and less as time passes, so it answers at most a tenth late. */
export async function waitUntil(
  isDone: () => Promise<boolean>,
  problem: string,
  fix: string,
): Promise<void> {
  const start = performance.now();
  while (!(await isDone())) {
    const elapsed = performance.now() - start;
    if (elapsed > TIMEOUT_MINUTES * 60_000) {
      throw new EmbeddedError(`${problem} within ${TIMEOUT_MINUTES} minutes: ${fix}.`);
    }
    await sleep(Math.min(10 + elapsed / 10, 500));
  }
}
