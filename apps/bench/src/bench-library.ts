import { connectionOf } from '@carrel/core';
import { Client, type RunningCarrel, startCarrel } from '@carrel/testing/running';
import { type Connection, createConnection, type RowDataPacket } from 'mysql2/promise';
import { readFileSync } from 'node:fs';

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
    const statementsBefore = await this.statementCount();
    const started = performance.now();
    await work();
    const seconds = (performance.now() - started) / 1000;
    return {
      seconds,
      statements: (await this.statementCount()) - statementsBefore - 1,
      peakMegabytes: this.peakMegabytes(),
    };
  }

  async stop(): Promise<void> {
    await this.server.stop();
    for (const name of [this.database, `${this.database}_twin`])
      await this.db.query(`DROP DATABASE IF EXISTS ${name}`);
    await this.db.end();
  }

  private async statementCount(): Promise<number> {
    const [[row]] = await this.db.query<RowDataPacket[]>("SHOW GLOBAL STATUS LIKE 'Questions'");
    return Number(row['Value']);
  }

  private peakMegabytes(): number | null {
    if (process.platform !== 'linux') return null;
    const status = readFileSync(`/proc/${this.server.process.pid}/status`, 'utf8');
    return Number(/VmHWM:\s+(\d+)/.exec(status)?.[1]) / 1024;
  }
}
