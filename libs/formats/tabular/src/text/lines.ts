import iconv from 'iconv-lite';
import { readPieces, type ByteSource } from '../byte-source';
import { formatCount, TABLE_LIMITS } from '../limits';
import { TableError } from '../table';
import type { TextEncoding } from './detect-encoding';

// A CR at the very end waits for the next piece, which may begin with its LF.
const LINE_END = /\r\n|\n|\r(?!$)/;

/** Yields the physical lines from `firstLine` on, a piece of the file at a time. */
export async function* readLines(
  source: ByteSource,
  encoding: TextEncoding,
  firstLine: number,
): AsyncGenerator<string[]> {
  let linesRead = 0;
  let unfinished = '';
  for await (const text of decode(source, encoding)) {
    const lines = (unfinished + text).split(LINE_END);
    // Pieces are much shorter than the limit, so only a line that was carried over can pass it.
    if (lines[0].length > TABLE_LIMITS.lineCharacters) throw lineTooLong(linesRead + 1);
    unfinished = lines.pop() ?? '';
    yield lines.slice(Math.max(0, firstLine - 1 - linesRead));
    linesRead += lines.length;
  }
}

async function* decode(source: ByteSource, encoding: TextEncoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding.name);
  for await (const piece of readPieces(source, encoding.markBytes)) yield decoder.write(piece);
  yield `${decoder.end() ?? ''}\n`;
}

function lineTooLong(line: number): TableError {
  return new TableError(
    'LINE_TOO_LONG',
    `Line ${line} is longer than the limit of ${formatCount(TABLE_LIMITS.lineCharacters)} characters. Check that the file is a table with each row on its own line.`,
    line,
  );
}
