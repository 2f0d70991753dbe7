import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { Log } from './daemon';
import { EmbeddedError, messageOf } from './embedded-error';
import { FileLock } from './file-lock';
import { PRIVATE, privateTempFolder } from './folders';
import { installCommand } from './install-command';
import { waitUntil } from './wait-until';

const PACKAGES = ['mariadb-server-core', 'mariadb-client-core', 'redis-tools'];

/** Apt's update hooks would change the system. */
const APT_SETTINGS = `#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
Acquire::Languages "none";
Debug::NoLocking "true";
`;

type UsableCheck = (root: string) => Promise<boolean>;

/** MariaDB and Redis start side by side, and share one attempt. */
let unpacking: Promise<void> | undefined;

/** Such as `debian-12-x64`, on Debian and the systems made from it. */
export function debianRelease(): string | undefined {
  if (!fs.existsSync('/etc/debian_version') || !fs.existsSync('/etc/os-release')) return undefined;
  const text = fs.readFileSync('/etc/os-release', 'utf8');
  const field = (name: string): string | undefined =>
    new RegExp(`^${name}="?([\\w.-]+)`, 'm').exec(text)?.[1];
  return [field('ID'), field('VERSION_ID') ?? 'rolling', process.arch].join('-');
}

/**
 * The folder that holds MariaDB and Redis, unpacked without root. They are unpacked again if they
 * no longer run, as when a library that the system had at the time is removed.
 */
export async function unpackedPackages(
  release: string,
  isUsable: UsableCheck,
  log: Log,
): Promise<string> {
  const root = join(cacheFolder(), release);
  if (await isUsable(root)) return root;
  unpacking ??= unpackUnderLock(root, isUsable, log).finally(() => (unpacking = undefined));
  await unpacking;
  return root;
}

async function unpackUnderLock(root: string, isUsable: UsableCheck, log: Log): Promise<void> {
  const lock = new FileLock(`${root}.lock`);
  try {
    await waitUntil(() => lock.tryTake('exclusive'), 'another process did not finish', 'end it');
    if (await isUsable(root)) return;
    log('Unpacking MariaDB and Redis (only this once)…');
    await unpack(root);
    if (await isUsable(root)) return;
    throw new Error(`the programs in ${root} don't run; is that disk mounted noexec?`);
  } catch (error) {
    throw new EmbeddedError(
      `Can't unpack MariaDB and Redis (${messageOf(error)}): ${installCommand()}.`,
      { cause: error },
    );
  } finally {
    lock.release();
  }
}

function cacheFolder(): string {
  const { CARREL_CACHE_DIR: chosen, XDG_CACHE_HOME: caches } = process.env;
  try {
    const folder = resolve(chosen || join(caches || join(homedir(), '.cache'), 'carrel'));
    fs.mkdirSync(folder, { recursive: true, mode: PRIVATE });
    fs.accessSync(folder, fs.constants.W_OK);
    return folder;
  } catch (error) {
    if (!chosen) return privateTempFolder();
    throw new EmbeddedError(
      `Can't use the cache folder (${messageOf(error)}): ` +
        'set CARREL_CACHE_DIR to a folder that you can write to.',
    );
  }
}

async function unpack(root: string): Promise<void> {
  // Each attempt has a folder of its own, as the tools of a killed one may still be writing.
  const attempts = `${root}.unfinished`;
  fs.mkdirSync(attempts, { recursive: true });
  const work = fs.mkdtempSync(join(attempts, 'attempt-'));
  try {
    await download(work);
    const files = join(work, 'files');
    for (const name of fs.readdirSync(work).filter((file) => file.endsWith('.deb'))) {
      await run('dpkg-deb', ['-x', name, files], work);
    }
    // One program is both the checker and the server, by the name that it is called by.
    fs.symlinkSync('redis-check-rdb', join(files, 'usr/bin/redis-server'));
    if (fs.existsSync(root)) fs.renameSync(root, join(work, 'replaced'));
    fs.renameSync(files, root);
  } finally {
    await fs.promises.rm(attempts, { recursive: true, force: true }).catch(() => undefined);
  }
}

/** Fetches the packages, and those of their dependencies that this machine lacks. */
async function download(work: string): Promise<void> {
  fs.mkdirSync(join(work, 'lists/partial'), { recursive: true });
  fs.mkdirSync(join(work, 'cache/archives/partial'), { recursive: true });
  fs.writeFileSync(join(work, 'apt.conf'), APT_SETTINGS);
  const folders = ['-o', `Dir::State::Lists=${work}/lists`, '-o', `Dir::Cache=${work}/cache`];
  const apt = (...args: string[]): Promise<string> =>
    run('apt-get', ['-c', 'apt.conf', ...folders, ...args], work);

  // One broken source need not stop us. If the packages are then unknown, it is the likely cause.
  const updateError = await apt('-o', 'APT::Update::Error-Mode=any', 'update').then(
    () => undefined,
    (error: unknown) => error,
  );
  const plan = await apt('--simulate', '--no-install-recommends', 'install', ...PACKAGES).catch(
    (error: unknown) => Promise.reject(updateError ?? error),
  );
  const missing = [...plan.matchAll(/^Inst (\S+)/gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'libc6'); // Only the system's own fits the system's loader.
  await apt('download', ...new Set([...PACKAGES, ...missing]));
}

async function run(command: string, args: string[], cwd: string): Promise<string> {
  const env = { ...process.env, LC_ALL: 'C' };
  try {
    return (await promisify(execFile)(command, args, { cwd, env })).stdout;
  } catch (error) {
    const { stderr = '', code } = error as { stderr?: string; code?: string | number };
    const reason = /^E: (.*)/m.exec(stderr)?.[1] ?? stderr.split('\n')[0];
    throw new Error(`${command}: ${reason || `failed with ${code}`}`, { cause: error });
  }
}
