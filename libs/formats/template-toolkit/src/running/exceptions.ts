import type { Handler } from '../parsing/syntax-tree';
import { Exception, Hash, keyOf, type Value } from './values';

/** NEXT, LAST, RETURN and STOP unwind as exceptions do, but no CATCH sees them. */
export const JUMPS = {
  next: Symbol('next'),
  last: Symbol('last'),
  return: Symbol('return'),
  stop: Symbol('stop'),
};

/** Gives the jump that ended the work early, if one of these did. */
export function untilJump(work: () => void, ...jumps: symbol[]): unknown {
  try {
    return work();
  } catch (interruption) {
    if (!jumps.includes(interruption as symbol)) throw interruption;
    return interruption;
  }
}

export function exceptionOf(type: Value, positional: Value[], named: Hash): Exception {
  if (type instanceof Exception) return type;
  if (!positional.length) return new Exception('undef', type);
  if (positional.length === 1 && !named.pairs().length)
    return new Exception(keyOf(type), positional[0]);
  named.set('args', positional);
  for (const [index, value] of positional.entries()) named.set(String(index), value);
  return new Exception(keyOf(type), named);
}

/** The closest: `CATCH loan.late` before `CATCH loan`, and that before a plain CATCH. */
export function handlerFor({ type }: Exception, handlers: Handler[]): Handler | undefined {
  return handlers
    .filter((handler) => handler.type === null || `${type}.`.startsWith(`${handler.type}.`))
    .sort((a, b) => (b.type?.length ?? 0) - (a.type?.length ?? 0))[0];
}

const PLAIN_WORDS: [RegExp, string][] = [
  [/^(.*): not found$/s, 'There is no block called "$1". A template can\'t read files.'],
  [/^(.*): filter not found$/s, 'There is no filter called "$1".'],
  [/^(.*): plugin not found$/s, 'There is no plugin called "$1".'],
];

/** For the template's author. A CATCH sees Template Toolkit's own wording. */
export function describeUncaught(exception: Exception): string {
  const info = keyOf(exception.info).slice(0, 300);
  const [pattern, words] = PLAIN_WORDS.find(([known]) => known.test(info)) ?? [];
  if (pattern && words) return info.replace(pattern, words);
  // A THROW may give a bare word, or nothing.
  if (exception.type === 'undef' && info.trim().split(/\s+/).length < 3)
    return `The template stopped with the error "${info}".`;
  return ['undef', 'regex', 'date'].includes(exception.type)
    ? info
    : `${exception.type.slice(0, 100)} error: ${info}`;
}
