import { createContext, Script } from 'node:vm';
import { RE2JS } from 're2js';
import { type Budget, LIMITS } from '../budget';
import { unmarked } from '../markup';
import { Exception } from '../running/values';
import { translatePattern } from './regex-translation';
import { withoutEmptyEnd } from './strings';

/** Where the whole match and each group start and end. */
type Spans = ([number, number] | undefined)[];

export interface Match {
  start: number;
  end: number;
  /** The whole match first. */
  groups: (string | undefined)[];
}

interface Engines {
  linear: RE2JS | null;
  backtracking: RegExp | null;
  hasDollar: boolean;
}

const REMEMBERED = 200;
const LINEAR_WORK_PER_STEP = 16;
const remembered = new Map<string, Engines>();

function attempt<T>(source: string | null, compile: (source: string) => T): T | null {
  try {
    return source === null ? null : compile(source);
  } catch {
    return null;
  }
}

function enginesFor(pattern: string, budget: Budget): Engines {
  const known = remembered.get(pattern);
  if (known) return known;
  if (pattern.length > LIMITS.patternLength) {
    budget.fail(`A regular expression can have ${LIMITS.patternLength} characters.`);
  }
  const { linear, backtracking, ignoresCase, hasDollar } = translatePattern(pattern);
  const engines = {
    linear: attempt(linear, (source) =>
      RE2JS.compile(source, ignoresCase ? RE2JS.CASE_INSENSITIVE : 0),
    ),
    backtracking: attempt(
      backtracking,
      (source) => new RegExp(source, ignoresCase ? 'dgvi' : 'dgv'),
    ),
    hasDollar,
  };
  if (remembered.size >= REMEMBERED) remembered.clear();
  remembered.set(pattern, engines);
  budget.checkClock();
  return engines;
}

function findLinear(regex: RE2JS, text: string, most: number, budget: Budget): Spans[] {
  budget.step((text.length * regex.programSize()) / LINEAR_WORK_PER_STEP);
  const matcher = regex.matcher(text);
  const found: Spans[] = [];
  while (found.length < most && matcher.find()) {
    budget.checkClock();
    found.push(
      Array.from({ length: matcher.groupCount() + 1 }, (_none, group) =>
        matcher.start(group) < 0 ? undefined : [matcher.start(group), matcher.end(group)],
      ),
    );
  }
  return found;
}

// The only way to interrupt JavaScript's own matching is a script's timeout. The script is fixed.
const CALL_WORK = new Script('work()');
let timed: { work?: () => void } | undefined;

function findBacktracking(regex: RegExp, text: string, most: number, budget: Budget): Spans[] {
  const found: Spans[] = [];
  timed ??= createContext({});
  timed.work = () => {
    for (const match of text.matchAll(regex))
      if (found.push([...(match.indices ?? [])]) >= most) return;
  };
  try {
    CALL_WORK.runInContext(timed, { timeout: LIMITS.backtrackingMilliseconds });
  } catch {
    budget.fail(`A regular expression takes more than ${LIMITS.backtrackingMilliseconds} ms.`);
  } finally {
    timed.work = undefined;
  }
  budget.checkClock();
  return found;
}

/**
 * RE2 matches in linear time whatever the pattern. It has no lookaround, back-references or Unicode
 * word boundaries, so such patterns go to JavaScript's engine, under a time limit.
 */
export function findMatches(
  text: string,
  markedPattern: string,
  most: number,
  budget: Budget,
): Match[] {
  const pattern = unmarked(markedPattern);
  const { linear, backtracking, hasDollar } = enginesFor(pattern, budget);
  const plain = unmarked(text);
  const limit = Math.min(most, LIMITS.listLength + 1);
  let found: Spans[];
  if (linear && !(hasDollar && backtracking && plain.endsWith('\n')))
    found = findLinear(linear, plain, limit, budget);
  else if (backtracking) found = findBacktracking(backtracking, plain, limit, budget);
  else throw new Exception('regex', `"${pattern}" is not a regular expression that is supported.`);
  budget.fitList(found.length);
  budget.step(found.length);
  return found.map((spans) => {
    const [start, end] = spans[0] ?? [0, 0];
    return { start, end, groups: spans.map((span) => span && text.slice(...span)) };
  });
}

export function replaceMatches(
  text: string,
  matches: Match[],
  replace: (match: Match) => string,
  budget: Budget,
): string {
  let result = '';
  let position = 0;
  for (const match of matches) {
    result += text.slice(position, match.start) + replace(match);
    position = match.end;
    budget.fitText(result.length);
  }
  return result + text.slice(position);
}

export function replaceAll(
  text: string,
  pattern: string,
  replacement: string,
  budget: Budget,
): string {
  return replaceMatches(
    text,
    findMatches(text, pattern, Infinity, budget),
    () => replacement,
    budget,
  );
}

/** Perl's: without a pattern it splits words, and without a limit it drops empty parts at the end. */
export function split(
  whole: string,
  pattern: string | undefined,
  limit: number,
  budget: Budget,
): (string | undefined)[] {
  const text = pattern === undefined ? whole.trimStart() : whole;
  if (!text) return [];
  const parts: (string | undefined)[] = [];
  let position = 0;
  let count = 1;
  const separator = pattern === '^' ? '(?m)^' : (pattern ?? '\\s+');
  for (const { start, end, groups } of findMatches(text, separator, Infinity, budget)) {
    if (limit > 0 && count >= limit) break;
    if (start === end && (start === position || start === text.length)) continue;
    parts.push(text.slice(position, start), ...groups.slice(1));
    position = end;
    count++;
  }
  parts.push(text.slice(position));
  return limit ? parts : withoutEmptyEnd(parts);
}
