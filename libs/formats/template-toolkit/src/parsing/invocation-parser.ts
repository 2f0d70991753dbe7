import { type ExpressionParser, literal, type Mentions } from './expression-parser';
import type { Expression, Invocation } from './syntax-tree';
import type { TokenStream } from './token-stream';

const NAME_PUNCTUATION = new Set(['.', '..', '/', ':', '-']);

/** Reads what INCLUDE, FILTER, USE and the like take: bare, quoted or `$` names, then arguments. */
export class InvocationParser {
  constructor(
    private readonly tokens: TokenStream,
    private readonly expressions: ExpressionParser,
    private readonly mentions: Mentions,
  ) {}

  invocation(): Invocation {
    const names = [this.name()];
    while (this.tokens.accept('+')) names.push(this.name());
    return { names, args: this.expressions.bracketedArguments() ?? this.expressions.arguments() };
  }

  /** With an optional `alias =` in front. */
  aliased(): { alias: Expression | null; invocation: Invocation } {
    const hasAlias = this.tokens.symbol(this.tokens.symbol() === '$' ? 2 : 1) === '=';
    const alias = hasAlias ? this.name() : null;
    if (hasAlias) this.tokens.expect('=');
    return { alias, invocation: this.invocation() };
  }

  /** A name such as `patron-title.inc`, with or without quotes. */
  fixedName(): string {
    const { tokens } = this;
    const { type, parts } = tokens.peek();
    if (type === 'string') return tokens.next().text;
    if (parts?.every((part) => typeof part === 'string')) return tokens.next() && parts.join('');
    if (!this.continuesName()) tokens.unexpected('a name');
    let name = tokens.next().text;
    while (tokens.peek().isJoined && this.continuesName()) name += tokens.next().text;
    this.mentions.names.add(name);
    return name;
  }

  private continuesName(): boolean {
    const { type } = this.tokens.peek();
    return type === 'word' || type === 'number' || NAME_PUNCTUATION.has(this.tokens.symbol());
  }

  private name(): Expression {
    const { tokens } = this;
    if (tokens.accept('$')) return this.expressions.variable();
    if (tokens.accept('${')) {
      const name = this.expressions.expression();
      tokens.expect('}');
      return name;
    }
    const { type } = tokens.peek();
    return type === 'string' || type === 'quoted'
      ? this.expressions.term()
      : literal(this.fixedName());
  }
}
