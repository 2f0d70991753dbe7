import type { Budget } from '../budget';
import { asData, asMarkup, SafeHtml, unmarked } from '../markup';
import { readNumber, writeNumber } from '../perl/numbers';

export type Value = undefined | string | number | Value[] | Hash | Instance | Callable;
export type Callable = (args: Value[]) => Value;

/** What filters, methods and plugins are told of the rendering under way. */
export interface Context {
  budget: Budget;
  /** Data will be escaped once the text is finished, so nothing escapes it on the way. */
  isHtml: boolean;
  now: Date;
  timeZone: string;
  /** How sanitised HTML is printed. By default it is markup. */
  printHtml?: (html: SafeHtml) => string;
}

/** Named arguments come last, as one hash. */
export type Method<Self> = (self: Self, args: Value[], context: Context) => Value;
export type Methods<Self> = Readonly<Record<string, Method<Self>>>;
export type Filter = Method<string>;
export type Plugin = (args: Value[], context: Context) => Value;

export function own<T>(
  table: Readonly<Record<string, T>> | undefined,
  name: string,
): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/**
 * A template's own copy of some data. Only plain objects, arrays and scalars get through, and an
 * object is copied key by key as it is read, so that unused data costs nothing.
 */
export function adopt(data: unknown, context: Context): Value {
  if (typeof data === 'string') return asData(data);
  if (typeof data === 'number' || typeof data === 'boolean') return Number(data);
  if (typeof data === 'bigint') return String(data);
  if (typeof data !== 'object' || data === null) return undefined;
  if (Array.isArray(data)) return data.map((item) => adopt(item, context));
  if (data instanceof SafeHtml) return context.printHtml?.(data) ?? asMarkup(asData(data.html));
  return Hash.copyOf(data, context);
}

export class Hash {
  private readonly entries: Map<string, Value>;
  private source: { data: Readonly<Record<string, unknown>>; context: Context } | null = null;
  /** It stands for data, so a key that it lacks is probably a typing mistake. */
  isData = false;

  constructor(entries?: Iterable<readonly [string, Value]>) {
    this.entries = new Map(entries);
  }

  static of(entries: Record<string, Value>): Hash {
    return new Hash(Object.entries(entries));
  }

  static copyOf(data: object, context: Context): Hash {
    const hash = new Hash();
    hash.source = { data: data as Record<string, unknown>, context };
    hash.isData = true;
    return hash;
  }

  get(key: string): Value {
    const { entries, source } = this;
    const value = entries.get(key);
    if (value !== undefined || !source || entries.has(key) || !Object.hasOwn(source.data, key))
      return value;
    const copy = adopt(source.data[key], source.context);
    if (typeof copy === 'object') entries.set(key, copy);
    return copy;
  }

  has(key: string): boolean {
    return this.entries.has(key) || (this.source !== null && Object.hasOwn(this.source.data, key));
  }

  set(key: string, value: Value): void {
    this.entries.set(key, value);
  }

  delete(key: string): void {
    this.pairs();
    this.entries.delete(key);
  }

  /** In the order of their keys, since Perl's order is none that a template can count on. */
  pairs(): [string, Value][] {
    for (const key of Object.keys(this.source?.data ?? {}))
      this.entries.set(asData(key), this.get(key));
    this.source = null;
    return [...this.entries].sort(([a], [b]) => (a < b ? -1 : 1));
  }
}

/** An object with methods, as a plugin makes. */
export abstract class Instance {
  /** Lets it stand after FILTER, as in `| $Price`. */
  filter?: Filter;

  abstract has(name: string): boolean;
  abstract call(name: string, args: Value[], context: Context): Value;

  text(): string {
    return 'OBJECT';
  }
}

export class Stateful<State> extends Instance {
  constructor(
    readonly state: State,
    private readonly methods: Methods<State>,
  ) {
    super();
  }

  has(name: string): boolean {
    return Object.hasOwn(this.methods, name);
  }

  call(name: string, args: Value[], context: Context): Value {
    return this.methods[name](this.state, args, context);
  }
}

/** What THROW throws and CATCH catches. */
export class Exception extends Instance {
  constructor(
    readonly type: string,
    readonly info: Value,
  ) {
    super();
  }

  has(name: string): boolean {
    return name === 'type' || name === 'info' || name === 'as_string';
  }

  call(name: string): Value {
    return name === 'as_string' ? this.text() : name === 'type' ? this.type : this.info;
  }

  override text(): string {
    return `${this.type} error - ${textOf(this.info)}`;
  }
}

export function textOf(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return writeNumber(value);
  if (value === undefined) return '';
  if (value instanceof Instance) return value.text();
  return Array.isArray(value) ? 'ARRAY' : value instanceof Hash ? 'HASH' : 'CODE';
}

/** For comparing and looking up, where it doesn't matter who wrote the text. */
export function keyOf(value: Value): string {
  return unmarked(textOf(value));
}

export function numberOf(value: Value): number {
  return typeof value === 'number' ? value : readNumber(textOf(value));
}

export function integerOf(value: Value): number {
  return Math.trunc(numberOf(value)) || 0;
}

/** Perl's rule: `0.00` and an empty list are true. */
export function isTrue(value: Value): boolean {
  return value !== undefined && value !== '' && value !== '0' && value !== 0;
}

export function isEqual(left: Value, right: Value): boolean {
  const isCollection = Array.isArray(left) || left instanceof Hash;
  return isCollection ? left === right : keyOf(left) === keyOf(right);
}

export function optional<T>(value: Value, read: (value: Value) => T): T | undefined {
  return value === undefined ? undefined : read(value);
}

/** The positional arguments, and the named ones. */
export function splitArguments(args: Value[]): [Value[], Hash] {
  const last = args.at(-1);
  return last instanceof Hash ? [args.slice(0, -1), last] : [args, new Hash()];
}
