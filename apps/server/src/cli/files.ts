import { MAX_UPLOAD_BYTES, type Upload, Uploads, uploadTooLarge } from '@carrel/core';
import { readText, TableError } from '@carrel/tabular';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { CommandRefusal, type Invocation } from './command';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'this user is not allowed to',
  EISDIR: 'it is a folder',
};

function openFile(path: string, mode: 'r' | 'a'): Promise<FileHandle> {
  return open(path, mode).catch(({ code = '', message }: NodeJS.ErrnoException) => {
    throw new CommandRefusal(
      `Can't ${mode === 'r' ? 'read' : 'write'} ${path}: ${REASONS[code] ?? message}.`,
    );
  });
}

/** Checked before the database is started, so that a mistyped name is refused at once. */
export async function openInput(path: string, maxBytes = MAX_UPLOAD_BYTES): Promise<FileHandle> {
  const file = await openFile(path, 'r');
  const stats = await file.stat();
  if (stats.isDirectory()) throw new CommandRefusal(`Can't read ${path}: ${REASONS['EISDIR']}.`);
  if (stats.size > maxBytes) throw uploadTooLarge();
  return file;
}

const MAX_TEXT_BYTES = 1024 * 1024;
// eslint-disable-next-line no-control-regex -- no text has these
const NOT_TEXT = /^(%PDF-|\{\\rtf|PK\x03\x04)|\0/;

/** A template or a report, in whatever encoding it was saved. */
export async function readTextFile(path: string, encoding?: string): Promise<string> {
  const file = await openInput(path);
  try {
    if ((await file.stat()).size > MAX_TEXT_BYTES)
      throw new CommandRefusal(`${path} is over the limit of 1 MB.`);
    const { text, warning } = await readText(await file.readFile(), encoding);
    if (NOT_TEXT.test(text))
      throw new CommandRefusal(`${path} is not plain text. Save it as a text file.`);
    if (!text.trim()) throw new CommandRefusal(`${path} is empty.`);
    if (warning) console.error(`${warning} --encoding names another.`);
    return text;
  } catch (error) {
    throw error instanceof TableError ? new CommandRefusal(error.message) : error;
  } finally {
    await file.close();
  }
}

/** Opened without emptying it, so that a refused command leaves an older file as it was. */
export async function openOutput(path: string, input: FileHandle): Promise<FileHandle> {
  const [existing, read] = await Promise.all([stat(path).catch(() => null), input.stat()]);
  if (existing?.isFile() && existing.ino === read.ino && existing.dev === read.dev) {
    throw new CommandRefusal(`Can't write ${path}: it is the file being read.`);
  }
  return openFile(path, 'a');
}

export async function overwrite(file: FileHandle, pieces: AsyncIterable<string>): Promise<void> {
  if ((await file.stat()).isFile()) await file.truncate();
  for await (const piece of pieces) await file.appendFile(piece);
}

/** A command's file becomes an upload, so that its batch can be finished by any process. */
export async function withUpload(
  { app, ctx }: Invocation,
  path: string,
  file: FileHandle,
  work: (upload: Upload) => Promise<void>,
): Promise<void> {
  const uploads = app.get(Uploads);
  const upload = await uploads.store(
    ctx,
    basename(path),
    file.createReadStream({ highWaterMark: 1 << 20 }),
  );
  try {
    await work(upload);
  } finally {
    await uploads.remove(ctx, upload.id);
  }
}
