import bidiFactory from 'bidi-js';

const MAY_RUN_BACKWARDS =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}]/u;

/** A word, or any one other character with its accents. */
const PIECE = /[\p{L}\p{M}\u200c\u200d]+|.\p{M}*/gsu;

let bidi: ReturnType<typeof bidiFactory> | undefined;

/**
 * A line's pieces from left to right. Each word keeps its letters in reading order, because the font
 * has to join them before it turns them round. Digits go one by one, as they never turn round.
 */
export function piecesOf(line: string): string[] {
  if (!MAY_RUN_BACKWARDS.test(line)) return line.match(PIECE) ?? [];
  bidi ??= bidiFactory();
  const embedding = bidi.getEmbeddingLevels(line);
  const { levels } = embedding;
  const starting = new Map<number, string>();
  for (const { 0: piece, index } of line.matchAll(PIECE)) {
    let start = index;
    for (let end = index + 1; end <= index + piece.length; end++) {
      if (
        end < index + piece.length &&
        (levels[end] === levels[start] || !/\p{L}/u.test(line[end]))
      )
        continue;
      const part = line.slice(start, end);
      starting.set(start, (levels[start] % 2 === 1 && bidi.getMirroredCharacter(part)) || part);
      start = end;
    }
  }
  return bidi.getReorderedIndices(line, embedding).flatMap((index) => starting.get(index) ?? []);
}

export function runsBackwards(word: string): boolean {
  return MAY_RUN_BACKWARDS.test(word);
}
