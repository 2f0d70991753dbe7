import mysql from 'mysql2';
import { DataSource, DefaultNamingStrategy } from 'typeorm';
import { StartupError } from '../config/config';
import type { ModuleManifest } from '../config/module-manifest';

// Set on each connection, so that Carrel behaves the same whatever the server's defaults are.
const SESSION_SETTINGS = [
  // MariaDB would turn a list of 1,000 ids, such as a batch's chunk, into a join, and then scan the table.
  `SET time_zone = '+00:00', sql_mode = 'STRICT_ALL_TABLES,NO_ZERO_DATE,NO_ZERO_IN_DATE,NO_ENGINE_SUBSTITUTION'
     /*M! , in_predicate_conversion_threshold = 0 */`,
  'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
];

export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

class SnakeCaseColumns extends DefaultNamingStrategy {
  override columnName(property: string, customName: string | undefined): string {
    return customName ?? snakeCase(property);
  }
}

function createPool(options: mysql.PoolOptions): mysql.Pool {
  return mysql.createPool(options).on('connection', (connection) => {
    // TypeORM asks for this wrapper before each statement, and mysql2 would build a new one.
    const promised = connection.promise();
    connection.promise = () => promised;
    for (const statement of SESSION_SETTINGS) {
      connection.query(statement, (error) => error && connection.destroy());
    }
  });
}

/** Reads mysql://user:password@host:port/database, with an optional ?socketPath= or ?ssl=true. */
export function connectionOf(databaseUrl: string): mysql.ConnectionOptions & { database: string } {
  const url = URL.canParse(databaseUrl) ? new URL(databaseUrl) : null;
  if (!url || !/^(mysql|mariadb):$/.test(url.protocol) || url.pathname.length < 2) {
    throw new StartupError(
      'CARREL_DATABASE_URL must look like mysql://user:password@host/database.',
    );
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 3306),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    socketPath: url.searchParams.get('socketPath') ?? url.searchParams.get('socket') ?? undefined,
    ssl: url.searchParams.get('ssl') === 'true' ? {} : undefined,
  };
}

export async function connect(url: string, manifests: ModuleManifest[]): Promise<DataSource> {
  const connection = connectionOf(url);
  const dataSource = new DataSource({
    type: 'mysql',
    driver: { ...mysql, createPool },
    database: connection.database,
    // JSON columns are text in MariaDB and typed in MySQL. Read both as text.
    extra: { ...connection, jsonStrings: true },
    poolSize: 20,
    connectTimeout: 5000,
    charset: 'utf8mb4_unicode_ci',
    timezone: 'Z',
    dateStrings: ['DATE'],
    bigNumberStrings: false,
    trace: false,
    namingStrategy: new SnakeCaseColumns(),
    entities: manifests.flatMap(({ entities }) => entities),
    migrations: manifests.flatMap(({ migrations }) => migrations),
    migrationsTableName: 'schema_migration',
  });
  try {
    return await dataSource.initialize();
  } catch (error) {
    throw unreachable(connection, error);
  }
}

export function unreachable(connection: mysql.ConnectionOptions, error: unknown): StartupError {
  const { message, code } = error as NodeJS.ErrnoException;
  const place = connection.socketPath ?? `${connection.host}:${connection.port}`;
  return new StartupError(`Can't reach the database at ${place}: ${message || code}`);
}
