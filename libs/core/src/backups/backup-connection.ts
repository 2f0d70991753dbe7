import { type Connection, createConnection, escapeId, type RowDataPacket } from 'mysql2/promise';
import { connectionOf, unreachable } from '../database/data-source';
import type { BackedUpTable } from './backup-file';

/** A connection of its own, on which every value reads and writes as the text that MySQL holds. */
export async function withBackupConnection<T>(
  databaseUrl: string,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const options = connectionOf(databaseUrl);
  const connection = await createConnection({
    ...options,
    charset: 'utf8mb4_unicode_ci',
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
  }).catch((error: unknown) => Promise.reject(unreachable(options, error)));
  // A lost connection fails the statement that is under way, which is where it is reported.
  connection.on('error', () => undefined);
  try {
    await connection.query(
      "SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO', net_write_timeout = 600",
    );
    return await work(connection);
  } finally {
    connection.destroy();
  }
}

export async function firstColumn(connection: Connection, sql: string): Promise<string[]> {
  const [rows] = await connection.query<RowDataPacket[]>({ sql, rowsAsArray: true });
  return rows.map((row) => row[0]);
}

export function namesOf(connection: Connection, type: 'BASE TABLE' | 'VIEW'): Promise<string[]> {
  return firstColumn(connection, `SHOW FULL TABLES WHERE Table_type = '${type}'`);
}

export async function tablesIn(connection: Connection): Promise<BackedUpTable[]> {
  const tables = [];
  for (const name of await namesOf(connection, 'BASE TABLE')) {
    const [[shown]] = await connection.query<RowDataPacket[]>('SHOW CREATE TABLE ??', [name]);
    const columns = await firstColumn(
      connection,
      `SHOW COLUMNS FROM ${escapeId(name, true)} WHERE Extra NOT REGEXP '(VIRTUAL|STORED) GENERATED'`,
    );
    tables.push({ name, definition: shown['Create Table'], columns });
  }
  return tables;
}

/** Empty if Carrel has never started on the database. */
export async function migrationsIn(connection: Connection): Promise<string[]> {
  if (!(await namesOf(connection, 'BASE TABLE')).includes('schema_migration')) return [];
  return firstColumn(connection, 'SELECT name FROM schema_migration ORDER BY name');
}
