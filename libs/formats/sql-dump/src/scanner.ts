import { DumpError } from './dump';

/** Thrown where the text ends in the middle of something. The reader then comes back with more. */
export const NEEDS_MORE = Symbol('NEEDS_MORE');

const ESCAPES: Record<string, string> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};
const BACKSLASH = 92;
const WORD = /[\w$.+\x80-\xff-]+/y;
const NAME = /[\w$\x80-\xff]+/y;
const HEX = /^(?:[\da-f]{2})*$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Takes the pieces of SQL from a text that has one character for each byte of the file. */
export class Scanner {
  text = '';
  at = 0;
  isLast = false;
  private linesBefore = 0;

  /** Forgets what has been read, and adds what follows. */
  refill(more: string, isLast: boolean): void {
    this.linesBefore = this.line() - 1;
    this.text = this.text.slice(this.at) + more;
    this.at = 0;
    this.isLast = isLast;
  }

  fail(message: string): never {
    throw new DumpError(`Line ${this.line().toLocaleString('en')}: ${message}`);
  }

  /** Whether nothing but white space is left. */
  isAtEnd(): boolean {
    while (this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.at >= this.text.length;
  }

  /** The next character that is no white space. */
  peek(): string {
    if (this.isAtEnd()) throw NEEDS_MORE;
    return this.text[this.at];
  }

  skip(character: string): boolean {
    const isThere = this.peek() === character;
    if (isThere) this.at++;
    return isThere;
  }

  /** For a sticky pattern that needs to see no more than a few words. */
  match(pattern: RegExp): RegExpExecArray | null {
    this.isAtEnd();
    if (!this.isLast && this.text.length - this.at < 200) throw NEEDS_MORE;
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** The text before the next `end`, which is passed too. */
  until(end: string): string {
    let stop = this.text.indexOf(end, this.at);
    if (stop < 0 && this.isLast && end === '\n') stop = this.text.length;
    if (stop < 0) throw NEEDS_MORE;
    const taken = this.text.slice(this.at, stop);
    this.at = stop + end.length;
    return taken;
  }

  /** Of `database`.`table`, it gives the table. */
  name(): string {
    const name = '`"'.includes(this.peek()) ? this.quoted() : this.match(NAME)?.[0];
    if (!name) this.fail('A name was expected.');
    return this.skip('.') ? this.name() : name;
  }

  quoted(): string {
    const { text } = this;
    const quote = text[this.at];
    const hasEscapes = quote !== '`';
    let [end, hasDoubled] = [this.at, false];
    for (;;) {
      end = text.indexOf(quote, end + 1);
      if (end < 0 || (end + 1 === text.length && !this.isLast)) throw NEEDS_MORE;
      let before = end - 1;
      while (hasEscapes && text.charCodeAt(before) === BACKSLASH) before--;
      if ((end - before) % 2 === 0) continue;
      if (text[end + 1] !== quote) break;
      [end, hasDoubled] = [end + 1, true];
    }
    const inner = text.slice(this.at + 1, end);
    this.at = end + 1;
    if (!hasEscapes) return inner.replaceAll('``', '`');
    if (!hasDoubled && !inner.includes('\\')) return inner;
    return inner.replace(quote === "'" ? /\\([^])|''/g : /\\([^])|""/g, (_, letter?: string) =>
      letter === undefined ? quote : (ESCAPES[letter] ?? letter),
    );
  }

  /** A constant. Nothing is ever worked out, so an expression is refused. */
  value(): string | null {
    const first = this.peek();
    if (first === "'" || first === '"') return this.quoted();
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0] ?? first;
    if (this.at + word.length >= this.text.length) throw NEEDS_MORE;
    this.at += word.length;
    if (word === 'NULL') return null;
    return NUMBER.test(word) ? word : this.rarerValue(word.toLowerCase());
  }

  private rarerValue(word: string): string | null {
    if (word === 'null') return null;
    if (word === 'true' || word === 'false') return word === 'true' ? '1' : '0';
    if (word.startsWith('_')) return this.value();
    if (word === 'b' && this.peek() === "'") return String(parseInt(this.quoted() || '0', 2));
    const hex =
      word === 'x' && this.peek() === "'" ? this.quoted() : word.startsWith('0x') && word.slice(2);
    if (hex !== false && HEX.test(hex)) return Buffer.from(hex, 'hex').toString('latin1');
    return this.fail(`"${word.slice(0, 40)}" is no plain value, and a dump is never run.`);
  }

  private line(): number {
    let line = this.linesBefore + 1;
    for (let at = -1; (at = this.text.indexOf('\n', at + 1)) >= 0 && at < this.at;) line++;
    return line;
  }
}
