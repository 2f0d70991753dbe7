import { setTimeout as pause } from 'node:timers/promises';
import { EmbeddedError, messageOf } from './embedded-error';
import { openDataFolder } from './folders';
import { mariadb } from './mariadb';
import { redis } from './redis';
import { SharedDaemon } from './shared-daemon';

const LOOK_EVERY_MS = 3000;

export interface EmbeddedOptions {
  dataDir: string;
  /** Whether a private MariaDB is wanted. */
  database: boolean;
  /** Whether a private Redis is wanted. */
  redis: boolean;
  /** Whether to start a service again if it dies, as a process that runs for months needs. */
  keepsAlive?: boolean;
  /** Receives a note before each step that takes seconds. */
  log?: (line: string) => void;
}

export interface EmbeddedServices {
  databaseUrl?: string;
  redisUrl?: string;
  /** Leaves. The last process to leave stops the services, and waits until they are gone. */
  release(): Promise<void>;
}

/** Starts the data folder's MariaDB and Redis, or joins them if they are running. */
export async function acquireServices(options: EmbeddedOptions): Promise<EmbeddedServices> {
  if (!options.database && !options.redis) return { release: () => Promise.resolve() };
  try {
    return await acquire(options);
  } catch (error) {
    if (error instanceof EmbeddedError) throw error;
    throw new EmbeddedError(
      `Can't use the data folder ${options.dataDir} (${messageOf(error)}): ` +
        'set CARREL_DATA_DIR to a folder that you can write to.',
      { cause: error },
    );
  }
}

async function acquire(options: EmbeddedOptions): Promise<EmbeddedServices> {
  const { log = () => undefined } = options;
  const folder = openDataFolder(options.dataDir);
  const database = options.database ? mariadb(folder, log) : undefined;
  const queue = options.redis ? redis(folder, log) : undefined;
  const daemons = [database, queue].flatMap((daemon) =>
    daemon ? [new SharedDaemon(daemon, folder, log)] : [],
  );

  const left = new AbortController();
  let watching: Promise<unknown> = Promise.resolve();
  let leaving: Promise<void> | undefined;
  const release = (): Promise<void> => {
    left.abort();
    return (leaving ??= watching.then(() => finishAll(daemons.map((daemon) => daemon.leave()))));
  };

  try {
    await finishAll(daemons.map((daemon) => daemon.join()));
  } catch (error) {
    await release().catch(() => undefined); // The reason it didn't start matters more.
    throw error;
  }
  if (options.keepsAlive)
    watching = Promise.all(daemons.map((daemon) => keepAlive(daemon, left.signal, log)));
  return { databaseUrl: database?.url, redisUrl: queue?.url, release };
}

async function keepAlive(
  daemon: SharedDaemon,
  signal: AbortSignal,
  log: (line: string) => void,
): Promise<void> {
  while (await pause(LOOK_EVERY_MS, true, { signal }).catch(() => false))
    await daemon.restartIfDead().catch((error) => log(messageOf(error)));
}

/** Like `Promise.all`, but leaves nothing running when it rejects. */
async function finishAll(tasks: Promise<void>[]): Promise<void> {
  for (const result of await Promise.allSettled(tasks)) {
    if (result.status === 'rejected') throw result.reason;
  }
}
