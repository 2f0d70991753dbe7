import { execFile } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import type { Command, Log } from './daemon';
import { debianRelease, unpackedPackages } from './debian-packages';
import { EmbeddedError } from './embedded-error';
import { installCommand } from './install-command';

type Program = Omit<Command, 'args'>;

interface Wanted {
  name: string;
  commands: string[];
  /** What `--version` prints, since `mysqld` may be Oracle's. */
  version: RegExp;
  /** Where it lies among the unpacked packages. */
  unpackedPath: string;
}

export const MARIADB: Wanted = {
  name: 'MariaDB',
  commands: ['mariadbd', 'mysqld'],
  version: /MariaDB/,
  unpackedPath: 'usr/sbin/mariadbd',
};

export const REDIS: Wanted = {
  name: 'Redis',
  commands: ['redis-server', 'valkey-server'],
  version: /v=\d/,
  unpackedPath: 'usr/bin/redis-server',
};

/** Daemons live in folders that the PATH of an ordinary user, or of cron, leaves out. */
const USUAL_FOLDERS = [
  '/usr/local/sbin',
  '/usr/local/bin',
  '/usr/sbin',
  '/usr/bin',
  '/usr/libexec',
  '/opt/homebrew/bin',
];

/** An installed program if there is one, else one unpacked from the system's packages. */
export async function findProgram(wanted: Wanted, log: Log): Promise<Program> {
  for (const program of installedPrograms(wanted)) {
    if (await works(program, wanted)) return program;
  }
  const release = debianRelease();
  if (!release) {
    throw new EmbeddedError(`${wanted.name} is not installed: ${installCommand()}.`);
  }
  const isUsable = (root: string): Promise<boolean> => works(unpacked(root, wanted), wanted);
  return unpacked(await unpackedPackages(release, isUsable, log), wanted);
}

function installedPrograms(wanted: Wanted): Program[] {
  const onPath = (process.env['PATH'] ?? '').split(delimiter).filter((path) => isAbsolute(path));
  const env = environment(process.env['LD_LIBRARY_PATH']);
  return (
    wanted.commands
      .flatMap((command) => [...onPath, ...USUAL_FOLDERS].map((folder) => join(folder, command)))
      .filter((file) => existsSync(file))
      // MariaDB's other files lie near the real program. Redis acts on the name that it is called by.
      .map((file) => ({ file: wanted === MARIADB ? realpathSync(file) : file, env }))
  );
}

function unpacked(root: string, wanted: Wanted): Program {
  const libraries = [join(root, 'usr/lib'), join(root, 'lib')]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => [
      folder,
      ...readdirSync(folder)
        .filter((name) => name.includes('-linux-'))
        .map((name) => join(folder, name)),
    ]);
  return { file: join(root, wanted.unpackedPath), env: environment(libraries.join(delimiter)) };
}

/** The daemons get none of Carrel's settings or secrets. */
function environment(libraryPath: string | undefined): NodeJS.ProcessEnv {
  return { PATH: process.env['PATH'], TZ: process.env['TZ'], LD_LIBRARY_PATH: libraryPath };
}

async function works({ file, env }: Program, wanted: Wanted): Promise<boolean> {
  const args = wanted === MARIADB ? ['--no-defaults', '--version'] : ['--version'];
  return promisify(execFile)(file, args, { env }).then(
    ({ stdout }) => wanted.version.test(stdout),
    () => false,
  );
}
