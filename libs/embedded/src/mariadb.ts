import { createConnection } from 'mysql2/promise';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { dirname, join, relative } from 'node:path';
import type { Command, Daemon, Log, RunStep } from './daemon';
import { EmbeddedError } from './embedded-error';
import { PRIVATE, socketPath, userId, type DataFolder } from './folders';
import { findProgram, MARIADB } from './programs';

/** A quarter of the memory, within bounds. MariaDB takes only as much of it as the library fills. */
function bufferPoolMegabytes(): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(2048, Math.max(512, Math.floor(bytes / 4 / 2 ** 20)));
}

const SETTINGS = [
  '--skip-networking',
  '--skip-name-resolve',
  '--skip-log-bin',
  '--performance-schema=OFF',
  '--local-infile=OFF',
  // MariaDB has no "off" for this, but no file can lie under /dev/null.
  '--secure-file-priv=/dev/null',
  '--character-set-server=utf8mb4',
  '--collation-server=utf8mb4_unicode_ci',
  `--innodb-buffer-pool-size=${bufferPoolMegabytes()}M`,
  '--innodb-log-file-size=256M',
  '--max-allowed-packet=64M',
  '--max-connections=500',
];

/** The scripts that make MariaDB's own tables. Their folder and prefix vary with the release. */
const SYSTEM_SCRIPTS = ['system_tables', 'performance_tables', 'system_tables_data'];
const SCRIPT_PREFIXES = ['mariadb', 'mysql', '.'].flatMap((folder) => [
  `${folder}/mariadb`,
  `${folder}/mysql`,
]);

export function mariadb(folder: DataFolder, log: Log): Daemon {
  const socket = socketPath(folder, 'mariadb');
  return {
    name: 'MariaDB',
    url: `mysql://root@localhost/carrel?socketPath=${encodeURIComponent(socket)}`,
    prepare: (runStep) => prepare(folder, socket, runStep, log),
    answers: () =>
      execute(socket, 'DO 1').then(
        () => true,
        // A server that refuses us is running, and Carrel's own connection will give its reason.
        ({ code }) => code === 'ER_CON_COUNT_ERROR' || code === 'ER_ACCESS_DENIED_ERROR',
      ),
    askToStop: () => execute(socket, 'SHUTDOWN'),
  };
}

async function prepare(
  folder: DataFolder,
  socket: string,
  runStep: RunStep,
  log: Log,
): Promise<Command> {
  const program = await findProgram(MARIADB, log);
  const base = dirname(dirname(program.file));
  const temporary = emptyFolder(join(folder.run, 'tmp'));
  const commandFor = (data: string, ...more: string[]): Command => ({
    ...program,
    args: [
      '--no-defaults',
      `--basedir=${base}`,
      `--datadir=${data}`,
      // MariaDB reads a colon here as a separator. It runs in its data folder.
      `--tmpdir=${temporary.includes(':') ? relative(data, temporary) : temporary}`,
      ...(userId() === 0 ? ['--user=root'] : []),
      ...SETTINGS,
      ...more,
    ],
  });

  const data = join(folder.root, 'mariadb');
  if (!existsSync(data) || readdirSync(data).length === 0) {
    log('Creating the database…');
    // It gets its name only when it is whole, so a half-made one is never taken for data.
    const unfinished = emptyFolder(join(folder.root, 'mariadb.unfinished'));
    await runStep(commandFor(unfinished, '--bootstrap'), bootstrapSql(base));
    await renameDurably(unfinished, data);
  }
  return commandFor(data, `--socket=${socket}`, `--pid-file=${join(folder.run, 'mariadb.pid')}`);
}

/**
 * What `mariadb-install-db` would run, without its help texts and `sys` schema. That script fails
 * when the path of the programs has a space.
 */
function bootstrapSql(base: string): string {
  const scripts = SYSTEM_SCRIPTS.map((script) => {
    const path = SCRIPT_PREFIXES.map((prefix) =>
      join(base, 'share', `${prefix}_${script}.sql`),
    ).find((candidate) => existsSync(candidate));
    if (path) return readFileSync(path, 'utf8');
    throw new EmbeddedError(
      `The MariaDB in ${base} has no mysql_${script}.sql in its share folder: install it again.`,
    );
  });
  return [
    'CREATE DATABASE IF NOT EXISTS mysql;',
    'USE mysql;',
    // Root gets no password: the private folder around the socket keeps other users out.
    'SET @auth_root_socket = NULL;',
    ...scripts,
    'CREATE DATABASE carrel CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci;\n',
  ].join('\n');
}

function emptyFolder(path: string): string {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { mode: PRIVATE });
  return path;
}

/** Were a power cut to undo the new name, the next start would clear the folder. */
async function renameDurably(from: string, to: string): Promise<void> {
  await rename(from, to);
  const parent = await open(dirname(to), 'r');
  await parent.sync().finally(() => parent.close());
}

async function execute(socket: string, sql: string): Promise<void> {
  const connection = await createConnection({ socketPath: socket, user: 'root' });
  connection.on('error', () => undefined); // After SHUTDOWN, the server hangs up first.
  try {
    await connection.query(sql);
  } finally {
    await connection.end().catch(() => undefined);
  }
}
