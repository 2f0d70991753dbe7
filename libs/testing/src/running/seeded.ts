import { createHash } from 'node:crypto';

/** Gives whole numbers from 0 up to, but not including, a bound: the same ones for the same seed. */
export function seeded(seed: string): (bound: number) => number {
  let drawn = 0;
  return (bound) =>
    createHash('sha256').update(`${seed}:${drawn++}`).digest().readUInt32BE() % bound;
}
