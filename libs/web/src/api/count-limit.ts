const COUNTED_AT_FIRST = 1000;

/**
 * The `countUpTo` for a page that ends at this row: one more than is counted at first, which tells
 * a longer list from one of just that length. Pages further on need the whole count.
 */
export function countLimitFor(lastRow: number): number | undefined {
  return lastRow <= COUNTED_AT_FIRST ? COUNTED_AT_FIRST + 1 : undefined;
}
