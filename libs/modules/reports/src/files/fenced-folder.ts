import { constants, type Stats } from 'node:fs';
import { type FileHandle, open, opendir, readlink, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';

export interface Entry {
  name: string;
  /** From the top of the folder, with slashes. */
  path: string;
  isFolder: boolean;
  isLink: boolean;
  size: number;
  modifiedAt: Date;
}

export interface Located {
  realPath: string;
  stats: Stats;
}

const MAX_PATH_LENGTH = 2000;
const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK, O_NOCTTY } = constants;
// Not blocking, so that a pipe that is swapped in can't hold the thread.
const OPEN_FLAGS = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
const NAMES_OPEN_FILES = process.platform === 'linux';

/** Leaves out `.`, `..` and hidden files, whose names all start with a dot. */
const isPlainName = (name: string): boolean => /^[^.\0\\][^\0\\]*$/.test(name);
const pathOfHandle = ({ fd }: FileHandle): string => `/proc/self/fd/${fd}`;
const orNull = <T>(attempt: Promise<T>): Promise<T | null> => attempt.catch(() => null);

/** The ordinary files and subfolders of one folder. Whatever else is asked for, it answers null. */
export class FencedFolder {
  private constructor(
    private readonly root: string,
    private readonly forbidden: string | null,
  ) {}

  /** Nothing under `forbidden` is offered, even if the folder holds it. */
  static async at(path: string, forbidden: string | null): Promise<FencedFolder | null> {
    const root = await orNull(realpath(path));
    if (!root) return null;
    return new FencedFolder(root, forbidden && ((await orNull(realpath(forbidden))) ?? forbidden));
  }

  /** Where a path leads just now. Only `open` makes sure of it. */
  async locate(path: string): Promise<Located | null> {
    const names = path ? path.split('/') : [];
    if (path.length > MAX_PATH_LENGTH || !names.every(isPlainName)) return null;
    const realPath = await orNull(realpath(join(this.root, ...names)));
    if (!realPath || !this.holds(realPath)) return null;
    const stats = await orNull(stat(realPath));
    return stats?.isFile() || stats?.isDirectory() ? { realPath, stats } : null;
  }

  /** Checks what was really opened, since any part of the path may have become a link meanwhile. */
  async open({ realPath, stats }: Located): Promise<FileHandle | null> {
    const handle = await orNull(open(realPath, OPEN_FLAGS));
    if (!handle) return null;
    const opened = await orNull(handle.stat());
    const place = await orNull(
      NAMES_OPEN_FILES ? readlink(pathOfHandle(handle)) : realpath(realPath),
    );
    const isSame =
      opened?.dev === stats.dev && opened.ino === stats.ino && opened.mode === stats.mode;
    if (isSame && place === realPath) return handle;
    await handle.close();
    return null;
  }

  async openFile(path: string): Promise<FileHandle | null> {
    const located = await this.locate(path);
    return located?.stats.isFile() ? this.open(located) : null;
  }

  /** At most `limit` of a subfolder's entries, in no order. */
  async entries(path: string, limit: number): Promise<Entry[] | null> {
    const located = await this.locate(path);
    const handle = located?.stats.isDirectory() ? await this.open(located) : null;
    if (!located || !handle) return null;
    try {
      const entries: Entry[] = [];
      for await (const found of await opendir(
        NAMES_OPEN_FILES ? pathOfHandle(handle) : located.realPath,
      )) {
        const inner = path ? `${path}/${found.name}` : found.name;
        const stats = (await this.locate(inner))?.stats;
        if (!stats) continue;
        entries.push({
          name: found.name,
          path: inner,
          isFolder: stats.isDirectory(),
          isLink: found.isSymbolicLink(),
          size: stats.size,
          modifiedAt: stats.mtime,
        });
        if (entries.length >= limit) break;
      }
      return entries;
    } finally {
      await handle.close();
    }
  }

  /** The same with its subfolders' entries. It follows no link to a folder, which could make a loop. */
  async allEntries(path: string, limit: number): Promise<Entry[] | null> {
    const all = await this.entries(path, limit);
    for (let index = 0; all && index < all.length && all.length < limit; index++) {
      const { isFolder, isLink, path: inner } = all[index];
      if (isFolder && !isLink) all.push(...((await this.entries(inner, limit - all.length)) ?? []));
    }
    return all;
  }

  private holds(realPath: string): boolean {
    if (this.forbidden && (realPath + sep).startsWith(this.forbidden + sep)) return false;
    const inner = relative(this.root, realPath);
    return inner === '' || (!isAbsolute(inner) && inner.split(sep).every(isPlainName));
  }
}
