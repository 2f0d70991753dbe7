import type { ByteSource } from '@carrel/tabular';
import iconv from 'iconv-lite';
import { setImmediate } from 'node:timers/promises';

/**
 * Bytes, one to a character. Records are found in this form and only then decoded, each by itself,
 * so that one file may mix encodings.
 */
export type ByteText = string;

const PIECE_BYTES = 64 * 1024;

/** Told by their byte order mark, or by their zero bytes. */
const WIDE_ENCODINGS: [RegExp, string][] = [
  [/^\xff\xfe\0\0/, 'utf-32le'],
  [/^\0\0\xfe\xff/, 'utf-32be'],
  [/^(\xff\xfe|([\t-~]\0){4})/, 'utf-16le'],
  [/^(\xfe\xff|(\0[\t-~]){4})/, 'utf-16be'],
];

export const toBytes = (text: ByteText): Buffer => Buffer.from(text, 'latin1');

export interface FileText {
  /** The first 64 kB or so. */
  head: ByteText;
  /** The file is in UTF-16 or UTF-32, and is handed on as UTF-8. */
  transcoded: boolean;
  pieces(): AsyncIterable<ByteText>;
}

export async function openText(source: ByteSource): Promise<FileText> {
  const start = await headOf(readPieces(source));
  const wide = WIDE_ENCODINGS.find(([pattern]) => pattern.test(start))?.[1];
  if (!wide) return { head: start, transcoded: false, pieces: () => readPieces(source) };
  const pieces = (): AsyncIterable<ByteText> => asUtf8(readPieces(source), wide);
  return { head: await headOf(pieces()), transcoded: true, pieces };
}

async function headOf(pieces: AsyncIterable<ByteText>): Promise<ByteText> {
  let head = '';
  for await (const piece of pieces) {
    head += piece;
    if (head.length >= PIECE_BYTES) break;
  }
  return head;
}

/** Reads in small pieces, and lets the server do its other work between them. */
async function* readPieces(source: ByteSource): AsyncGenerator<ByteText> {
  if (!source.size) return;
  for await (const bytes of source.read(0, source.size)) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at < buffer.length; at += PIECE_BYTES) {
      yield buffer.toString('latin1', at, at + PIECE_BYTES);
      await setImmediate();
    }
  }
}

async function* asUtf8(pieces: AsyncIterable<ByteText>, from: string): AsyncGenerator<ByteText> {
  const decoder = iconv.getDecoder(from as iconv.Encoding);
  // Unlike Buffer.from, the encoder joins a surrogate pair that is split between two pieces.
  const encoder = iconv.getEncoder('utf8');
  for await (const piece of pieces) {
    yield encoder.write(decoder.write(toBytes(piece))).toString('latin1');
  }
}
