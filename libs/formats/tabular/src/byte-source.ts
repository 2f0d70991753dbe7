import { setImmediate } from 'node:timers/promises';

/** A file that can be read many times, in part or whole. `end` is exclusive. */
export interface ByteSource {
  size: number;
  read(start?: number, end?: number): AsyncIterable<Uint8Array>;
}

const PIECE_BYTES = 64 * 1024;

export function bytesSource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    async *read(start, end) {
      yield bytes.subarray(start, end);
    },
  };
}

/** Reads in small pieces, and lets the server do its other work between them. */
export async function* readPieces(
  source: ByteSource,
  start = 0,
  end = source.size,
): AsyncGenerator<Buffer> {
  const stop = Math.min(end, source.size);
  if (start >= stop) return;
  for await (const bytes of source.read(start, stop)) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < buffer.length; at += PIECE_BYTES) {
      yield buffer.subarray(at, at + PIECE_BYTES);
      await setImmediate();
    }
  }
}

export async function readRange(source: ByteSource, start: number, end: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const piece of readPieces(source, Math.max(0, start), end)) pieces.push(piece);
  return Buffer.concat(pieces);
}
