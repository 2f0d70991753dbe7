import { LIMITS } from '../budget';
import { TemplateError } from '../errors';
import type { Token } from './lexer';

export class TokenStream {
  private position = 0;
  private depth = 0;
  private readonly end: Token;

  constructor(private readonly tokens: Token[]) {
    this.end = { type: 'end', text: '', line: tokens.at(-1)?.line ?? 1 };
  }

  peek(ahead = 0): Token {
    return this.tokens[this.position + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.position++] ?? this.end;
  }

  /** The next token if it is a symbol or a keyword, or else nothing. */
  symbol(ahead = 0): string {
    const { type, text } = this.peek(ahead);
    return type === 'symbol' ? text : '';
  }

  accept(symbol: string): boolean {
    if (this.symbol() !== symbol) return false;
    this.position++;
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol))
      this.unexpected(symbol === ';' ? 'the end of the tag' : `"${symbol}"`);
  }

  word(): string {
    return this.peek().type === 'word' ? this.next().text : this.unexpected('a name');
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > LIMITS.nesting) {
      this.fail(`The template is nested more than ${LIMITS.nesting} deep.`);
    }
    const parsed = parse();
    this.depth--;
    return parsed;
  }

  unexpected(wanted: string): never {
    const { type, text } = this.peek();
    const isEnd = type === 'end' || this.symbol() === ';';
    const shown = type === 'quoted' ? text.slice(1, -1) : text;
    this.fail(
      `Expected ${wanted}, but found ${isEnd ? 'the end of the tag' : `"${shown.slice(0, 40)}"`}.`,
    );
  }

  fail(message: string, line = this.peek().line): never {
    throw new TemplateError(message, line);
  }
}
