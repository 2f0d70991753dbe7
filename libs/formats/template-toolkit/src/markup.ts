/**
 * Tells a template's own text from data, character by character.
 *
 * In the template's own text, each character that means something (`<`, `>`, `&`, the quotes, and
 * the dashes of a `----` divider) is swapped for a Unicode noncharacter, and noncharacters are kept
 * out of data. Text stays a plain string of the same length, so joining, cutting and capturing it
 * need no care, and data is escaped once, at the very end.
 */
const MEANINGFUL = `<>&"'-`;
const FIRST_MARK = 0xfdd0;
const MARKS = /[\ufdd0-\ufdd5]/g;
const ANY_MARK = /[\ufdd0-\ufdd5]/;
const NONCHARACTERS = /[\ufdd0-\ufdef]/g;
const ANY_NONCHARACTER = /[\ufdd0-\ufdef]/;
const [OPEN, CLOSE, , DOUBLE_QUOTE, SINGLE_QUOTE] = '\ufdd0\ufdd1\ufdd2\ufdd3\ufdd4';
const DIVIDER = '\ufdd5'.repeat(4);
const DIVIDER_LINE = /\ufdd5{4}[ \t]*(?:\r?\n)?/g;
const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

/** HTML that has been sanitised, and so stays markup where other data is escaped. */
export class SafeHtml {
  constructor(readonly html: string) {}
}

/** The noncharacters that are not marks are left for dialects to stand for things of their own. */
export function asData(text: string): string {
  return ANY_NONCHARACTER.test(text) ? text.replace(NONCHARACTERS, '\ufffd') : text;
}

export function asMarkup(html: string): string {
  return html.replace(/[<>&"']/g, (character) =>
    String.fromCharCode(FIRST_MARK + MEANINGFUL.indexOf(character)),
  );
}

export function asTemplateText(text: string): string {
  return asMarkup(text).replace(/(?<!-)----(?!-)/g, DIVIDER);
}

/** The text as it was typed. What was markup counts as data from here on. */
export function unmarked(text: string): string {
  return ANY_MARK.test(text)
    ? text.replace(MARKS, (mark) => MEANINGFUL[mark.charCodeAt(0) - FIRST_MARK])
    : text;
}

export function escapeHtml(text: string): string {
  return text.replace(/[<>&"]/g, (character) => ENTITIES[character]);
}

/** Finished HTML: data is escaped, and markup is not. */
export function toHtml(text: string): string {
  const escaped = escapeHtml(text);
  return unmarked(escaped.includes("'") ? escapeApostrophesInTags(escaped) : escaped);
}

// An apostrophe can only do harm inside a tag, and O'Brien is easier to read in the outbox.
function escapeApostrophesInTags(text: string): string {
  let isInTag = false;
  let quote: string | null = null;
  return text.replace(/['\ufdd0\ufdd1\ufdd3\ufdd4]/g, (character) => {
    if (character === "'") return isInTag ? '&#39;' : character;
    if (character === OPEN) isInTag = true;
    else if (character === CLOSE) isInTag &&= quote !== null;
    else if (quote === character) quote = null;
    else if (isInTag) quote ??= character === DOUBLE_QUOTE ? DOUBLE_QUOTE : SINGLE_QUOTE;
    return character;
  });
}

/** Cuts at the template's own `----` dividers, into at most `limit` parts. */
export function splitAtDividers(text: string, limit: number): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const divider of text.matchAll(DIVIDER_LINE)) {
    if (parts.length === limit - 1) break;
    parts.push(text.slice(start, divider.index));
    start = divider.index + divider[0].length;
  }
  return [...parts, text.slice(start)];
}
