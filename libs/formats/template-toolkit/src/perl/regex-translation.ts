/** One pattern in the syntax of both engines. Null where an engine can't match it as Perl does. */
export interface Translation {
  linear: string | null;
  backtracking: string | null;
  ignoresCase: boolean;
  /** `$` also matches before a final line break, which the linear engine can't do. */
  hasDollar: boolean;
}

type Piece = [linear: string | null, backtracking: string | null];

const SPACE = '\\t-\\r \\x85\\xA0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000';
const WORD = '\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}';
const CLASS_ESCAPES: Record<string, string> = {
  d: '\\p{Nd}',
  s: SPACE,
  w: WORD,
  h: '\\t\\p{Zs}',
  v: '\\n-\\r',
};
const POSIX_CLASSES: Record<string, string> = {
  alpha: '\\p{L}\\p{M}',
  alnum: '\\p{L}\\p{M}\\p{Nd}',
  digit: '\\p{Nd}',
  upper: '\\p{Lu}',
  lower: '\\p{Ll}',
  punct: '\\p{P}\\x24\\x2B\\x3C-\\x3E\\x5E\\x60\\x7C\\x7E',
  space: SPACE,
  blank: '\\t\\p{Zs}',
  word: WORD,
  xdigit: '0-9A-Fa-f',
  ascii: '\\x00-\\x7F',
  cntrl: '\\p{Cc}',
  graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
  print: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}',
};
const CONTROLS: Record<string, number> = { n: 10, r: 13, t: 9, f: 12, e: 27, a: 7, b: 8 };
const AFTER_WORD = `(?<=[${WORD}])`;
const NOT_AFTER_WORD = `(?<![${WORD}])`;
const ANCHORS: Record<string, Piece> = {
  A: ['\\A', '^'],
  z: ['\\z', '$'],
  Z: [null, '(?=\\n?$)'],
  b: [null, `(?:${AFTER_WORD}(?![${WORD}])|${NOT_AFTER_WORD}(?=[${WORD}]))`],
  B: [null, `(?:${AFTER_WORD}(?=[${WORD}])|${NOT_AFTER_WORD}(?![${WORD}]))`],
  R: ['(?:\\r\\n|[\\n-\\r])', '(?:\\r\\n|[\\n-\\r])'],
  N: ['[^\\n]', '[^\\n]'],
  K: [null, null],
  G: [null, null],
  X: [null, null],
};

const both = (text: string): Piece => [text, text];

function character(code: number): Piece {
  return [`\\x{${code.toString(16)}}`, `\\u{${code.toString(16)}}`];
}

/** As it is written inside a class. Only the backtracking engine has classes within classes. */
function members(set: string, isNegated: boolean): Piece {
  return isNegated ? [null, `[^${set}]`] : both(set);
}

function joined(pieces: Piece[]): Piece {
  const side = (index: number): string | null =>
    pieces.some((piece) => piece[index] === null)
      ? null
      : pieces.map((piece) => piece[index]).join('');
  return [side(0), side(1)];
}

class Translator {
  hasDollar = false;
  ignoresCase = false;
  private position = 0;
  /** The flags in force in each open group. */
  private readonly flags = [new Set<string>()];

  constructor(private readonly pattern: string) {}

