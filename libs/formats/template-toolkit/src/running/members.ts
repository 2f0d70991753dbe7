import { HASH_METHODS } from '../builtins/hash-methods';
import { LIST_METHODS } from '../builtins/list-methods';
import { TEXT_METHODS } from '../builtins/text-methods';
import type { Dialect } from './dialect';
import { type Context, Exception, Hash, Instance, keyOf, own, textOf, type Value } from './values';

/** There is no such key or method, as against one that holds nothing. */
export const UNKNOWN = Symbol('unknown');

const INDEX = /^-?\d+$/;
const ENTRIES_PER_STEP = 4;

export function isPrivate(name: string): boolean {
  return name.startsWith('_') || name.startsWith('.');
}

/** Charges the budget for what a method or filter made. */
export function charged(value: Value, { budget }: Context): Value {
  if (typeof value === 'string') return budget.spendText(value);
  if (Array.isArray(value)) {
    budget.fitList(value.length);
    budget.step(value.length / ENTRIES_PER_STEP);
  }
  return value;
}

export function called(value: Value, args: Value[]): Value {
  return typeof value === 'function' ? value(args) : value;
}

/** What the dot operator finds. A single value answers to a list's methods too. */
export function memberOf(
  owner: Value,
  name: string,
  args: Value[],
  context: Context,
  dialect: Dialect,
): Value | typeof UNKNOWN {
  if (isPrivate(name)) return UNKNOWN;
  if (owner instanceof Hash) {
    const value = owner.get(name);
    if (value !== undefined || owner.has(name)) return called(value, args);
    const method = name === 'item' && !args.length ? undefined : own(HASH_METHODS, name);
    return method ? charged(method(owner, args, context), context) : UNKNOWN;
  }
  if (owner instanceof Instance && owner.has(name))
    return charged(owner.call(name, args, context), context);
  if (Array.isArray(owner)) {
    if (INDEX.test(name)) return called(owner.at(Number(name)), args);
  } else {
    const method = own(TEXT_METHODS, name) ?? own(dialect.textMethods, name);
    if (typeof owner === 'string') context.budget.scan(owner);
    if (method) return charged(method(textOf(owner), args, context), context);
  }
  const method = own(LIST_METHODS, name) ?? own(dialect.listMethods, name);
  if (!method) return UNKNOWN;
  return charged(method(Array.isArray(owner) ? owner : [owner], args, context), context);
}

/** `list.$indexes` and `hash.$keys`. */
export function sliceOf(owner: Value, keys: Value[], { budget }: Context): Value {
  budget.step(keys.length);
  return keys.map(keyOf).map((key) => storedIn(owner, key));
}

export function storedIn(owner: Value, name: string): Value {
  if (owner instanceof Hash) return isPrivate(name) ? undefined : owner.get(name);
  return Array.isArray(owner) && INDEX.test(name) ? owner.at(Number(name)) : undefined;
}

export function store(owner: Value, name: string, value: Value, { budget }: Context): void {
  if (isPrivate(name)) return;
  if (owner instanceof Hash) return owner.set(name, value);
  if (!Array.isArray(owner) || !INDEX.test(name) || Number(name) < -owner.length) {
    throw new Exception('undef', `"${name}" can't be set on this value.`);
  }
  const index = Number(name) < 0 ? owner.length + Number(name) : Number(name);
  budget.fitList(index + 1);
  budget.step(Math.max(index - owner.length, 0));
  while (owner.length < index) owner.push(undefined);
  owner[index] = value;
}
