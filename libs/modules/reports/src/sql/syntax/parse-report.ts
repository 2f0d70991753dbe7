import { ok, refuse, type Result } from '@carrel/core';

/** One of Koha's `<<Label|source:modifier>>` tags. */
export interface Prompt {
  label: string;
  /** "date", "list", "branches", an authorised value category and so on. Empty for free text. */
  source: string;
  /** `:all` offers "%" for every value. */
  offersAll: boolean;
  /** `|list` and `:in` take several values, and stand for them in brackets. */
  takesSeveral: boolean;
}

export interface ParsedReport {
  /** SQL, with each prompt's place given by its index in `prompts`. */
  pieces: (string | number)[];
  /** Each once, in the order in which they first stand. */
  prompts: Prompt[];
  /** The columns that `[[column|Heading]]` renames, by their headings. */
  renamed: Map<string, string>;
  buildsMarkup: boolean;
}

const MAX_SQL_LENGTH = 100_000;
const MAX_PROMPTS = 100;

/** The tags with which Koha's reports lay out a cell. */
export const MARKUP =
  /<(a\s|(b|br|center|div|em|font|h\d|hr|i|img|ins|li|mark|p|small|span|strong|tr|u)[\s/>])/i;

const PROMPT = /<<(?:(?!<<).){1,500}?>>/gs;

const TOKEN_KINDS = {
  quoted: /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`/,
  comment: /#[^\r\n]*|--(?=\s|$)[^\r\n]*|\/\*(?!M?!).*?(?:\*\/|$)/,
  prompt: PROMPT,
  renamed: /\[\[[\w.]+\|[^\]]{1,255}\]\]/,
  // Koha's indexes have other names than ours, and a hint changes no result.
  indexHint: /\b(?:use|force|ignore)\s+(?:index|key)\b[a-z\s]{0,30}\([\w\s,`]*\)/,
  unclosed: /['"`]/,
};
const TOKENS = new RegExp(
  Object.entries(TOKEN_KINDS)
    .map(([kind, { source }]) => `(?<${kind}>${source})`)
    .join('|'),
  'gis',
);

// The account can't write or read files in any case. These would hold up the desk or other jobs.
const TAKES_A_LOCK = /\bget_lock\b|\bfor\s+(update|share)\b|\block\s+in\s+share\b/i;

export function parseReport(sql: string): Result<ParsedReport> {
  if (sql.length > MAX_SQL_LENGTH) return invalid('A report can have at most 100,000 characters.');
  const parsed: ParsedReport = {
    pieces: [],
    prompts: [],
    renamed: new Map(),
    buildsMarkup: MARKUP.test(sql),
  };
  const indexOf = (tag: string): number => {
    const prompt = promptOf(tag.slice(2, -2));
    const isSame = ({ label, source }: Prompt): boolean =>
      label === prompt.label && source === prompt.source;
    const known = parsed.prompts.findIndex(isSame);
    return known >= 0 ? known : parsed.prompts.push(prompt) - 1;
  };
  let bare = '';
  let done = 0;
  for (const { 0: token, index, groups = {} } of sql.matchAll(TOKENS)) {
    const before = sql.slice(done, index);
    bare += before + (groups['comment'] ? ' ' : ' x ');
    done = index + token.length;
    parsed.pieces.push(withPlainSpaces(before));
    if (groups['unclosed'])
      return invalid(
        `The ${token} on line ${sql.slice(0, index).split('\n').length} is never closed.`,
      );
    if (groups['prompt']) parsed.pieces.push(indexOf(token));
    if (groups['quoted']) parsed.pieces.push(token);
    if (groups['renamed']) {
      const [, column, heading] = /^\[\[([^|]+)\|(.*)\]\]$/s.exec(token) ?? [];
      parsed.renamed.set(heading.trim(), column.replace(/^.*\./, ''));
      parsed.pieces.push(`${column} AS \`${heading.trim().replaceAll('`', '``')}\``);
    }
    if (groups['comment']) {
      // Koha asks these too, and reports use them to show a note or to set the order of the questions.
      for (const [tag] of token.matchAll(PROMPT)) indexOf(tag);
    }
    if (groups['comment'] || groups['indexHint']) parsed.pieces.push(token.replace(/[^\n]+/g, ' '));
  }
  parsed.pieces.push(withPlainSpaces(sql.slice(done)));
  const problem = problemIn(bare + sql.slice(done), parsed.prompts);
  return problem ? invalid(problem) : ok(parsed);
}

/** SQL that is copied from a web page has no-break spaces, which MySQL reads as letters. */
const withPlainSpaces = (sql: string): string => sql.replace(/[^\S\r\n]/g, ' ');

/** `bare` is the SQL without its comments, quoted text and tags. */
function problemIn(bare: string, prompts: Prompt[]): string | null {
  if (!/^[\s(]*(select|with)\b/i.test(bare))
    return 'A report begins with SELECT or WITH. It can only read.';
  if (/;\s*[^\s;]/.test(bare))
    return 'A report is one statement. Take away what follows the semicolon.';
  if (/\binto\b/i.test(bare))
    return 'A report returns its rows. It can not write them INTO anything.';
  if (TAKES_A_LOCK.test(bare)) return 'A report may not take locks.';
  if (bare.includes('?')) return 'Write a question as <<Label>>, not as a question mark.';
  return prompts.length > MAX_PROMPTS ? `A report can have at most ${MAX_PROMPTS} prompts.` : null;
}

function promptOf(tag: string): Prompt {
  const [label, kind = ''] = tag.split('|').map((part) => part.trim());
  const [source, modifier] = kind.split(':').map((part) => part.trim());
  return {
    label,
    source,
    offersAll: modifier === 'all',
    takesSeveral: source === 'list' || modifier === 'in',
  };
}

function invalid(message: string): Result<never> {
  return refuse('INVALID_SQL', message, 'sql');
}
