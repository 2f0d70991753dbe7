import { Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { Redis } from '../redis/redis';
import { serverLog } from './server-log';

/** A figure that is read from the database at each scrape, and so is the same in every process. */
export interface StoredGauge {
  name: string;
  help: string;
  /** Gives one row, with a `value`. */
  sql: string;
}

const CORE_GAUGES: StoredGauge[] = [
  {
    name: 'carrel_jobs_waiting',
    help: 'Jobs that are due or running.',
    sql: "SELECT COUNT(*) AS value FROM job WHERE state IN ('PENDING', 'GATHERED')",
  },
  {
    name: 'carrel_oldest_job_seconds',
    help: 'How long the oldest of them has been due.',
    sql: `SELECT TIMESTAMPDIFF(SECOND, MIN(run_at), NOW()) AS value FROM job
      WHERE state IN ('PENDING', 'GATHERED') AND run_at < NOW()`,
  },
  {
    name: 'carrel_jobs_failed',
    help: 'Jobs that failed for the last time in the past day.',
    sql: "SELECT COUNT(*) AS value FROM job WHERE state = 'FAILED' AND run_at > NOW() - INTERVAL 1 DAY",
  },
];

/** What Prometheus reads. No label holds anything that a caller chose. */
@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  private readonly registers = [this.registry];
  private readonly stored = new Map<Gauge, string>();
  private isWatchingProcess = false;
  private faultsCounted = 0;

  private readonly requests = new Histogram({
    name: 'carrel_request_seconds',
    help: 'HTTP requests, by route or root field.',
    labelNames: ['operation', 'status'],
    buckets: [0.01, 0.025, 0.1, 0.5, 2.5, 10],
    registers: this.registers,
  });
  private readonly jobs = new Histogram({
    name: 'carrel_job_seconds',
    help: 'Tries at jobs.',
    labelNames: ['kind', 'outcome'],
    buckets: [0.1, 1, 10, 100],
    registers: this.registers,
  });
  private readonly faults = new Counter({
    name: 'carrel_faults_total',
    help: "Faults, each of which is in this process's log.",
    registers: this.registers,
  });
  private readonly reachable = new Gauge({
    name: 'carrel_reachable',
    help: 'Whether this process reaches the service.',
    labelNames: ['service'],
    registers: this.registers,
  });

  constructor(
    private readonly db: Database,
    private readonly redis: Redis,
  ) {
    for (const gauge of CORE_GAUGES) this.add(gauge);
  }

  add({ name, help, sql }: StoredGauge): void {
    this.stored.set(new Gauge({ name, help, registers: this.registers }), sql);
  }

  answered(operation: string, status: number, ms: number): void {
    this.requests.observe({ operation, status }, ms / 1000);
    serverLog.info('request', { operation, status, ms: Math.round(ms) });
  }

  tried(job: { id: number; kind: string }, outcome: string, ms: number): void {
    this.jobs.observe({ kind: job.kind, outcome }, ms / 1000);
    serverLog.info('job', { id: job.id, kind: job.kind, outcome, ms: Math.round(ms) });
  }

  async reachableServices(): Promise<{ database: boolean; redis: boolean }> {
    const answer = await this.db.query(RequestContext.unrestricted(), 'SELECT 1').catch(() => null);
    return { database: answer !== null, redis: this.redis.client.status === 'ready' };
  }

  async scrape(): Promise<{ type: string; text: string }> {
    // It keeps timers running, which a process that nobody scrapes can do without.
    if (!this.isWatchingProcess) collectDefaultMetrics({ register: this.registry });
    this.isWatchingProcess = true;
    this.faults.inc(serverLog.faults - this.faultsCounted);
    this.faultsCounted = serverLog.faults;
    const services = await this.reachableServices();
    for (const [service, isUp] of Object.entries(services))
      this.reachable.set({ service }, Number(isUp));
    for (const [gauge, sql] of services.database ? this.stored : []) {
      const [row] = await this.db.query<{ value: unknown }>(RequestContext.unrestricted(), sql);
      gauge.set(Number(row?.value ?? 0));
    }
    return { type: this.registry.contentType, text: await this.registry.metrics() };
  }
}
