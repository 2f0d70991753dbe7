import type { SqlValue } from '@carrel/core';
import type { ItemValues } from './item-values';

const STAMPS = {
  lostState: 'lost_at',
  damagedState: 'damaged_at',
  withdrawnState: 'withdrawn_at',
} as const;

/** The columns that say since when an item is lost, damaged or withdrawn. Lost in another way is still lost. */
export function stampsOf(
  before: Partial<ItemValues>,
  values: Partial<ItemValues>,
  now: Date,
): Record<string, SqlValue> {
  const stamps: Record<string, SqlValue> = {};
  for (const field of Object.keys(STAMPS) as (keyof typeof STAMPS)[]) {
    if (values[field] === 0) stamps[STAMPS[field]] = null;
    else if (values[field] && !before[field]) stamps[STAMPS[field]] = now;
  }
  return stamps;
}

export const NO_STAMPS = Object.fromEntries(Object.values(STAMPS).map((column) => [column, null]));
