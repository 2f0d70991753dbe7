import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline as connectStreams } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';

// A backup is gzipped JSON, a value on each line: the header, then the rows of each table in parts,
// and last the SHA-256 of all the lines before.

const FORMAT = 1;
const MARK = '{"carrel":"backup"';
const NEWLINE = 0x0a;
const MAX_LINE_BYTES = 256 * 1024 * 1024;

/** Why a backup can't be made or restored, fit to print as one line. */
export class BackupError extends Error {}

export interface BackedUpTable {
  name: string;
  /** Its CREATE TABLE statement, with the next id that it would give out. */
  definition: string;
  columns: string[];
}

export interface BackupHeader {
  madeAt: string;
  migrations: string[];
  tables: BackedUpTable[];
}

export type Cell = string | number | null | { base64: string };

export interface BackupPart {
  table: string;
  rows: Cell[][];
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'this user is not allowed to',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

/** The file gets its name only when it is whole and on the disk, and only its owner may read it. */
export async function writeBackupFile(
  path: string,
  header: BackupHeader,
  parts: AsyncIterable<BackupPart>,
): Promise<void> {
  async function* lines(): AsyncIterable<string> {
    const hash = createHash('sha256');
    const hashed = (value: object): string => {
      const line = JSON.stringify(value);
      hash.update(line);
      return `${line}\n`;
    };
    yield hashed({ carrel: 'backup', format: FORMAT, ...header });
    for await (const part of parts) yield hashed(part);
    yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
  }

  const draft = `${path}.unfinished`;
  try {
    await rm(draft, { force: true });
    const file = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
    await pipeline(lines, createGzip({ level: 3 }), file);
    await rename(draft, path);
    const folder = await open(dirname(path), 'r');
    await folder.sync().finally(() => folder.close());
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const { code = '', syscall, message } = error as NodeJS.ErrnoException;
    const isOfFile = syscall && !['connect', 'read'].includes(syscall);
    throw isOfFile ? new BackupError(`Can't write ${path}: ${REASONS[code] ?? message}.`) : error;
  }
}

/** Gives the parts one by one. It is only at their end that the file is known to be whole. */
export async function readBackupFile(
  path: string,
  take: (part: BackupPart) => Promise<void> | void,
): Promise<BackupHeader> {
  const hash = createHash('sha256');
  let header: BackupHeader | undefined;
  let isWhole = false;
  for await (const line of linesOf(path)) {
    if (!header && !line.subarray(0, MARK.length).equals(Buffer.from(MARK))) throw notABackup(path);
    const value = parsed(line);
    if (!value || isWhole) throw damaged(path);
    if ('sha256' in value) {
      isWhole = value['sha256'] === hash.digest('hex');
      if (!isWhole) throw damaged(path);
      continue;
    }
    hash.update(line);
    if (header) await take(value as unknown as BackupPart);
    else if (value['format'] === FORMAT) header = value as unknown as BackupHeader;
    else throw fromLaterRelease(path);
  }
  if (!header) throw notABackup(path);
  if (!isWhole) throw damaged(path);
  return header;
}

export function fromLaterRelease(path: string): BackupError {
  return new BackupError(`${path} was made by a later Carrel. Restore it with that release.`);
}

function notABackup(path: string): BackupError {
  return new BackupError(`${path} is not a backup that Carrel made.`);
}

function damaged(path: string): BackupError {
  return new BackupError(`${path} is damaged or cut short, so nothing was restored.`);
}

function parsed(line: Buffer): Record<string, unknown> | null {
  try {
    const value = JSON.parse(line.toString());
    return typeof value === 'object' ? value : null;
  } catch {
    return null;
  }
}

/** Split by hand, since `readline` also breaks at characters that JSON leaves inside a string. */
async function* linesOf(path: string): AsyncIterable<Buffer> {
  const unzipped = createGunzip({ chunkSize: 1 << 18 });
  connectStreams(createReadStream(path), unzipped, () => undefined);
  let [pieces, length] = [[] as Buffer[], 0];
  try {
    for await (let bytes of unzipped as AsyncIterable<Buffer>) {
      for (let end; (end = bytes.indexOf(NEWLINE)) >= 0; bytes = bytes.subarray(end + 1)) {
        yield Buffer.concat([...pieces, bytes.subarray(0, end)]);
        [pieces, length] = [[], 0];
      }
      pieces.push(bytes);
      if ((length += bytes.length) > MAX_LINE_BYTES) throw notABackup(path);
    }
  } catch (error) {
    const { code = '', syscall, message } = error as NodeJS.ErrnoException;
    if (syscall) throw new BackupError(`Can't read ${path}: ${REASONS[code] ?? message}.`);
    if (!code.startsWith('Z_')) throw error;
    throw message === 'incorrect header check' ? notABackup(path) : damaged(path);
  }
  if (length > 0) yield Buffer.concat(pieces);
}
