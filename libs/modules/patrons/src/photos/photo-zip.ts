import { BatchRefusal, formatCount, ok, refuse, type Result } from '@carrel/core';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import type { File } from 'unzipper';
import { megabytes, PHOTO_LIMITS } from './photo-limits';

/** A file in a zip. Its path is only ever compared, and nothing is written to disk. */
export interface ZipEntry {
  /** With forward slashes. */
  path: string;
  read(maxBytes: number): Promise<Result<Buffer>>;
}

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const END_OF_ZIP64_DIRECTORY = Buffer.from('PK\x06\x06', 'latin1');
const SYSTEM_FILE = /(^|\/)(__MACOSX\/|\.[^./]|(thumbs\.db|desktop\.ini)$)/i;

export function isZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 2) === 'PK';
}

/** The files in a zip, less those that macOS and Windows add. Only its directory is read so far. */
export async function openZip(bytes: Buffer): Promise<ZipEntry[]> {
  const files = await directoryOf(bytes);
  if (files.some(({ flags }) => flags & 1)) {
    throw new BatchRefusal(
      'PASSWORD_PROTECTED',
      'The zip is protected by a password. Make it again without one.',
    );
  }
  if (
    files.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0) >
    PHOTO_LIMITS.unpackedBytes
  ) {
    throw overLimit(`${megabytes(PHOTO_LIMITS.unpackedBytes)} when unpacked`);
  }
  return files
    .map((file) => ({ path: pathOf(file), read: (maxBytes: number) => unpack(file, maxBytes) }))
    .filter(({ path }) => !path.endsWith('/') && !SYSTEM_FILE.test(path));
}

async function directoryOf(bytes: Buffer): Promise<File[]> {
  const damaged = new BatchRefusal(
    'DAMAGED_FILE',
    'The zip is damaged or cut short. Make it again.',
  );
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0 || end + 22 > bytes.length) throw damaged;
  if (entryCount(bytes, end) > PHOTO_LIMITS.entries)
    throw overLimit(`${formatCount(PHOTO_LIMITS.entries)} files`);
  const { Open } = await import('unzipper');
  // Its types leave out the options. Without `tailSize` it misses the end of a zip that has a comment.
  const open = Open.buffer as (bytes: Buffer, options: object) => ReturnType<typeof Open.buffer>;
  try {
    return (await open(bytes, { tailSize: bytes.length - end })).files;
  } catch {
    throw damaged;
  }
}

/** As the zip's last record states it, so that a huge directory is refused without being read. */
function entryCount(bytes: Buffer, end: number): number {
  const zip64 = bytes.subarray(Math.max(0, end - 76), end);
  const isZip64 = zip64.length === 76 && zip64.indexOf(END_OF_ZIP64_DIRECTORY) === 0;
  return isZip64 ? Number(zip64.readBigUInt64LE(32)) : bytes.readUInt16LE(end + 10);
}

function overLimit(limit: string): BatchRefusal {
  return new BatchRefusal(
    'ZIP_TOO_LARGE',
    `The zip is over the limit of ${limit}. Split it into smaller ones.`,
  );
}

/** Windows writes names in a DOS code page, and macOS writes UTF-8 without saying so. */
function pathOf({ pathBuffer }: File): string {
  const text = isUtf8(pathBuffer) ? pathBuffer.toString() : iconv.decode(pathBuffer, 'cp850');
  return text.normalize('NFC').replaceAll('\\', '/');
}

async function unpack(file: File, maxBytes: number): Promise<Result<Buffer>> {
  if (file.uncompressedSize > maxBytes)
    return refuse('TOO_LARGE', `The file is over the limit of ${megabytes(maxBytes)}.`);
  if (![0, 8].includes(file.compressionMethod))
    return refuse(
      'INVALID',
      'The file is packed in an unusual way. Make the zip again with standard compression.',
    );
  const damaged = refuse('INVALID', 'The file is damaged inside the zip.');
  const pieces: Buffer[] = [];
  let length = 0;
  try {
    for await (const piece of file.stream()) {
      length += piece.length;
      // The stated size was counted against the limits, so no more than that is unpacked.
      if (length > file.uncompressedSize) return damaged;
      pieces.push(piece);
    }
  } catch {
    return damaged;
  }
  return ok(Buffer.concat(pieces));
}
