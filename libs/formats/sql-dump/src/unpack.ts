import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { DumpError } from './dump';

type Bytes = AsyncIterable<Uint8Array>;

const GZIP = '\x1f\x8b';
const UTF_8_MARK = '\xef\xbb\xbf';
const UTF_16_MARKS: Record<string, string> = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' };
const TAR_MARK_AT = 257;
const ARCHIVES = {
  zip: 'PK\x03\x04',
  bzip2: 'BZh',
  xz: '\xfd7zXZ',
  zstd: '\x28\xb5\x2f\xfd',
  '7-Zip': '7z\xbc\xaf',
};

/** The first bytes, as one character each, and all the bytes from the start. */
async function withHead(bytes: Bytes): Promise<[head: string, whole: Bytes]> {
  const pieces = bytes[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < 512) {
    const { done, value } = await pieces.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): Bytes {
    yield head;
    yield* { [Symbol.asyncIterator]: () => pieces };
  }
  return [head.toString('latin1', 0, 512), whole()];
}

async function* gunzipped(bytes: Bytes): Bytes {
  try {
    // An error on either side reaches us through the last stream.
    yield* pipeline(Readable.from(bytes), createGunzip({ chunkSize: 1 << 18 }), () => undefined);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!code.startsWith('Z_')) throw error;
    const fault = code === 'Z_BUF_ERROR' ? 'truncated' : 'damaged';
    throw new DumpError(`The gzip file is ${fault}. Make or copy it again.`);
  }
}

/** The file's text as UTF-8, with one character for each byte: a dump holds pictures as they are. */
export async function* unpack(file: Bytes): AsyncIterable<string> {
  let [head, bytes] = await withHead(file);
  if (head.startsWith(GZIP)) [head, bytes] = await withHead(gunzipped(bytes));
  if (!head) throw new DumpError('The file is empty.');
  const archive = head.startsWith('ustar', TAR_MARK_AT)
    ? 'tar'
    : Object.entries(ARCHIVES).find(([, mark]) => head.startsWith(mark))?.[0];
  if (archive)
    throw new DumpError(
      `This is a ${archive} archive. Unpack it, and give the .sql or .sql.gz file.`,
    );
  // Windows PowerShell writes what is redirected to a file as UTF-16.
  const utf16 = UTF_16_MARKS[head.slice(0, 2)] && new TextDecoder(UTF_16_MARKS[head.slice(0, 2)]);
  let skipped = head.startsWith(UTF_8_MARK) ? UTF_8_MARK.length : 0;
  for await (const piece of bytes) {
    const buffer = utf16 ? Buffer.from(utf16.decode(piece, { stream: true })) : Buffer.from(piece);
    yield buffer.toString('latin1', skipped);
    skipped = 0;
  }
}
