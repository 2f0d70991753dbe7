export interface Chunk {
  isTag: boolean;
  text: string;
  line: number;
}

/** Lets a dialect change a tag's text, given the chomping flag that opened it. */
export type TagRewriter = (directive: string, openingFlag: string) => string;

type Delimiters = [start: RegExp, end: RegExp];

const literally = (text: string): string => text.replace(/[^\w\s]/g, '\\$&');

/** An outline tag starts a line and runs to its end. The start pattern captures it. */
function between(start: string, end: string, outline?: string): Delimiters {
  const orOutline = outline ? `|^(${literally(outline)})` : '';
  return [new RegExp(literally(start) + orOutline, 'gm'), new RegExp(literally(end), 'g')];
}

const TAG_STYLES = new Map<string, Delimiters>([
  ['default', between('[%', '%]')],
  ['template', between('[%', '%]')],
  ['template1', [/[[%]%/g, /%[\]%]/g]],
  ['outline', between('[%', '%]', '%%')],
  ['metatext', between('%%', '%%')],
  ['html', between('<!--', '-->')],
  ['mason', between('<%', '>')],
  ['asp', between('<%', '%>')],
  ['php', between('<?', '?>')],
  ['star', between('[*', '*]')],
]);
const DEFAULT_STYLE = between('[%', '%]');
const LINE_END = /\n|$/g;
const FLAGS = new Set('-=~+');

function find(pattern: RegExp, source: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(source);
}

function chompEnd(text: string, flag: string): string {
  const trimmed = text.trimEnd();
  if (flag === '~') return trimmed;
  if (flag === '=') return trimmed === text ? text : `${trimmed} `;
  if (flag !== '-') return text;
  const lastBreak = text.lastIndexOf('\n');
  if (trimmed.length > lastBreak + 1) return text;
  return text.slice(0, Math.max(0, text[lastBreak - 1] === '\r' ? lastBreak - 1 : lastBreak));
}

function chompStart(text: string, flag: string): string {
  if (flag === '~') return text.trimStart();
  if (flag === '=') return text.replace(/^\s+/, ' ');
  return flag === '-' ? text.replace(/^[^\S\n]*\n/, '') : text;
}

function readTag(content: string): { directive: string; before: string; after: string } {
  const before = FLAGS.has(content[0]) ? content[0] : '';
  const rest = content.slice(before.length).trimEnd();
  const after = FLAGS.has(rest.slice(-1)) ? rest.slice(-1) : '';
  if (content.startsWith('#'))
    return { directive: '', before, after: content.endsWith(after) ? after : '' };
  return { directive: rest.slice(0, rest.length - after.length), before, after };
}

function styleSetBy(directive: string, current: Delimiters): Delimiters | null {
  const [keyword, start, end, outline] = directive.trim().split(/\s+/, 4);
  if (keyword !== 'TAGS' || !start) return null;
  return end ? between(start, end, outline) : (TAG_STYLES.get(start) ?? current);
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Cuts a source into text and tags, and chomps the white space that the tags' flags ask for. */
export function splitTags(source: string, rewrite?: TagRewriter): Chunk[] {
  const chunks: Chunk[] = [];
  let style = DEFAULT_STYLE;
  let position = 0;
  let line = 1;
  let pendingFlag = '';
  const addText = (raw: string, flag: string): void => {
    const text = chompEnd(chompStart(raw, pendingFlag), flag);
    if (text) chunks.push({ isTag: false, text, line });
    line += countLines(raw);
  };
  for (;;) {
    const start = find(style[0], source, position);
    if (!start) break;
    const from = start.index + start[0].length;
    const end = find(start[1] ? LINE_END : style[1], source, from);
    if (!end) break;
    const { directive, before, after } = readTag(source.slice(from, end.index));
    addText(source.slice(position, start.index), before);
    const newStyle = styleSetBy(directive, style);
    if (newStyle) style = newStyle;
    else chunks.push({ isTag: true, text: rewrite?.(directive, before) ?? directive, line });
    position = end.index + end[0].length;
    line += countLines(source.slice(from, position));
    pendingFlag = after;
  }
  addText(source.slice(position), '');
  return chunks;
}
