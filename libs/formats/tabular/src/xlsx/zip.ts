import { pipeline, Readable } from 'node:stream';
import { crc32, createInflateRaw } from 'node:zlib';
import { readPieces, readRange, type ByteSource } from '../byte-source';
import { formatMegabytes, TABLE_LIMITS } from '../limits';
import { TableError } from '../table';
import { damagedWorkbook, workbookTooLarge } from './errors';

// The zip directory is read here because unzipper checks neither sizes nor checksums, and does not
// pass on a failure of the source: that would end the process, and not just the one import. A zip of
// photos is in memory, where the source can't fail, and so is left to unzipper.

const END_SIGNATURE = Buffer.from('PK\x05\x06');
const END_64_SIGNATURE = Buffer.from('PK\x06\x06');
const ENTRY_SIGNATURE = 0x02014b50;
const LONGEST_END = 66_000;
const LARGEST_DIRECTORY = 8 * 1024 * 1024;
const SEE_ZIP_64 = 0xffffffff;

interface Entry {
  isEncrypted: boolean;
  isStored: boolean;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

export class Zip {
  private readonly opened = new Set<Entry>();

  private constructor(
    private readonly source: ByteSource,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(source: ByteSource): Promise<Zip> {
    const tail = await readRange(source, source.size - LONGEST_END, source.size);
    const { offset, size } = withinBounds(() => locateDirectory(tail));
    const directory = await readRange(source, offset, offset + Math.min(size, LARGEST_DIRECTORY));
    return new Zip(
      source,
      withinBounds(() => readEntries(directory)),
    );
  }

  /** In lower case. */
  get paths(): string[] {
    return [...this.entries.keys()];
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  async *read(path: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damagedWorkbook();
    this.admit(entry);
    const header = await readRange(this.source, entry.offset, entry.offset + 30);
    const start =
      entry.offset + 30 + withinBounds(() => header.readUInt16LE(26) + header.readUInt16LE(28));
    const packed = readPieces(this.source, start, start + entry.packedSize);
    let size = 0;
    let checksum = 0;
    for await (const piece of entry.isStored ? packed : inflate(packed)) {
      size += piece.length;
      if (size > entry.size) throw damagedWorkbook();
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (checksum !== entry.checksum) throw damagedWorkbook();
  }

  private admit(entry: Entry): void {
    if (entry.isEncrypted) {
      throw new TableError(
        'PASSWORD_PROTECTED',
        'This file is protected by a password. Save a copy without the password, as .xlsx or CSV.',
      );
    }
    this.opened.add(entry);
    if ([...this.opened].reduce((sum, { size }) => sum + size, 0) > TABLE_LIMITS.unpackedBytes) {
      throw workbookTooLarge(`${formatMegabytes(TABLE_LIMITS.unpackedBytes)} when unpacked`);
    }
  }
}

async function* inflate(packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  try {
    // A failure at either end of the pipeline is thrown by reading from it.
    const input = Readable.from(packed, { objectMode: false });
    yield* pipeline(input, createInflateRaw({ chunkSize: 64 * 1024 }), () => undefined);
  } catch (error) {
    throw String((error as { code?: unknown }).code).startsWith('Z_') ? damagedWorkbook() : error;
  }
}

/** A damaged length or offset points outside its buffer, and reading there throws. */
function withinBounds<T>(read: () => T): T {
  try {
    return read();
  } catch {
    throw damagedWorkbook();
  }
}

function locateDirectory(tail: Buffer): { offset: number; size: number } {
  const end = tail.lastIndexOf(END_SIGNATURE);
  if (end < 0) throw damagedWorkbook();
  const [size, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  if (size !== SEE_ZIP_64 && offset !== SEE_ZIP_64) return { offset, size };
  const end64 = tail.subarray(tail.lastIndexOf(END_64_SIGNATURE, end));
  return { size: Number(end64.readBigUInt64LE(40)), offset: Number(end64.readBigUInt64LE(48)) };
}

function readEntries(directory: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (let rest = directory; rest.length > 0;) {
    if (rest.readUInt32LE(0) !== ENTRY_SIGNATURE) throw damagedWorkbook();
    const nameEnd = 46 + rest.readUInt16LE(28);
    const extraEnd = nameEnd + rest.readUInt16LE(30);
    const large = zip64Numbers(rest.subarray(nameEnd, extraEnd));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((at) => rest.readUInt32LE(at))
      .map((value) => (value === SEE_ZIP_64 ? (large.shift() ?? value) : value));
    entries.set(rest.toString('utf8', 46, nameEnd).replaceAll('\\', '/').toLowerCase(), {
      isEncrypted: (rest.readUInt16LE(8) & 1) === 1,
      isStored: rest.readUInt16LE(10) === 0,
      checksum: rest.readUInt32LE(16),
      size,
      packedSize,
      offset,
    });
    rest = rest.subarray(extraEnd + rest.readUInt16LE(32));
  }
  return entries;
}

/** Programs that stream a workbook out write 64-bit sizes, however small it is. */
function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, index) =>
      Number(extra.readBigUInt64LE(at + 4 + index * 8)),
    );
  }
  return [];
}