  translate(): Piece {
    const pieces: Piece[] = [];
    while (this.position < this.pattern.length) pieces.push(this.piece());
    return joined(pieces);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.pattern.slice(this.position));
    if (match) this.position += match[0].length;
    return match;
  }

  private has(flag: string): boolean {
    return this.flags[this.flags.length - 1].has(flag);
  }

  private piece(): Piece {
    if (this.take(/^\(\?#[^)]*\)/) || (this.has('x') && this.take(/^(?:\s|#.*)/))) return both('');
    const quantifier = this.take(/^(?:[*+?]|\{\d+(?:,\d*)?\})([?+]?)/);
    if (quantifier) return quantifier[1] === '+' ? [null, null] : both(quantifier[0]);
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\)/))
      return this.flags.length > 1 && this.flags.pop() ? both(')') : [null, null];
    if (this.take(/^\|/)) return both('|');
    if (this.take(/^\[/)) return this.characterClass();
    if (this.take(/^\./)) return both(this.has('s') ? '[\\s\\S]' : '[^\\n]');
    if (this.take(/^\^/)) return this.has('m') ? [null, '(?:^|(?<=\\n)(?!$))'] : ANCHORS['A'];
    if (this.take(/^\$/)) {
      if (this.has('m')) return ['(?m:$)', '(?=\\n|$)'];
      this.hasDollar = true;
      return ['\\z', ANCHORS['Z'][1]];
    }
    return this.escape() ?? this.property() ?? this.character();
  }

  private group(): Piece {
    const isFirst = this.position === 1;
    const flags = new Set(this.flags.at(-1));
    const [switches, on = '', off = '', end] =
      this.take(/^\?\^?([imsxua]*)(?:-([imsx]+))?([:)])/) ?? [];
    for (const flag of on) flags.add(flag);
    for (const flag of off) flags.delete(flag);
    const changesCase = flags.has('i') !== this.has('i');
    if (end === ')') this.flags.pop();
    this.flags.push(flags);
    if (switches && !changesCase) return both(end === ':' ? '(?:' : '');
    if (isFirst && end === ')') {
      this.ignoresCase = true;
      return both('');
    }
    if (switches) return [`(?${flags.has('i') ? '' : '-'}i${end}`, null];
    const lookaround = this.take(/^\?<?[=!]/);
    if (lookaround) return [null, `(${lookaround[0]}`];
    const name = this.take(/^\?P?<(\w+)>/)?.[1];
    if (name) return ['(', `(?<${name}>`];
    return this.take(/^[?*]/) ? [null, null] : both('(');
  }

  private escape(): Piece | null {
    const anchor = this.take(/^\\([AzZbBRNKGX])/)?.[1];
    if (anchor) return ANCHORS[anchor];
    const reference = this.take(/^\\(?:g?([1-9])|g\{(\d+)\}|k<(\w+)>)/);
    if (reference)
      return [null, reference[3] ? reference[0] : `(?:\\${reference[1] ?? reference[2]})`];
    const letter = this.take(/^\\([dswhv])/i)?.[1];
    if (!letter) return null;
    return both(`[${letter in CLASS_ESCAPES ? '' : '^'}${CLASS_ESCAPES[letter.toLowerCase()]}]`);
  }

  private property(): Piece | null {
    const [, sign, letter, negation, longName] =
      this.take(/^\\([pP])(?:(\w)|\{(\^?)(?:Is)?([\w=]+)\})/) ?? [];
    if (!sign) return null;
    const name = (letter ?? longName).replace('Script=', '');
    const isNegated = (sign === 'P') !== Boolean(negation);
    const prefix = isNegated ? '\\P' : '\\p';
    if (name.length <= 2) return both(`${prefix}{${name}}`);
    if (Object.hasOwn(POSIX_CLASSES, name.toLowerCase())) {
      return [null, `[${isNegated ? '^' : ''}${POSIX_CLASSES[name.toLowerCase()]}]`];
    }
    return [null, `${prefix}{${isProperty(name) ? '' : 'Script='}${name}}`];
  }

  private character(): Piece {
    const hex = this.take(/^\\x(?:\{([\da-f]{1,6})\}|([\da-f]{1,2}))/i);
    if (hex) return character(parseInt(hex[1] ?? hex[2], 16));
    const octal = this.take(/^\\(0[0-7]{0,2})/);
    if (octal) return character(parseInt(octal[1], 8));
    const control = this.take(/^\\([nrtfeab])/);
    if (control) return character(CONTROLS[control[1]]);
    const [, text] = this.take(/^\\?([^])/u) ?? [];
    return character(text?.codePointAt(0) ?? 0);
  }

  private characterClass(): Piece {
    const pieces = [both(this.take(/^\^/) ? '[^' : '[')];
    do {
      if (this.position >= this.pattern.length) return [null, null];
      pieces.push(this.classMember());
    } while (!this.take(/^\]/));
    return joined([...pieces, both(']')]);
  }

  private classMember(): Piece {
    const [, negation, name] = this.take(/^\[:(\^?)([a-z]+):\]/) ?? [];
    if (name)
      return Object.hasOwn(POSIX_CLASSES, name)
        ? members(POSIX_CLASSES[name], !!negation)
        : [null, null];
    const letter = this.take(/^\\([dswhv])/i)?.[1];
    if (letter) return members(CLASS_ESCAPES[letter.toLowerCase()], !(letter in CLASS_ESCAPES));
    const property = this.property();
    if (property) return property;
    const first = this.character();
    return this.take(/^-(?!\]|\\[dswhvp]|\[:|$)/i)
      ? joined([first, both('-'), this.character()])
      : first;
  }
}

function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, 'u'));
  } catch {
    return false;
  }
}

/** Reads a pattern as Perl reads it for Unicode text. */
export function translatePattern(pattern: string): Translation {
  const translator = new Translator(pattern);
  const [linear, backtracking] = translator.translate();
  return {
    linear,
    backtracking,
    ignoresCase: translator.ignoresCase,
    hasDollar: translator.hasDollar,
  };
}
