import type {
  Arguments,
  Assignment,
  Expression,
  Pair,
  Segment,
  Variable,
} from '../parsing/syntax-tree';
import type { Dialect } from './dialect';
import { called, isPrivate, memberOf, sliceOf, store, storedIn, UNKNOWN } from './members';
import { operate, rangeOf, truth } from './operators';
import { Scope } from './scope';
import {
  type Context,
  Hash,
  Instance,
  isTrue,
  keyOf,
  numberOf,
  own,
  textOf,
  type Value,
} from './values';

const NO_ARGUMENTS: Value[] = [];

/** Works out expressions, and reads and sets variables. */
export class Evaluator {
  /** Inside a built-in include, whose lines and names mean nothing to the template's author. */
  isBuiltIn = false;

  constructor(
    public scope: Scope,
    private readonly assigned: ReadonlySet<string>,
    private readonly context: Context,
    private readonly dialect: Dialect,
  ) {}

  reach(line: number): void {
    if (!this.isBuiltIn) this.context.budget.line = line;
    this.context.budget.step();
  }

  evaluate(node: Expression): Value {
    const { budget } = this.context;
    budget.step();
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'variable':
        return this.read(node);
      case 'assignment':
        return this.assign(node);
      case 'interpolation':
        return node.parts.reduce<Value>(
          (text, part) => operate('_', text, this.evaluate(part), budget),
          '',
        );
      case 'list':
        return node.items.map((item) => this.evaluate(item));
      case 'range':
        return rangeOf(this.evaluate(node.from), this.evaluate(node.to), budget);
      case 'hash':
        return this.hashOf(node.pairs);
      case 'reference':
        return (args) => this.read(node.variable, args);
      case 'not':
        return truth(!this.holds(node.operand));
      case 'choice':
        return this.evaluate(this.holds(node.condition) ? node.whenTrue : node.whenFalse);
      case 'binary': {
        const left = this.evaluate(node.left);
        if (node.operator === '&&') return isTrue(left) ? this.evaluate(node.right) : left;
        if (node.operator === '||') return isTrue(left) ? left : this.evaluate(node.right);
        return operate(node.operator, left, this.evaluate(node.right), budget);
      }
    }
  }

  holds(condition: Expression): boolean {
    return isTrue(this.evaluate(condition));
  }

  argumentsOf(args: Arguments | null): Value[] {
    if (!args) return NO_ARGUMENTS;
    const values = args.positional.map((value) => this.evaluate(value));
    const named = this.namedOf(args);
    return args.named.length ? [...values, named] : values;
  }

  namedOf({ named, assignments }: Arguments): Hash {
    const hash = this.hashOf(named);
    for (const assignment of assignments) this.assign(assignment);
    return hash;
  }

  assign({ target, value }: Assignment, isDefault = false): Value {
    const result = this.evaluate(value);
    this.write(target, result, isDefault);
    return result;
  }

  /** Makes the hashes that are missing on the way. A default leaves a true value alone. */
  write(target: Variable, value: Value, isDefault = false): void {
    const path = this.pathOf(target);
    let owner: Value = this.scope.variables;
    for (const [index, { key, args }] of path.entries()) {
      const name = typeof key === 'string' ? key : keyOf(this.evaluate(key));
      let held: Value = index === 0 ? this.scope.get(name) : storedIn(owner, name);
      if (index === path.length - 1) {
        if (!isDefault || !isTrue(held)) store(owner, name, value, this.context);
        return;
      }
      if (Array.isArray(owner)) {
        const member = memberOf(owner, name, this.argumentsOf(args), this.context, this.dialect);
        held = member === UNKNOWN ? undefined : member;
      }
      if (held === undefined) store(owner, name, (held = new Hash()), this.context);
      owner = held;
    }
  }

  private hashOf(pairs: Pair[]): Hash {
    return new Hash(
      pairs.map(({ key, value }) => [keyOf(this.evaluate(key)), this.evaluate(value)]),
    );
  }

  /** `$name` alone may hold a whole path, such as `borrower.surname`. */
  private pathOf({ path }: Variable): Segment[] {
    const [{ key, args }] = path;
    if (typeof key === 'string' || args || path.length > 1) return path;
    return keyOf(this.evaluate(key))
      .split('.', 100)
      .map((name) => ({ key: name, args: null }));
  }

  /** What is not there reads as empty text. */
  private read(variable: Variable, moreArgs?: Value[]): Value {
    const path = this.pathOf(variable);
    let value: Value;
    for (let index = 0; index < path.length; index++) {
      const segment = path[index];
      const key = typeof segment.key === 'string' ? segment.key : this.evaluate(segment.key);
      let args = this.argumentsOf(segment.args);
      if (moreArgs && index === path.length - 1) args = [...args, ...moreArgs];
      this.reach(variable.line);
      const name = typeof segment.key === 'string' ? segment.key : keyOf(key);
      let found: Value | typeof UNKNOWN;
      if (index === 0) found = this.root(name, args);
      else if (Array.isArray(key)) found = sliceOf(value, key, this.context);
      else found = memberOf(value, name, args, this.context, this.dialect);
      if (found === UNKNOWN) this.warn(path, index, name, value);
      if (found === UNKNOWN || found === undefined) return '';
      value = found;
    }
    if (typeof value === 'string') this.context.budget.scan(value);
    return value;
  }

  private root(name: string, args: Value[]): Value | typeof UNKNOWN {
    if (isPrivate(name)) return UNKNOWN;
    const value = this.scope.get(name);
    if (value !== undefined || this.scope.has(name)) return called(value, args);
    if (name === 'import') return void this.scope.import(args[0]);
    if (args.length && (name === 'inc' || name === 'dec'))
      return numberOf(args[0]) + (name === 'inc' ? 1 : -1);
    return own(this.dialect.objects, name) ?? UNKNOWN;
  }

  private warn(path: Segment[], index: number, name: string, owner: Value): void {
    if (this.isBuiltIn || path[index + 1]?.key === 'defined') return;
    const isWritten = typeof path[index].key === 'string';
    const isMistake =
      index === 0
        ? !this.assigned.has(name)
        : isWritten &&
          (owner instanceof Hash
            ? owner.isData
            : owner instanceof Instance || textOf(owner) !== '');
    if (!isMistake) return;
    const before = path.slice(0, index).map(({ key }) => (typeof key === 'string' ? key : '…'));
    this.context.budget.warnOfUnknown([...before, name.slice(0, 100)].join('.'));
  }
}
