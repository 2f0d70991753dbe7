import { Hash, isTrue, type Methods, Stateful, type Value } from './values';

interface Position {
  items: Value[];
  size: number;
  index: number;
}

const METHODS: Methods<Position> = {
  size: ({ size }) => size,
  max: ({ size }) => size - 1,
  index: ({ index }) => index,
  count: ({ index }) => index + 1,
  number: ({ index }) => index + 1,
  first: ({ index }) => Number(index === 0),
  last: ({ index, size }) => Number(index === size - 1),
  prev: ({ items, index }) => items[index - 1],
  next: ({ items, index }) => items[index + 1],
  odd: ({ index }) => (index + 1) % 2,
  even: ({ index }) => index % 2,
  parity: ({ index }) => (index % 2 ? 'even' : 'odd'),
};

export function pairsOf(hash: Hash): Hash[] {
  return hash.pairs().map(([key, value]) => Hash.of({ key, value }));
}

function itemsOf(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Hash) return pairsOf(value);
  return isTrue(value) ? [value] : [];
}

/** The variable `loop`. */
export class Loop extends Stateful<Position> {
  constructor(over: Value) {
    const items = itemsOf(over);
    super({ items, size: items.length, index: 0 }, METHODS);
  }
}
