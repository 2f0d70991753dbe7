import type { Budget } from '../budget';
import { findMatches } from '../perl/regex';
import { compareText, spanOf } from '../perl/strings';
import {
  Hash,
  Instance,
  integerOf,
  keyOf,
  type Method,
  type Methods,
  numberOf,
  optional,
  textOf,
  type Value,
} from '../running/values';

function scannedKey(value: Value, budget: Budget): string {
  budget.step();
  if (typeof value === 'string') budget.scan(value);
  return keyOf(value);
}

/** Sorts text without regard to case, as Template Toolkit does. */
export function sortedBy<T>(
  items: T[],
  valuesOf: (item: T) => Value[],
  isNumeric: boolean,
  budget: Budget,
): T[] {
  const keyed = items.map((item) => ({
    item,
    keys: valuesOf(item).map((value) => scannedKey(value, budget).toLowerCase()),
  }));
  keyed.sort((a, b) => {
    budget.step();
    for (const [index, key] of a.keys.entries()) {
      const order = isNumeric
        ? numberOf(key) - numberOf(b.keys[index])
        : compareText(key, b.keys[index]);
      if (order) return order;
    }
    return 0;
  });
  return keyed.map(({ item }) => item);
}

function sorter(isNumeric: boolean): Method<Value[]> {
  return (list, fields, context) => {
    const fieldOf = (item: Value, name: string): Value => {
      if (item instanceof Hash) return item.get(name);
      return item instanceof Instance && item.has(name) ? item.call(name, [], context) : item;
    };
    const names = fields.map(keyOf);
    return sortedBy(
      list,
      (item) => (names.length ? names.map((name) => fieldOf(item, name)) : [item]),
      isNumeric,
      context.budget,
    );
  };
}

function splice(
  list: Value[],
  start: number,
  count: number,
  added: Value[],
  budget: Budget,
): Value[] {
  budget.fitList(list.length - count + added.length);
  budget.step(added.length + (list.length - start) / 16);
  const incoming = [...added];
  const tail = list.splice(start);
  for (const item of incoming) list.push(item);
  for (const item of tail.slice(count)) list.push(item);
  return tail.slice(0, count);
}

function append(list: Value[], others: Value[], budget: Budget): Value[] {
  for (const other of others) {
    if (Array.isArray(other))
      splice(
        list,
        list.length,
        0,
        other.filter((item) => item !== undefined),
        budget,
      );
  }
  return list;
}

function slice(list: Value[], from: number, to: number, budget: Budget): Value[] {
  const [start, end] = [from, to].map((index) => (index < 0 ? index + list.length : index));
  const length = Math.max(end - start + 1, 0);
  budget.fitList(length);
  return Array.from({ length }, (_none, index) => list[start + index]);
}

export const LIST_METHODS: Methods<Value[]> = {
  list: (list) => list,
  item: (list, [index]) => list.at(integerOf(index)),
  size: (list) => list.length,
  max: (list) => list.length - 1,
  empty: (list) => Number(!list.length),
  defined: (list, [index]) =>
    index === undefined || (/^-?\d+$/.test(keyOf(index)) && list.at(integerOf(index)) !== undefined)
      ? 1
      : '',
  first: (list, [count]) =>
    count === undefined ? list[0] : list.slice(0, Math.max(integerOf(count), 0)),
  last: (list, [count]) =>
    count === undefined ? list.at(-1) : list.slice(Math.max(list.length - integerOf(count), 0)),
  reverse: (list) => list.toReversed(),
  sort: sorter(false),
  nsort: sorter(true),
  pop: (list) => list.pop(),
  shift: (list, _args, { budget }) => splice(list, 0, 1, [], budget)[0],
  push: (list, items, { budget }) => splice(list, list.length, 0, items, budget) && '',
  unshift: (list, items, { budget }) => splice(list, 0, 0, items, budget) && '',
  import: (list, others, { budget }) => append(list, others, budget),
  merge: (list, others, { budget }) => append([...list], others, budget),
  slice: (list, [from, to = -1], { budget }) => slice(list, integerOf(from), integerOf(to), budget),
  splice(list, [offset, length, ...added], { budget }) {
    const [start, end] = spanOf(list.length, integerOf(offset), optional(length, integerOf));
    const [only] = added;
    return splice(
      list,
      start,
      end - start,
      added.length === 1 && Array.isArray(only) ? only : added,
      budget,
    );
  },
  grep: (list, [pattern], { budget }) =>
    list.filter((item) => findMatches(scannedKey(item, budget), textOf(pattern), 1, budget).length),
  join(list, [separator = ' '], { budget }) {
    const between = textOf(separator);
    const texts = list.map(textOf);
    budget.step(list.length);
    budget.fitText(
      texts.reduce((sum, text) => sum + text.length + between.length, -between.length),
    );
    return texts.join(between);
  },
  unique(list, _args, { budget }) {
    const seen = new Set<Value>();
    return list.filter((item) => {
      const key = scannedKey(item, budget);
      const identity = typeof item === 'object' ? item : key;
      return !seen.has(identity) && seen.add(identity);
    });
  },
  hash(list, [firstKey], { budget }) {
    budget.step(list.length);
    if (firstKey !== undefined)
      return new Hash(list.map((item, index) => [String(integerOf(firstKey) + index), item]));
    const hash = new Hash();
    for (let index = 0; index < list.length; index += 2)
      hash.set(scannedKey(list[index], budget), list[index + 1]);
    return hash;
  },
};
