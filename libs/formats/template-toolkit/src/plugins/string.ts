import { FILTERS } from '../builtins/filters';
import { repeat, TEXT_METHODS } from '../builtins/text-methods';
import { sprintf } from '../perl/sprintf';
import { lengthOf, sliceOf, substr, ucfirst } from '../perl/strings';
import {
  type Context,
  Exception,
  type Filter,
  Hash,
  Instance,
  integerOf,
  isTrue,
  keyOf,
  type Methods,
  optional,
  own,
  type Plugin,
  splitArguments,
  textOf,
  type Value,
} from '../running/values';

const append: Filter = (text, more) => text + more.map(textOf).join('');
const prepend: Filter = (text, more) => more.map(textOf).join('') + text;

function padded(shareBefore: number): Filter {
  return (text, [width], { budget }) => {
    const missing = integerOf(width) - lengthOf(text);
    const before = Math.floor(missing * shareBefore);
    return repeat(' ', before, budget) + text + repeat(' ', missing - before, budget);
  };
}

/** These change the string and give it back, so that they can be chained. */
const CHANGES: Methods<string> = {
  ...Object.fromEntries(
    ['upper', 'lower', 'trim', 'collapse', 'repeat', 'remove', 'replace'].map((name) => [
      name,
      FILTERS[name],
    ]),
  ),
  append,
  push: append,
  prepend,
  unshift: prepend,
  capital: ucfirst,
  left: padded(0),
  center: padded(0.5),
  right: padded(1),
  chop: (text) => sliceOf(text, 0, -1),
  chomp: (text) => text.replace(/\n$/, ''),
  format: (text, [format = '%s'], { budget }) => sprintf(textOf(format), [text], budget),
  pop: (text, [end], context) => FILTERS['remove'](text, [`${textOf(end)}$`], context),
  shift: (text, [start], context) => FILTERS['remove'](text, [`^${textOf(start)}`], context),
  truncate: (text, [length, ending = ''], context) =>
    length === undefined ? text : FILTERS['truncate'](text, [length, ending], context),
};

class MutableText extends Instance {
  private static readonly METHODS: Methods<MutableText> = {
    new: (_self, args, context) => stringPlugin(args, context),
    copy: ({ value, filters }) => new MutableText(value, [...filters]),
    text: (self) => self.text(),
    length: ({ value }) => lengthOf(value),
    equals: ({ value }, [other]) => (keyOf(value) === keyOf(other) ? 1 : ''),
    search: ({ value }, args, context) => TEXT_METHODS['search'](value, args, context),
    split: ({ value }, args, context) => TEXT_METHODS['split'](value, args, context),
    substr(self, [offset, length, replacement]) {
      const span = [integerOf(offset), optional(length, integerOf)] as const;
      const part = substr(self.value, ...span);
      if (replacement !== undefined)
        self.value = substr(self.value, ...span, textOf(replacement)) ?? self.value;
      return part;
    },
    filter(self, [name, ...args], context) {
      self.value = boundFilter(name, args, context)(self.value);
      return self;
    },
    output_filter(self, [filters], context) {
      self.filters.push(...outputFilters(filters, context));
      return '';
    },
  };

  constructor(
    private value: string,
    private readonly filters: ((text: string) => string)[],
  ) {
    super();
  }

  has(name: string): boolean {
    return Object.hasOwn(CHANGES, name) || Object.hasOwn(MutableText.METHODS, name);
  }

  call(name: string, args: Value[], context: Context): Value {
    context.budget.scan(this.value);
    const change = own(CHANGES, name);
    if (!change) return MutableText.METHODS[name](this, args, context);
    this.value = context.budget.spendText(textOf(change(this.value, args, context)));
    return this;
  }

  override text(): string {
    return this.filters.reduce((text, filter) => filter(text), this.value);
  }
}

function boundFilter(name: Value, args: Value[], context: Context): (text: string) => string {
  const filter = own(FILTERS, keyOf(name));
  if (!filter) throw new Exception('undef', `${keyOf(name)}: filter not found`);
  return (text) => {
    context.budget.step();
    return context.budget.spendText(textOf(filter(text, args, context)));
  };
}

/** Names in one text, a hash of names and their arguments, or a list in which both may stand. */
function outputFilters(given: Value, context: Context): ((text: string) => string)[] {
  let entries: Value[];
  if (given instanceof Hash) entries = given.pairs().flat();
  else entries = Array.isArray(given) ? given : keyOf(given).split(/\W+/, 100);
  const isArguments = (value: Value): boolean => typeof value === 'object';
  return entries.slice(0, 100).flatMap((name, index) => {
    if (!isTrue(name) || isArguments(name) || name === 1) return [];
    const args = entries[index + 1];
    return [boundFilter(name, isArguments(args) ? [args].flat() : [], context)];
  });
}

export const stringPlugin: Plugin = (args, context) => {
  const [[text], named] = splitArguments(args);
  const filters = outputFilters(named.get('filter') ?? named.get('filters'), context);
  return new MutableText(textOf(named.get('text') ?? text), filters);
};
