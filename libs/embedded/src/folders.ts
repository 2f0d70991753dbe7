import { createHash } from 'node:crypto';
import { chmodSync, lstatSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedError } from './embedded-error';

export interface DataFolder {
  root: string;
  /** Locks, sockets and temporary files: nothing here outlives the daemons. */
  run: string;
  logs: string;
}

export const PRIVATE = 0o700;
const STICKY = 0o1000;
/** The kernel allows 103 bytes on macOS and 107 on Linux. */
const MAX_SOCKET_PATH_BYTES = 100;

export function openDataFolder(path: string): DataFolder {
  const user = userId();
  mkdirSync(path, { recursive: true, mode: PRIVATE });
  const root = realpathSync(path);
  const folder = { root, run: join(root, 'run'), logs: join(root, 'logs') };

  // A shared folder such as /tmp keeps its mode. What we put in it is private either way.
  const { uid, mode } = statSync(root);
  if (uid === user && !(mode & STICKY)) chmodSync(root, PRIVATE);

  for (const inner of [folder.run, folder.logs]) {
    mkdirSync(inner, { recursive: true, mode: PRIVATE });
    // A database started by root would leave files that the folder's owner can't open.
    const owner = lstatSync(inner).uid;
    if (owner !== user) {
      throw new EmbeddedError(
        `The data in ${root} belongs to user ${owner}: run carrel as that user.`,
      );
    }
    chmodSync(inner, PRIVATE);
  }
  return folder;
}

export function socketPath(folder: DataFolder, name: string): string {
  const path = join(folder.run, `${name}.sock`);
  if (Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES) return path;
  const key = createHash('sha256').update(folder.root).digest('hex').slice(0, 24);
  return join(privateTempFolder(), `${key}-${name}.sock`);
}

/** Ignores TMPDIR, because a server and a command run from cron must find the same folder. */
export function privateTempFolder(): string {
  const path = `/tmp/carrel-${userId()}`;
  mkdirSync(path, { recursive: true, mode: PRIVATE });
  const stats = lstatSync(path);
  if (!stats.isDirectory() || stats.uid !== userId() || (stats.mode & 0o777) !== PRIVATE) {
    throw new EmbeddedError(`${path} is not a private folder of yours: remove it and try again.`);
  }
  return path;
}

export function userId(): number {
  if (process.getuid) return process.getuid();
  throw new EmbeddedError(
    "Carrel can't run its own MariaDB and Redis on Windows: run it in WSL, " +
      'or set CARREL_DATABASE_URL and CARREL_REDIS_URL.',
  );
}
