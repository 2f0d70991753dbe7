import { connectionOf } from '@carrel/core';
import { Client, type RunningCarrel, startCarrel } from '@carrel/testing/running';
import { type Connection, createConnection, type RowDataPacket } from 'mysql2/promise';
import type { ChildProcess } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { Twin } from './floor';

export interface Services {
  databaseUrl: string;
  redisUrl: string;
  /** The database of the large library. Without it, each start makes a new demo library. */
  city?: string;
}

export interface Measured {
  seconds: number;
  statements: number;
  /** The server process's highest resident memory so far. Null where the system does not say. */
  peakMegabytes: number | null;
}

export async function statementCount(db: Connection): Promise<number> {
  const [[row]] = await db.query<RowDataPacket[]>("SHOW GLOBAL STATUS LIKE 'Questions'");
  return Number(row['Value']);
}

/** Null once the process has ended, and where there is no /proc. */
export function peakMegabytesOf({ pid }: ChildProcess): number | null {
  const path = `/proc/${pid}/status`;
  const status = existsSync(path) ? readFileSync(path, 'utf8') : '';
  return Number(/VmHWM:\s+(\d+)/.exec(status)?.[1]) / 1024 || null;
}

let libraries = 0;

const BENCH_PATRONS = "SELECT id FROM patron WHERE card_number LIKE '29%'";
const BENCH_RECORDS =
  "SELECT record_id FROM record_heading WHERE kind = 'AUTHOR' AND sort_key LIKE 'marlowe %'";

/** Takes out of the city what a workload put in, so that the next finds it as it was. The log stays. */
const CLEAR_UP = [
  "DELETE loan FROM loan JOIN item ON item.id = item_id WHERE barcode LIKE 'B%'",
  "DELETE FROM item WHERE barcode LIKE 'B%'",
  `DELETE record FROM record JOIN (${BENCH_RECORDS}) made ON record_id = id`,
  "DELETE FROM heading WHERE kind = 'AUTHOR' AND sort_key LIKE 'marlowe %'",
  `DELETE patron FROM patron JOIN (${BENCH_PATRONS}) made USING (id)`,
  "DELETE FROM circulation_rule WHERE item_type_code = 'BENCH'",
  "DELETE FROM item_type WHERE code = 'BENCH'",
  'DELETE FROM idempotent_request',
  ...['card_batch', 'card_layout', 'csv_profile'].map(
    (table) => `DELETE FROM ${table} WHERE name = 'bench'`,
  ),
];

/** A demo library, or the city, on a server process of its own, started cold. */
export class BenchLibrary {
  private constructor(
    readonly database: string,
    readonly db: Connection,
    readonly admin: Client,
    private readonly server: RunningCarrel,
    readonly startSeconds: number,
    readonly isCity: boolean,
  ) {}

  static async start({ databaseUrl, redisUrl, city }: Services): Promise<BenchLibrary> {
    const database = city ?? `bench${++libraries}`;
    const db = await createConnection({
      ...connectionOf(databaseUrl),
      dateStrings: true,
      charset: 'utf8mb4',
    });
    await db.query(`CREATE DATABASE IF NOT EXISTS ${database}`);
    await db.query(`USE ${database}`);
    const url = new URL(databaseUrl);
    url.pathname = database;
    const started = performance.now();
    const server = await startCarrel(
      {
        CARREL_DATABASE_URL: url.href,
        CARREL_REDIS_URL: redisUrl,
        CARREL_REQUESTS_PER_MINUTE: '1000000',
      },
      ['--demo'],
    );
    const seconds = (performance.now() - started) / 1000;
    return new BenchLibrary(
      database,
      db,
      await Client.asAdmin(server.url),
      server,
      seconds,
      Boolean(city),
    );
  }

  /** Waits until no job is left, such as those of the demo's first night. */
  async settles(): Promise<void> {
    const waiting = `SELECT 1 FROM ${this.database}.job WHERE state IN ('PENDING', 'GATHERED') LIMIT 1`;
    while ((await this.db.query<RowDataPacket[]>(waiting))[0].length > 0) await pause(100);
  }

  /** Null for the city, which is too large to copy and compare. */
  async twin(): Promise<Twin | null> {
    return this.isCity ? null : Twin.of(this.db, this.database);
  }

  async measure(work: () => Promise<void>): Promise<Measured> {
    const statementsBefore = await statementCount(this.db);
    const started = performance.now();
    await work();
    const seconds = (performance.now() - started) / 1000;
    return {
      seconds,
      statements: (await statementCount(this.db)) - statementsBefore - 1,
      peakMegabytes: peakMegabytesOf(this.server.process),
    };
  }

  async stop(): Promise<void> {
    if (this.isCity) await this.settles();
    await this.server.stop();
    const drops = [this.database, `${this.database}_twin`].map(
      (name) => `DROP DATABASE IF EXISTS ${name}`,
    );
    for (const statement of this.isCity ? CLEAR_UP : drops) await this.db.query(statement);
    await this.purged();
    await this.db.end();
  }

  /** InnoDB removes deleted rows later, and the next workload is not to pay for this one's clearing up. */
  private async purged(): Promise<void> {
    const sql = "SHOW GLOBAL STATUS LIKE 'Innodb_history_list_length'";
    for (let tries = 0; tries < 600; tries++) {
      const [[row]] = await this.db.query<RowDataPacket[]>(sql);
      if (Number(row['Value']) === 0) return;
      await pause(100);
    }
  }
}
