import type { Destination } from './destination';

/** Fewer letters than this would match nearly every description. */
const LETTERS_FOR_DESCRIPTIONS = 4;

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.replaceAll('&', ' and ').match(/[\p{L}\p{N}]+/gu) ?? [];
}

function holds(text: string, typed: string[]): boolean {
  const words = wordsOf(text);
  // "Patrons" also finds "patron".
  const stems = typed.map((word) => word.replace(/(?<=.{3})s$/, ''));
  return stems.every((stem) => words.some((word) => word.startsWith(stem)));
}

/** Whether the text is the whole of one of its names. */
export function isCalled({ label, kohaNames = [] }: Destination, text: string): boolean {
  const phrase = wordsOf(text).join(' ');
  return [label, ...kohaNames].some((name) => wordsOf(name).join(' ') === phrase);
}

/** How well the words fit, from 0 for the best. It is -1 if they don't. */
function rankOf(destination: Destination, typed: string[]): number {
  const { label, kohaNames = [], description = '' } = destination;
  const names = [label, ...kohaNames];
  const phrase = typed.join(' ');

  return [
    isCalled(destination, phrase),
    wordsOf(label).join(' ').startsWith(phrase),
    holds(label, typed),
    holds(names.join(' '), typed),
    phrase.length >= LETTERS_FOR_DESCRIPTIONS && holds([...names, description].join(' '), typed),
  ].indexOf(true);
}

/** Koha's name for a destination, if the text found it by that and not by its label. */
export function kohaNameIn({ label, kohaNames }: Destination, text: string): string | undefined {
  const typed = wordsOf(text);
  return holds(label, typed) ? undefined : kohaNames?.find((name) => holds(name, typed));
}

/** The destinations in which each word of the text begins a word, the best first. */
export function matching(destinations: Destination[], text: string): Destination[] {
  const typed = wordsOf(text);
  if (typed.join('').length < 2) return [];
  return destinations
    .map((destination) => ({ destination, rank: rankOf(destination, typed) }))
    .filter(({ rank }) => rank >= 0)
    .sort((one, other) => one.rank - other.rank)
    .map(({ destination }) => destination);
}
