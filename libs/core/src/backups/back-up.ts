import type { Connection as CallbackConnection } from 'mysql2';
import { type Connection, format } from 'mysql2/promise';
import { stat } from 'node:fs/promises';
import { migrationsIn, tablesIn, withBackupConnection } from './backup-connection';
import {
  type BackedUpTable,
  BackupError,
  type BackupPart,
  type Cell,
  writeBackupFile,
} from './backup-file';

export const BACKUP_EXTENSION = '.carrel';

/** Views follow the code that is running, and a sign-in should not come back from the dead. */
const WITHOUT_ROWS = ['schema_view', 'session'];
const PART_LENGTH = 500_000;

export interface BackupSummary {
  madeAt: string;
  tables: number;
  rows: number;
  bytes: number;
}

/** Copies the library as it is at one moment. It takes no lock, so work goes on meanwhile. */
export function backUp(
  databaseUrl: string,
  path: string,
  now: Date,
  stopping?: AbortSignal,
): Promise<BackupSummary> {
  return withBackupConnection(databaseUrl, async (connection) => {
    await connection.query('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await connection.query('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    const migrations = await migrationsIn(connection);
    if (migrations.length === 0) throw new BackupError('There is no library here to back up.');
    const header = { madeAt: now.toISOString(), migrations, tables: await tablesIn(connection) };
    let rows = 0;
    async function* parts(): AsyncIterable<BackupPart> {
      for (const table of header.tables.filter(({ name }) => !WITHOUT_ROWS.includes(name))) {
        for await (const part of partsOf(connection, table)) {
          stopping?.throwIfAborted();
          rows += part.rows.length;
          yield part;
        }
      }
    }
    await writeBackupFile(path, header, parts());
    const { size } = await stat(path);
    return { madeAt: header.madeAt, tables: header.tables.length, rows, bytes: size };
  });
}

/** A time as it stands in the name of a file, where it sorts in order. */
export function stampOf(instant: Date): string {
  return instant.toISOString().replace(/:|\.\d+/g, '');
}

async function* partsOf(
  connection: Connection,
  { name, columns }: BackedUpTable,
): AsyncIterable<BackupPart> {
  // Only the connection under the promises can stream, and its stream does not hear that it is lost.
  const plain = (connection as unknown as { connection: CallbackConnection }).connection;
  const sql = format('SELECT ?? FROM ??', [columns, name]);
  const stream = plain.query({ sql, rowsAsArray: true }).stream({ highWaterMark: 16 });
  const fail = (error: Error): void => void stream.destroy(error);
  plain.on('error', fail);
  let [rows, length] = [[] as Cell[][], 0];
  for await (const values of stream as AsyncIterable<(Cell | Buffer)[]>) {
    for (const value of values)
      length += typeof value === 'string' || Buffer.isBuffer(value) ? value.length + 4 : 8;
    rows.push(values.map((it) => (Buffer.isBuffer(it) ? { base64: it.toString('base64') } : it)));
    if (length < PART_LENGTH) continue;
    yield { table: name, rows };
    [rows, length] = [[], 0];
  }
  plain.off('error', fail);
  if (rows.length > 0) yield { table: name, rows };
}
