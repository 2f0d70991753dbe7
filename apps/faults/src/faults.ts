import { setTimeout as pause } from 'node:timers/promises';
import type { Cluster, Place } from './cluster';
import type { Receivers } from './receivers';

/** Gives a whole number below the bound. */
type Draw = (bound: number) => number;

/** Breaks one thing, and settles when it is running again. */
type Fault = () => Promise<void>;

/**
 * Deals the five kinds in shuffled rounds. A fault waits only for the last of its own kind to be
 * mended, so different kinds overlap.
 */
export async function injectFaults(
  cluster: Cluster,
  receivers: Receivers,
  total: number,
  draw: Draw,
  onProgress: (share: number) => void,
): Promise<string> {
  const kill =
    (role: string): Fault =>
    () =>
      cluster.killAndRestart(`${role} ${1 + draw(2)}` as Place);
  const kinds: Record<string, Fault> = {
    'killed workers': kill('worker'),
    'killed web processes': kill('web'),
    'wipes of Redis': () => cluster.wipeRedis(draw(2) === 0),
    'crashes of MariaDB': () => cluster.crashDatabase(),
    'stops of the mail server': () => receivers.stopMailFor(500 + draw(2000)),
  };
  const mending = new Map<string, Promise<void>>();
  const dealt = new Map<string, number>();
  const round: string[] = [];
  for (let done = 0; done < total; done++) {
    if (round.length === 0) round.push(...Object.keys(kinds));
    const [kind] = round.splice(draw(round.length), 1);
    await mending.get(kind);
    await pause(1000 + draw(2500));
    mending.set(kind, kinds[kind]());
    // Its failure is reported where it is awaited.
    mending.get(kind)?.catch(() => undefined);
    dealt.set(kind, (dealt.get(kind) ?? 0) + 1);
    onProgress((done + 1) / total);
  }
  await Promise.all(mending.values());
  return [...dealt].map(([kind, count]) => `${count} ${kind}`).join(', ');
}
