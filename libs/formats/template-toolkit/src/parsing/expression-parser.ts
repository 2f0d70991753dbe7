import { asTemplateText } from '../markup';
import type { Token } from './lexer';
import type {
  Arguments,
  Assignment,
  BinaryOperator,
  Expression,
  Pair,
  Segment,
  Variable,
} from './syntax-tree';
import { TokenStream } from './token-stream';

export interface Mentions {
  names: Set<string>;
  assigned: Set<string>;
}

/** Perl's, since Template Toolkit hands its expressions to Perl as they stand. */
const PRECEDENCE = new Map<string, number>(
  [
    ['||'],
    ['&&'],
    ['==', '!='],
    ['<', '<=', '>', '>='],
    ['+', '-', '_'],
    ['*', '/', '%'],
    ['div'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);
const VALUE_OPENERS = new Set(['(', '[', '{', '$', '${', '!', '\\']);

export const literal = (value: string | number): Expression => ({ kind: 'literal', value });

function numberOf(text: string): number {
  return /^-?0[0-7]+$/.test(text) ? parseInt(text, 8) : Number(text);
}

export class ExpressionParser {
  constructor(
    private readonly tokens: TokenStream,
    private readonly mentions: Mentions,
  ) {}

  startsValue(): boolean {
    const { type, text } = this.tokens.peek();
    return type === 'symbol' ? VALUE_OPENERS.has(text) : type !== 'text' && type !== 'end';
  }

  expression(): Expression {
    return this.tokens.nested(() => {
      const condition = this.binary(0);
      if (!this.tokens.accept('?')) return condition;
      const whenTrue = this.expression();
      this.tokens.expect(':');
      return { kind: 'choice', condition, whenTrue, whenFalse: this.expression() };
    });
  }

  /** The left of an assignment, once its `=` has been met. */
  target(left: Expression): Variable {
    const { line } = this.tokens.peek();
    const variable: Expression =
      left.kind === 'literal'
        ? { kind: 'variable', path: [{ key: left, args: null }], line }
        : left;
    if (variable.kind !== 'variable')
      this.tokens.fail('Only a variable can be set. To compare, use ==.');
    const [{ key }] = variable.path;
    if (typeof key === 'string' && variable.path.length === 1) this.mentions.assigned.add(key);
    return variable;
  }

  assignment(left = this.term()): Assignment {
    this.tokens.expect('=');
    return { kind: 'assignment', target: this.target(left), value: this.expression() };
  }

  /** Values and `name = value` pairs, with or without commas, for as long as there are any. */
  arguments(): Arguments {
    const args: Arguments = { positional: [], named: [], assignments: [] };
    while (this.skipCommas()) {
      const value = this.expression();
      if (this.tokens.symbol() !== '=') args.positional.push(value);
      else if (value.kind === 'variable' && value.path.length > 1)
        args.assignments.push(this.assignment(value));
      else args.named.push(this.pair(value));
    }
    return args;
  }

  bracketedArguments(): Arguments | null {
    if (!this.tokens.accept('(')) return null;
    return this.closedBy(')', this.arguments());
  }

  /** Whether a value follows the commas. */
  skipCommas(): boolean {
    while (this.tokens.accept(','));
    return this.startsValue();
  }

  term(): Expression {
    const { tokens } = this;
    const { type } = tokens.peek();
    if (type === 'number') return literal(numberOf(tokens.next().text));
    if (type === 'string') return this.text(tokens.next().text);
    if (type === 'quoted') return this.interpolation(tokens.next());
    if (type === 'word' || tokens.symbol().startsWith('$')) return this.variable();
    if (tokens.accept('\\')) return { kind: 'reference', variable: this.variable() };
    if (tokens.accept('[')) return this.closedBy(']', this.list());
    if (tokens.accept('{')) return this.closedBy('}', this.hash());
    if (!tokens.accept('(')) tokens.unexpected('a value');
    const inner = this.expression();
    return this.closedBy(')', tokens.symbol() === '=' ? this.assignment(inner) : inner);
  }

  variable(): Variable {
    const { tokens } = this;
    const { line } = tokens.peek();
    const path = [this.segment()];
    while (tokens.accept('.')) {
      if (tokens.peek().type !== 'number') path.push(this.segment());
      // `fields.245.0` arrives as one number. `fields.008` means field 8, as it does in Koha.
      else
        for (const key of tokens.next().text.split('.'))
          path.push({ key: String(Number(key)), args: null });
    }
    return { kind: 'variable', path, line };
  }

  private segment(): Segment {
    return { key: this.key(), args: this.bracketedArguments() };
  }

  private key(): string | Expression {
    const { tokens } = this;
    if (tokens.accept('${')) return this.closedBy('}', this.expression());
    const isIndirect = tokens.accept('$');
    const { line } = tokens.peek();
    const key = tokens.word();
    this.mentions.names.add(key);
    return isIndirect ? { kind: 'variable', path: [{ key, args: null }], line } : key;
  }

  private binary(least: number): Expression {
    let left = this.unary();
    for (;;) {
      const token = this.tokens.peek();
      // In `count-1` the lexer took the minus for the number's sign.
      const isSignedNumber = token.type === 'number' && token.isJoined && token.text[0] === '-';
      const operator = (isSignedNumber ? '+' : this.tokens.symbol()) as BinaryOperator;
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < least) return left;
      if (!isSignedNumber) this.tokens.next();
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    const operand = (): Expression => this.tokens.nested(() => this.unary());
    if (this.tokens.accept('!')) return { kind: 'not', operand: operand() };
    if (!this.tokens.accept('-')) return this.term();
    return { kind: 'binary', operator: '-', left: literal(0), right: operand() };
  }

  private list(): Expression {
    const items: Expression[] = [];
    while (this.skipCommas()) {
      const item = this.expression();
      if (!items.length && this.tokens.accept('..'))
        return { kind: 'range', from: item, to: this.expression() };
      items.push(item);
    }
    return { kind: 'list', items };
  }

  private hash(): Expression {
    const pairs: Pair[] = [];
    while (this.skipCommas()) pairs.push(this.pair(this.term()));
    return { kind: 'hash', pairs };
  }

  private pair(left: Expression): Pair {
    this.tokens.expect('=');
    if (left.kind !== 'variable') return { key: left, value: this.expression() };
    const [{ key }] = this.target(left).path;
    return { key: typeof key === 'string' ? literal(key) : key, value: this.expression() };
  }

  private text(text: string): Expression {
    this.mentions.names.add(text);
    return literal(asTemplateText(text));
  }

  private interpolation({ parts: pieces = [] }: Token): Expression {
    const parts = pieces.map((piece) => {
      if (typeof piece === 'string') return this.text(piece);
      const tokens = new TokenStream(piece);
      const value = new ExpressionParser(tokens, this.mentions).expression();
      return tokens.peek().type === 'end' ? value : tokens.unexpected('"}"');
    });
    return parts.length > 1 ? { kind: 'interpolation', parts } : (parts[0] ?? literal(''));
  }

  private closedBy<T>(symbol: string, parsed: T): T {
    this.tokens.expect(symbol);
    return parsed;
  }
}
