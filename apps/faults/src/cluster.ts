import { connectionOf, isOutage } from '@carrel/core';
import { acquireServices, type EmbeddedServices } from '@carrel/embedded';
import { type Json, type RunningCarrel, type Settings, startCarrel } from '@carrel/testing/running';
import IoRedis from 'ioredis';
import { createConnection } from 'mysql2/promise';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

export const PLACES = ['web 1', 'web 2', 'worker 1', 'worker 2'] as const;
export type Place = (typeof PLACES)[number];

/** Two web and two worker processes over one MariaDB and Redis, all of them this run's own. */
export class Cluster {
  /** What the processes logged as faults, and each that ended without being told to. */
  readonly mishaps: string[] = [];
  readonly settings: Settings;
  private readonly dataDir = mkdtempSync(join(tmpdir(), 'carrel-faults-'));
  private readonly services: EmbeddedServices[] = [];
  private readonly running = new Map<Place, RunningCarrel>();
  private readonly starting = new Set<Promise<unknown>>();
  private isStopping = false;

  constructor(mailUrl: string) {
    this.settings = {
      CARREL_DATA_DIR: this.dataDir,
      CARREL_SMTP_URL: mailUrl,
      CARREL_WEBHOOK_NETWORKS: '127.0.0.1',
      CARREL_REQUESTS_PER_MINUTE: '1000000',
    };
  }

  /** All four start at once on an empty database, so they also race to migrate it. */
  async start(): Promise<void> {
    this.settings['CARREL_DATABASE_URL'] = (await this.acquire('database')).databaseUrl;
    this.settings['CARREL_REDIS_URL'] = (await this.acquire('redis')).redisUrl;
    await Promise.all(PLACES.map((place) => this.launch(place)));
  }

  webUrls(): string[] {
    return [...this.running].flatMap(([place, { url }]) => (place.startsWith('web') ? url : []));
  }

  async killAndRestart(place: Place): Promise<void> {
    await this.end(place, 'SIGKILL');
    await this.launch(place);
  }

  async crashDatabase(): Promise<void> {
    process.kill(Number(readFileSync(join(this.dataDir, 'run/mariadb.pid'), 'utf8')), 'SIGKILL');
    await pause(500);
    await this.acquire('database');
  }

  /** Redis keeps nothing on disk, so a restart wipes it too. */
  async wipeRedis(byRestart: boolean): Promise<void> {
    const redis = new IoRedis(this.settings['CARREL_REDIS_URL'] ?? '', { retryStrategy: null });
    await (byRestart ? redis.shutdown('NOSAVE').catch(() => undefined) : redis.flushall());
    redis.disconnect();
    if (byRestart) await pause(500).then(() => this.acquire('redis'));
  }

  /** Waits out a crash. */
  async sql(query: string, values: unknown[] = []): Promise<Json[]> {
    for (; ; await pause(200)) {
      const connection = await createConnection(
        connectionOf(this.settings['CARREL_DATABASE_URL'] ?? ''),
      ).catch(() => null);
      try {
        if (connection)
          return (await connection.on('error', () => undefined).query(query, values))[0] as Json[];
      } catch (error) {
        if (!isOutage(error) && !/^E(PIPE|CONNRESET)$/.test((error as Json).code)) throw error;
      } finally {
        connection?.destroy();
      }
    }
  }

  async stopProcesses(): Promise<void> {
    this.isStopping = true;
    await Promise.allSettled(this.starting);
    await Promise.all([...this.running.keys()].map((place) => this.end(place, 'SIGTERM')));
  }

  async stop(): Promise<void> {
    await this.stopProcesses();
    for (const service of this.services) await service.release();
    rmSync(this.dataDir, { recursive: true, force: true });
  }

  private async acquire(what: 'database' | 'redis'): Promise<EmbeddedServices> {
    const service = await acquireServices({
      dataDir: this.dataDir,
      database: false,
      redis: false,
      [what]: true,
    });
    this.services.push(service);
    return service;
  }

  /** Like any supervisor, it starts a process again that found the database or Redis away. */
  private async launch(place: Place): Promise<void> {
    const flags = place.startsWith('web') ? ['--role', 'web', '--demo'] : ['--role', 'worker'];
    while (!this.isStopping) {
      const start = startCarrel(this.settings, flags).then((it) => this.watch(place, it));
      this.starting.add(start);
      const failure = await start.catch((error: Error) => error);
      if (!failure) return;
      if (!/Can't reach/.test(failure.message)) this.mishaps.push(`${place}: ${failure.message}`);
      await pause(300);
    }
  }

  private watch(place: Place, started: RunningCarrel): void {
    this.running.set(place, started);
    void started.ended.then(async ({ stderr }) => {
      const faults = stderr
        .split('\n')
        .filter((line) => line && !line.includes('"database unreachable"'));
      this.mishaps.push(...faults.map((line) => `${place}: ${line}`));
      if (this.running.get(place) !== started) return;
      this.running.delete(place);
      this.mishaps.push(`${place} ended by itself.`);
      await this.launch(place);
    });
  }

  private async end(place: Place, signal: NodeJS.Signals): Promise<void> {
    const started = this.running.get(place);
    this.running.delete(place);
    const ended = await started?.stop(signal);
    if (signal === 'SIGTERM' && ended?.status !== 0)
      this.mishaps.push(`${place} did not stop cleanly.`);
  }
}
