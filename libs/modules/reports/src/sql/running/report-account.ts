import {
  isOutage,
  Clock,
  Config,
  connectionOf,
  Database,
  groupBy,
  ok,
  refuse,
  RequestContext,
  type Result,
  sqlErrorCode,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { escapeId } from 'mysql2';
import {
  type Connection,
  type ConnectionOptions,
  createConnection,
  type RowDataPacket,
} from 'mysql2/promise';
import { createHash, randomBytes } from 'node:crypto';
import { teachTimeZone } from './time-zones';

const DRIVER: ConnectionOptions = {
  charset: 'utf8mb4_unicode_ci',
  connectTimeout: 5000,
  dateStrings: true,
  supportBigNumbers: true,
  jsonStrings: true,
  flags: ['-LOCAL_FILES'],
};

const WHAT_IT_SEES = `SELECT
  (SELECT COUNT(*) FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME IN (?)) AS views,
  (SELECT COUNT(*) FROM information_schema.TABLES WHERE TABLE_SCHEMA IN (DATABASE(), 'mysql') AND TABLE_TYPE = 'BASE TABLE')
  + (SELECT COUNT(*) FROM information_schema.USER_PRIVILEGES WHERE PRIVILEGE_TYPE <> 'USAGE') AS more`;

const NEEDS_ACCOUNT = 'Reports need a database account that can read the views and nothing else.';
const HOW =
  'Whoever runs the server makes one with "carrel report grants", and names it in CARREL_REPORTS_DATABASE_URL.';

/** The database account on which reports run. Its privileges, not our reading of the SQL, are what keeps them harmless. */
@Injectable()
export class ReportAccount {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly clock: Clock,
  ) {}

  /** A connection of its own for each report, so that none leaves anything behind for the next. */
  async connect(ctx: RequestContext): Promise<Result<Connection>> {
    const [options, views] = [await this.options(ctx), await this.views(ctx)];
    const first = await this.tryConnecting(options, views);
    if (first.ok || first.errors[0].code !== 'NO_REPORT_ACCOUNT') return first;
    await this.tryPrivileged(() => this.grant(ctx, options));
    return this.tryConnecting(options, views);
  }

  /** For stopping a report, which its own account may do. */
  async kill(ctx: RequestContext, threadId: number): Promise<void> {
    const connection = await createConnection(await this.options(ctx));
    // It is no failure if the report has ended by itself meanwhile.
    await connection.query('KILL ?', [threadId]).catch(() => undefined);
    await connection.end();
  }

  /** Makes the connection tell the time as the library does. */
  async setClock(ctx: RequestContext, connection: Connection): Promise<void> {
    const [{ name }, now] = [await this.clock.zone(ctx), this.clock.now()];
    const tries = (sql: string, value: unknown): Promise<boolean> =>
      connection.query(sql, [value]).then(
        () => true,
        () => false,
      );
    await tries('SET timestamp = ?', Math.floor(now.getTime() / 1000));
    if (await tries('SET time_zone = ?', name === 'UTC' ? '+00:00' : name)) return;
    if (!this.config.reportsDatabaseUrl)
      await this.tryPrivileged(() => teachTimeZone(this.db, ctx, name));
    if (await tries('SET time_zone = ?', name)) return;
    // Without the zone's rules, times in the other half of the year are an hour out.
    const offset = new Intl.DateTimeFormat('en', {
      timeZone: name,
      timeZoneName: 'longOffset',
    }).format(now);
    await connection.query('SET time_zone = ?', [/[+-]\d\d:\d\d/.exec(offset)?.[0] ?? '+00:00']);
  }

  /** What lets an account, written as 'name'@'host', read every view. */
  async grantsFor(ctx: RequestContext, account: string): Promise<string[]> {
    const database = escapeId(connectionOf(this.config.databaseUrl).database, true);
    return (await this.views(ctx)).map(
      (view) => `GRANT SELECT ON ${database}.${escapeId(view)} TO ${account}`,
    );
  }

  /** Each view with its columns. */
  async tables(ctx: RequestContext): Promise<{ name: string; columns: string[] }[]> {
    const rows = await this.db.query<{ view: string; name: string }>(
      ctx,
      `SELECT TABLE_NAME AS view, COLUMN_NAME AS name FROM information_schema.COLUMNS
       WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME IN (?) ORDER BY TABLE_NAME, ORDINAL_POSITION`,
      [await this.views(ctx)],
    );
    return [...groupBy(rows, ({ view }) => view)].map(([name, columns]) => ({
      name,
      columns: columns.map((column) => column.name),
    }));
  }

  private async views(ctx: RequestContext): Promise<string[]> {
    const rows = await this.db.query<{ name: string }>(
      ctx,
      'SELECT name FROM schema_view ORDER BY name',
    );
    return rows.map(({ name }) => name);
  }

  private async tryConnecting(
    options: ConnectionOptions,
    views: string[],
  ): Promise<Result<Connection>> {
    const connection = await createConnection(options).catch((error: Error) => error);
    if (isOutage(connection) && !this.config.reportsDatabaseUrl) throw connection;
    if (connection instanceof Error)
      return refuse(
        'NO_REPORT_ACCOUNT',
        `${NEEDS_ACCOUNT} It can't sign in (${sqlErrorCode(connection)}). ${HOW}`,
      );
    // A lost connection fails the statement that is under way, which is where it is reported.
    connection.on('error', () => undefined);
    const [[sees]] = await connection.query<RowDataPacket[]>(WHAT_IT_SEES, [views]);
    if (sees['views'] === views.length && sees['more'] === 0) return ok(connection);
    await connection.end();
    return sees['more'] > 0
      ? refuse('UNSAFE_REPORT_ACCOUNT', `${NEEDS_ACCOUNT} The one that is set may do more. ${HOW}`)
      : refuse(
          'NO_REPORT_ACCOUNT',
          `${NEEDS_ACCOUNT} The one that is set can't read them all. ${HOW}`,
        );
  }

  private async options(ctx: RequestContext): Promise<ConnectionOptions> {
    const { databaseUrl, reportsDatabaseUrl } = this.config;
    if (reportsDatabaseUrl) return { ...connectionOf(reportsDatabaseUrl), ...DRIVER };
    const server = connectionOf(databaseUrl);
    // Several libraries may share a server, and each has an account of its own.
    const user = `carrel_reports_${createHash('sha256').update(server.database).digest('hex').slice(0, 12)}`;
    return { ...server, ...DRIVER, user, password: await this.password(ctx) };
  }

  private async password(ctx: RequestContext): Promise<string> {
    const [stored] = await this.db.query<{ password: string }>(
      ctx,
      'SELECT password FROM report_account',
    );
    if (stored) return stored.password;
    // The ending satisfies a server's rules on the kinds of character in a password.
    await this.db.execute(ctx, 'INSERT IGNORE INTO report_account VALUES (1, ?)', [
      `${randomBytes(24).toString('hex')}-Aa1`,
    ]);
    return this.password(ctx);
  }

  /** Unless the operator names an account, makes one and lets it read every view. */
  private async grant(ctx: RequestContext, { user, password }: ConnectionOptions): Promise<void> {
    if (this.config.reportsDatabaseUrl) return;
    const [{ host }] = await this.db.query<{ host: string }>(
      ctx,
      "SELECT SUBSTRING_INDEX(CURRENT_USER(), '@', -1) AS host",
    );
    const account = `${escapeId(user, true)}@${escapeId(host, true)}`;
    await this.db.execute(ctx, `CREATE USER IF NOT EXISTS ${account} IDENTIFIED BY ?`, [password]);
    await this.db.execute(ctx, `ALTER USER ${account} IDENTIFIED BY ?`, [password]);
    for (const statement of await this.grantsFor(ctx, account))
      await this.db.execute(ctx, statement);
  }

  /** On a server of the operator's, Carrel's own account may well lack the right. */
  private async tryPrivileged(work: () => Promise<void>): Promise<void> {
    await work().catch((error: unknown) => {
      if (!/DENIED|ER_CANT_CREATE_USER|ER_OPTION_PREVENTS/.test(sqlErrorCode(error) ?? ''))
        throw error;
    });
  }
}
