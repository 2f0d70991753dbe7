import { TemplateError } from '../errors';
import { type Chunk, countLines } from './split-tags';

export interface Token {
  /** A keyword counts as a symbol. */
  type: 'text' | 'word' | 'number' | 'string' | 'quoted' | 'symbol' | 'end';
  text: string;
  line: number;
  /** No space stands before it. */
  isJoined?: boolean;
  /** Of a string in double quotes: its text, and the tokens of its variables. */
  parts?: (string | Token[])[];
}

const KEYWORDS = new Set(
  `GET CALL SET DEFAULT INSERT INCLUDE PROCESS WRAPPER BLOCK END USE PLUGIN FILTER MACRO PERL RAWPERL
   TO STEP IF UNLESS ELSE ELSIF FOR FOREACH NEXT WHILE SWITCH CASE META IN TRY THROW CATCH FINAL LAST
   BREAK RETURN STOP CLEAR VIEW DEBUG AND OR NOT DIV MOD and or not div mod _`.split(/\s+/),
);

const SYNONYMS = new Map(
  Object.entries({
    AND: '&&',
    and: '&&',
    OR: '||',
    or: '||',
    NOT: '!',
    not: '!',
    DIV: 'div',
    MOD: '%',
    mod: '%',
    '=>': '=',
    '|': 'FILTER',
    FOR: 'FOREACH',
    BREAK: 'LAST',
    TO: '..',
  }),
);

const TOKEN =
  /(\s+|#.*)|('(?:\\[^]|[^'\\])*')|("(?:\\[^]|[^"\\])*")|(-?\d+(?:\.\d+)?)|([\p{L}\p{N}_]+)|(\$\{|=>|[=!<>]=|&&|\|\||\.\.|[^])/uy;
const INTERPOLATION = /\\([^])|\$\{([^}]*)\}|\$([\p{L}\p{N}_]+(?:\.[\p{L}\p{N}_]+)*)|\$|[^\\$]+/gu;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

function partsOf(text: string, line: number): (string | Token[])[] {
  const parts: (string | Token[])[] = [];
  for (const [whole, escaped, braced, bare] of text.matchAll(INTERPOLATION)) {
    const variable = braced?.replace(/\\(["\\])/g, '$1') ?? bare;
    // A $ that no name follows is dropped, as Template Toolkit drops it.
    const plain = escaped ? (ESCAPES[escaped] ?? escaped) : whole === '$' ? '' : whole;
    if (variable?.trim()) parts.push(tokensOfTag(variable, line));
    else if (typeof parts.at(-1) === 'string') parts[parts.length - 1] += plain;
    else parts.push(plain);
  }
  return parts;
}

function tokenOf(match: RegExpExecArray, line: number, previous: Token | undefined): Token {
  const [text, , single, double, number, word] = match;
  if (single) return { type: 'string', text: text.slice(1, -1).replace(/\\([\\'])/g, '$1'), line };
  if (double) return { type: 'quoted', text, parts: partsOf(text.slice(1, -1), line), line };
  if (number) return { type: 'number', text, line };
  if (text === '"' || text === "'") throw new TemplateError(`A ${text} is never closed.`, line);
  const followsDot = previous?.type === 'symbol' && previous.text === '.';
  if (word && (followsDot || !KEYWORDS.has(word))) return { type: 'word', text, line };
  return { type: 'symbol', text: SYNONYMS.get(text) ?? text, line };
}

function tokensOfTag(directive: string, firstLine: number): Token[] {
  const tokens: Token[] = [];
  let line = firstLine;
  let isJoined = false;
  for (let position = 0; position < directive.length;) {
    TOKEN.lastIndex = position;
    const match = TOKEN.exec(directive) as RegExpExecArray;
    const isSpace = match[1] !== undefined;
    if (!isSpace) tokens.push({ ...tokenOf(match, line, tokens.at(-1)), isJoined });
    isJoined = !isSpace;
    position += match[0].length;
    line += countLines(match[0]);
  }
  return tokens;
}

/** The end of a tag ends a directive, just as a semicolon does. */
export function tokenise(chunks: Chunk[]): Token[] {
  return chunks.flatMap(({ isTag, text, line }): Token[] => {
    if (!isTag) return [{ type: 'text', text, line }];
    const tokens = tokensOfTag(text, line);
    return [...tokens, { type: 'symbol', text: ';', line: tokens.at(-1)?.line ?? line }];
  });
}
