import { ApiError, connectionOf, groupBy, StartupError } from '@carrel/core';
import { type DumpPart, type DumpValue, isBinaryType } from '@carrel/sql-dump';
import { type Connection, createConnection, escapeId } from 'mysql2';

const CHUNK = { rows: 2000, characters: 1 << 19 };

const COLUMNS = `SELECT c.table_name AS owner, column_name AS name, LOWER(data_type) AS type
  FROM information_schema.columns c WHERE c.table_schema = DATABASE() AND c.table_name IN (
    SELECT t.table_name FROM information_schema.tables t
    WHERE t.table_schema = DATABASE() AND table_type = 'BASE TABLE')
  ORDER BY c.table_name, ordinal_position`;

interface Column {
  owner: string;
  name: string;
  type: string;
}

function connect(address: string): Connection {
  try {
    const options = { ...connectionOf(address), charset: 'utf8mb4', connectTimeout: 10_000 };
    // A statement that is under way hears of the error too.
    return createConnection(options).on('error', () => undefined);
  } catch (error) {
    if (!(error instanceof StartupError || error instanceof URIError)) throw error;
    throw new ApiError('INVALID', 'Give the address as mysql://user:password@host:3306/database.');
  }
}

async function* rowsOf(
  connection: Connection,
  table: string,
  columns: Column[],
): AsyncIterable<DumpPart> {
  const encodings = columns.map(({ type }) => (isBinaryType(type) ? 'latin1' : 'utf8'));
  const sql = `SELECT ${columns.map(({ name }) => escapeId(name, true)).join()} FROM ${escapeId(table, true)}`;
  const stream = connection.query({ sql, rowsAsArray: true, typeCast: false }).stream();
  const breakOff = (error: Error): unknown => stream.destroy(error);
  connection.once('error', breakOff);
  let [rows, characters]: [DumpValue[][], number] = [[], 0];
  for await (const cells of stream as AsyncIterable<(Buffer | null)[]>) {
    rows.push(cells.map((cell, index) => cell && cell.toString(encodings[index])));
    for (const cell of cells) characters += cell?.length ?? 0;
    if (rows.length < CHUNK.rows && characters < CHUNK.characters) continue;
    yield { kind: 'rows', table, count: rows.length, rows };
    [rows, characters] = [[], 0];
  }
  connection.off('error', breakOff);
  yield { kind: 'rows', table, count: rows.length, rows };
}

/** Reads a Koha that may be in use, as of one moment, in a transaction that can't write. */
export async function* readLive(
  address: string,
  wanted: Set<string>,
  onShare: (share: number) => void,
): AsyncIterable<DumpPart> {
  const connection = connect(address);
  const query = async <Row>(sql: string): Promise<Row[]> =>
    (await connection.promise().query(sql))[0] as Row[];
  try {
    await query("SET time_zone = '+00:00', net_write_timeout = 600");
    await query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await query('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    const tables = [...groupBy(await query<Column>(COLUMNS), ({ owner }) => owner)];
    for (const [index, [table, columns]] of tables.entries()) {
      onShare(index / tables.length);
      yield { kind: 'table', table, columns };
      if (wanted.has(table)) {
        yield* rowsOf(connection, table, columns);
        continue;
      }
      const sql = `SELECT COUNT(*) AS count FROM ${escapeId(table, true)}`;
      yield {
        kind: 'rows',
        table,
        count: (await query<{ count: number }>(sql))[0].count,
        rows: [],
      };
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new ApiError('UNREADABLE', `Can't read the Koha database: ${message || code}`);
  } finally {
    connection.destroy();
  }
}
