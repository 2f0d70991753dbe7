import type { Budget } from '../budget';
import { findMatches, type Match, replaceAll, replaceMatches, split } from '../perl/regex';
import { collapse, lcfirst, lengthOf, substr, ucfirst } from '../perl/strings';
import {
  Hash,
  integerOf,
  isTrue,
  type Methods,
  optional,
  textOf,
  type Value,
} from '../running/values';
import { html, xml } from './escaping';

export function repeat(text: string, count: Value, budget: Budget): string {
  const times = Math.max(integerOf(count), 0);
  budget.fitText(text.length * times);
  return text && text.repeat(times);
}

/** What a match gives in Perl's list context. */
function matched(text: string, pattern: Value, isGlobal: boolean, budget: Budget): Value[] {
  return findMatches(text, textOf(pattern), isGlobal ? Infinity : 1, budget).flatMap(
    ({ groups }): Value[] => (groups.length > 1 ? groups.slice(1) : [isGlobal ? groups[0] : 1]),
  );
}

function withGroups(replacement: string, { groups }: Match, budget: Budget): string {
  let length = 0;
  budget.scan(replacement);
  return replacement.replace(/\\([\\$])|\$(\d+)/g, (_all, escaped, group) => {
    const text = escaped ?? groups[Number(group)] ?? '';
    budget.fitText((length += text.length));
    return text;
  });
}

function chunk(text: string, size: number): string[] {
  const characters = [...text];
  const width = Math.abs(size);
  const chunks: string[] = [];
  // A negative size counts from the end, so that the first chunk is the short one.
  let end = (size < 0 && characters.length % width) || width;
  for (let start = 0; start < characters.length; start = end, end += width) {
    chunks.push(characters.slice(start, end).join(''));
  }
  return chunks;
}

export const TEXT_METHODS: Methods<string> = {
  item: (text) => text,
  list: (text) => [text],
  hash: (value) => Hash.of({ value }),
  length: lengthOf,
  size: () => 1,
  empty: (text) => Number(!text),
  defined: () => 1,
  upper: (text) => text.toUpperCase(),
  lower: (text) => text.toLowerCase(),
  ucfirst,
  lcfirst,
  trim: (text) => text.trim(),
  collapse,
  html: (text, _args, context) => html(text, context),
  xml: (text, _args, context) => xml(text, context),
  squote: (text, _args, { budget }) => escapeQuotes(text, "['\\\\]", budget),
  dquote: (text, _args, { budget }) =>
    escapeQuotes(text, '["\\\\]', budget).replaceAll('\n', '\\n'),
  repeat: (text, [count], { budget }) => repeat(text, count, budget),
  chunk: (text, [size]) => chunk(text, integerOf(size) || 1),
  substr: (text, [offset, length, replacement]) =>
    substr(text, integerOf(offset), optional(length, integerOf), optional(replacement, textOf)),
  split: (text, [pattern, limit], { budget }) =>
    split(text, optional(pattern, textOf), integerOf(limit), budget),
  remove: (text, [pattern], { budget }) => replaceAll(text, textOf(pattern), '', budget),
  match(text, [pattern, isGlobal], { budget }) {
    if (pattern === undefined) return text;
    const found = matched(text, pattern, isTrue(isGlobal), budget);
    return found.length ? found : '';
  },
  search(text, [pattern], { budget }) {
    if (pattern === undefined) return text;
    const found = matched(text, pattern, false, budget);
    return found.length > 1 ? found : found[0];
  },
  replace(text, [pattern, replacement, isGlobal = 1], { budget }) {
    const matches = findMatches(text, textOf(pattern), isTrue(isGlobal) ? Infinity : 1, budget);
    const written = textOf(replacement);
    // Backslashes only escape in a replacement that also names a group.
    const namesGroup = /\$\d/.test(written);
    return replaceMatches(
      text,
      matches,
      (match) => (namesGroup ? withGroups(written, match, budget) : written),
      budget,
    );
  },
};

function escapeQuotes(text: string, pattern: string, budget: Budget): string {
  return replaceMatches(
    text,
    findMatches(text, pattern, Infinity, budget),
    ({ groups }) => `\\${groups[0]}`,
    budget,
  );
}
