import { pairsOf } from '../running/loop';
import {
  type Context,
  Hash,
  keyOf,
  type Method,
  type Methods,
  type Value,
} from '../running/values';
import { sortedBy } from './list-methods';

function entriesOf(hash: Hash, { budget }: Context): [string, Value][] {
  const entries = hash.pairs();
  budget.step(entries.length);
  return entries;
}

const keys: Method<Hash> = (hash, _args, context) => entriesOf(hash, context).map(([key]) => key);
const values: Method<Hash> = (hash, _args, context) =>
  entriesOf(hash, context).map(([, value]) => value);
const items: Method<Hash> = (hash, _args, context) => entriesOf(hash, context).flat();

function keysByValue(isNumeric: boolean): Method<Hash> {
  return (hash, _args, { budget }) =>
    sortedBy(hash.pairs(), ([, value]) => [value], isNumeric, budget).map(([key]) => key);
}

export const HASH_METHODS: Methods<Hash> = {
  hash: (hash) => hash,
  item: (hash, [key]) => (/^[_.]/.test(keyOf(key)) ? undefined : hash.get(keyOf(key))),
  size: (hash, _args, context) => entriesOf(hash, context).length,
  empty: (hash, _args, context) => Number(!entriesOf(hash, context).length),
  keys,
  values,
  items,
  each: items,
  pairs: pairsOf,
  list(hash, [what], context) {
    if (what === 'keys') return keys(hash, [], context);
    if (what === 'values') return values(hash, [], context);
    return what === 'each' ? items(hash, [], context) : pairsOf(hash);
  },
  exists: (hash, [key]) => (hash.has(keyOf(key)) ? 1 : ''),
  defined: (hash, [key]) => (key === undefined || hash.get(keyOf(key)) !== undefined ? 1 : ''),
  sort: keysByValue(false),
  nsort: keysByValue(true),
  delete(hash, names) {
    for (const name of names) hash.delete(keyOf(name));
    return '';
  },
  import(hash, [other], context) {
    if (other instanceof Hash)
      for (const [key, value] of entriesOf(other, context)) hash.set(key, value);
    return '';
  },
};
