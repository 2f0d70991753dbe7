import { type Connection, escapeId } from 'mysql2/promise';
import { isDeepStrictEqual } from 'node:util';
import { lockName } from '../database/named-lock';
import { indexBy } from '../database/rows';
import {
  firstColumn,
  migrationsIn,
  namesOf,
  tablesIn,
  withBackupConnection,
} from './backup-connection';
import {
  type BackedUpTable,
  BackupError,
  type BackupHeader,
  type Cell,
  fromLaterRelease,
  readBackupFile,
} from './backup-file';

const WAIT_SECONDS = 120;
const MIGRATIONS = 'schema_migration';

export interface VerifiedBackup extends BackupHeader {
  path: string;
  rows: number;
}

/** Reads the whole file, and needs no database. */
export async function verifyBackup(
  path: string,
  knownMigrations: string[],
): Promise<VerifiedBackup> {
  let rows = 0;
  const header = await readBackupFile(path, (part) => void (rows += part.rows?.length));
  if (header.migrations.some((name) => !knownMigrations.includes(name)))
    throw fromLaterRelease(path);
  return { ...header, path, rows };
}

/**
 * Replaces all that the database holds. The rows go in as one transaction, for which running
 * processes wait. `beforeReplacing` is called if there is a library to lose. The caller then
 * migrates, as at any start.
 */
export function restore(
  databaseUrl: string,
  backup: VerifiedBackup,
  beforeReplacing: () => Promise<void>,
): Promise<void> {
  return withBackupConnection(databaseUrl, async (connection) => {
    const [isLocked] = await firstColumn(
      connection,
      `SELECT GET_LOCK(${lockName("'migrate'")}, ${WAIT_SECONDS})`,
    );
    if (!isLocked) throw new BackupError('Another process is upgrading or restoring the database.');
    await connection.query(`SET foreign_key_checks = 0, lock_wait_timeout = ${WAIT_SECONDS}`);
    const [migrations, tables] = [await migrationsIn(connection), await tablesIn(connection)];
    if (
      migrations.length === 0 &&
      tables.length > 0 &&
      !tables.some(({ name }) => name === MIGRATIONS)
    )
      throw new BackupError("The database holds tables that are not Carrel's. Name an empty one.");
    const fits = isDeepStrictEqual(
      [migrations, tables.map(shapeOf)],
      [backup.migrations, backup.tables.map(shapeOf)],
    );
    if (!fits && migrations.length > 0) await demandAlone(connection);
    if (migrations.length > 0) await beforeReplacing();
    await (fits ? raiseNextIds(connection, tables, backup) : rebuild(connection, backup));
    await replaceRows(connection, backup);
  });
}

function shapeOf({ name, columns }: BackedUpTable): string[] {
  return [name, ...columns];
}

async function demandAlone(connection: Connection): Promise<void> {
  const others = await firstColumn(
    connection,
    'SELECT ID FROM information_schema.PROCESSLIST WHERE DB = DATABASE() AND ID <> CONNECTION_ID()',
  );
  if (others.length > 0)
    throw new BackupError('This backup is from another release. Stop Carrel, and restore it then.');
}

/** The table of migrations goes last and comes first, so a rebuild that is cut short is still known as Carrel's. */
async function rebuild(connection: Connection, { tables }: BackupHeader): Promise<void> {
  const drop = async (what: string, names: string[]): Promise<void> => {
    if (names.length > 0) await connection.query(`DROP ${what} IF EXISTS ??`, [names]);
  };
  const present = await namesOf(connection, 'BASE TABLE');
  // Emptied first, or the next try would take what is left for a library, and save it.
  if (present.includes(MIGRATIONS)) await connection.query('DELETE FROM ??', [MIGRATIONS]);
  await drop('VIEW', await namesOf(connection, 'VIEW'));
  await drop(
    'TABLE',
    present.filter((name) => name !== MIGRATIONS),
  );
  await drop('TABLE', [MIGRATIONS]);
  const rank = ({ name }: BackedUpTable): number => (name === MIGRATIONS ? 0 : 1);
  for (const { definition } of [...tables].sort((a, b) => rank(a) - rank(b)))
    await connection.query(definition);
}

/** The id of someone in the bin, or in a log, must not be given to someone new. */
async function raiseNextIds(
  connection: Connection,
  present: BackedUpTable[],
  { tables }: BackupHeader,
): Promise<void> {
  const nextIdOf = ({ definition }: BackedUpTable): number =>
    Number(/^\).* AUTO_INCREMENT=(\d+)/m.exec(definition)?.[1] ?? 1);
  for (const [index, table] of tables.entries()) {
    if (nextIdOf(table) > nextIdOf(present[index]))
      await connection.query('ALTER TABLE ?? AUTO_INCREMENT = ?', [table.name, nextIdOf(table)]);
  }
}

async function replaceRows(
  connection: Connection,
  { path, tables }: VerifiedBackup,
): Promise<void> {
  const byName = indexBy(tables, ({ name }) => name);
  // The views that are installed stay, and so does the record of them.
  const replaced = tables.filter(({ name }) => name !== 'schema_view');
  await connection.query('SET autocommit = 0');
  await connection.query(
    `LOCK TABLES ${replaced.map(({ name }) => `${escapeId(name, true)} WRITE`)}`,
  );
  for (const { name } of replaced) await connection.query('DELETE FROM ??', [name]);
  // Should the file have changed since it was verified, this throws, and nothing is committed.
  await readBackupFile(path, async ({ table, rows }) => {
    const values = rows.map((cells) => cells.map(valueOf));
    await connection.query('INSERT INTO ?? (??) VALUES ?', [
      table,
      byName.get(table)?.columns,
      values,
    ]);
  });
  await connection.query('COMMIT');
  await connection.query('UNLOCK TABLES');
}

function valueOf(cell: Cell): string | number | Buffer | null {
  return typeof cell === 'object' && cell ? Buffer.from(cell.base64, 'base64') : cell;
}
