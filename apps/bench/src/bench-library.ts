import { connectionOf } from '@carrel/core';
import { Client, type RunningCarrel, startCarrel } from '@carrel/testing/running';
import { type Connection, createConnection, type RowDataPacket } from 'mysql2/promise';
import type { ChildProcess } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

export interface Services {
  databaseUrl: string;
  redisUrl: string;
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

/** A demo library on a server process of its own, started cold. */
export class BenchLibrary {
  private constructor(
    readonly database: string,
    readonly db: Connection,
    readonly admin: Client,
    private readonly server: RunningCarrel,
  ) {}

  static async start({ databaseUrl, redisUrl }: Services): Promise<BenchLibrary> {
    const database = `bench${++libraries}`;
    const db = await createConnection({
      ...connectionOf(databaseUrl),
      dateStrings: true,
      charset: 'utf8mb4',
    });
    await db.query(`CREATE DATABASE ${database}`);
    const url = new URL(databaseUrl);
    url.pathname = database;
    const server = await startCarrel(
      { CARREL_DATABASE_URL: url.href, CARREL_REDIS_URL: redisUrl },
      ['--demo'],
    );
    return new BenchLibrary(database, db, await Client.asAdmin(server.url), server);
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
    await this.server.stop();
    for (const name of [this.database, `${this.database}_twin`])
      await this.db.query(`DROP DATABASE IF EXISTS ${name}`);
    await this.db.end();
  }
}
