// Perl counts characters, where JavaScript counts an emoji as two.
const SURROGATE = /[\ud800-\udfff]/;

export function lengthOf(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

export function sliceOf(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}

/** Where `substr` and `splice` start and end. Either may count from the end. */
export function spanOf(size: number, offset: number, length?: number): [number, number] {
  const start = offset < 0 ? size + offset : offset;
  const end = length === undefined ? size : length < 0 ? size + length : start + length;
  const from = Math.min(Math.max(start, 0), size);
  return [from, Math.max(from, Math.min(end, size))];
}

/** Undefined if it starts past the end. With a replacement, the whole changed text. */
export function substr(
  text: string,
  offset: number,
  length?: number,
  replacement?: string,
): string | undefined {
  const size = lengthOf(text);
  if (offset > size) return undefined;
  const [start, end] = spanOf(size, offset, length);
  if (replacement === undefined) return sliceOf(text, start, end);
  return sliceOf(text, 0, start) + replacement + sliceOf(text, end);
}

export function withoutEmptyEnd<T>(parts: T[]): T[] {
  while (parts.length && !parts.at(-1)) parts.pop();
  return parts;
}

export const ucfirst = (text: string): string =>
  text.replace(/^./u, (first) => first.toUpperCase());
export const lcfirst = (text: string): string =>
  text.replace(/^./u, (first) => first.toLowerCase());
export const collapse = (text: string): string => text.trim().replace(/\s+/g, ' ');

export function compareText(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

/** Percent-encodes, as UTF-8, every character that the pattern finds. */
export function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
