import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { setTimeout as pause } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import { Config } from '../config/config';
import { RequestContext, Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { withNamedLock } from '../database/named-lock';
import { isOutage } from '../database/outage';
import { Metrics } from '../monitoring/metrics';
import { logFault } from '../monitoring/server-log';
import { JobQueue } from './job-queue';

const MAX_FAILURES = 3;

export interface Job {
  id: number;
  /** The batch, event or other row that the job is about. */
  subjectId: number;
  /** Aborted when the process is stopping. The job then throws, and is taken up again later. */
  stopping: AbortSignal;
}

export interface JobHandler {
  /** Called again after a crash or a failure, so it must carry on rather than repeat. */
  run(job: Job): Promise<void>;
  /** Called once the job has failed for the last time. */
  giveUp?(subjectId: number): Promise<void>;
}

export interface PendingJob {
  id: number;
  kind: string;
  subjectId: number;
  starts: number;
  failures: number;
  isDue: 0 | 1;
}

const PENDING_JOBS = `SELECT id, kind, subject_id AS subjectId, starts, failures, run_at <= NOW(3) AS isDue
  FROM job WHERE state = 'PENDING'`;

/** A job is a row, written with the change that calls for it. Bull only carries its id. */
@Injectable()
export class Jobs implements OnModuleDestroy {
  private readonly handlers = new Map<string, JobHandler>();
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<unknown>>();
  private readonly ctx = RequestContext.unrestricted();

  constructor(
    private readonly db: Database,
    private readonly dataSource: DataSource,
    private readonly queue: JobQueue,
    private readonly config: Config,
    private readonly metrics: Metrics,
  ) {}

  handle(kind: string, handler: JobHandler): void {
    this.handlers.set(kind, handler);
  }

  /** With a `onceKey`, only the first of all who add the same job succeeds. */
  async add(tx: Transaction, kind: string, subjectId: number, onceKey?: string): Promise<void> {
    const { insertId, affectedRows } = await this.db.execute(
      tx,
      `INSERT ${onceKey ? 'IGNORE' : ''} INTO job (kind, subject_id, once_key) VALUES (?, ?, ?)`,
      [kind, subjectId, onceKey ?? null],
    );
    if (affectedRows === 0 || !this.config.usesQueue) return;
    tx.afterCommit.push(() => this.queue.ring({ id: insertId, starts: 0 }));
  }

  /** Ends a job in the transaction that holds its effects, so that they happen exactly once. False if it had ended. */
  async finish(ctx: RequestContext, job: Pick<Job, 'id'>): Promise<boolean> {
    const sql = "UPDATE job SET state = 'DONE' WHERE id = ? AND state <> 'DONE'";
    return (await this.db.execute(ctx, sql, [job.id])).affectedRows > 0;
  }

  /** Rings again for what a crash, a failure or a wiped Redis left unfinished. */
  async sweep(): Promise<void> {
    const due = await this.db.query<PendingJob>(
      this.ctx,
      `${PENDING_JOBS} AND run_at <= NOW(3) ORDER BY run_at LIMIT 1000`,
    );
    for (const job of due) this.queue.ring(job);
  }

  /** Runs a job, unless it is done, not yet due, or in another process's hands. */
  async run(id: number, waitSeconds = 0): Promise<void> {
    if (this.stopping.signal.aborted) return;
    const work = withNamedLock(this.dataSource, `job:${id}`, waitSeconds, async () => {
      const [job] = await this.db.query<PendingJob>(this.ctx, `${PENDING_JOBS} AND id = ?`, [id]);
      if (job?.isDue) await this.attempt(job);
    });
    this.running.add(work);
    await work.finally(() => this.running.delete(work));
  }

  /** Sees a subject's jobs to their end in this process. A command needs no worker this way. */
  async runToEnd(kind: string, subjectId: number): Promise<void> {
    while (!this.stopping.signal.aborted) {
      const [job] = await this.db.query<PendingJob>(
        this.ctx,
        `${PENDING_JOBS} AND kind = ? AND subject_id = ? ORDER BY id LIMIT 1`,
        [kind, subjectId],
      );
      if (!job) return;
      await (job.isDue ? this.run(job.id, 1) : pause(200));
    }
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await Promise.allSettled(this.running);
  }

  private async attempt({ id, kind, subjectId, failures }: PendingJob): Promise<void> {
    const handler = this.handlers.get(kind);
    await this.db.execute(this.ctx, 'UPDATE job SET starts = starts + 1 WHERE id = ?', [id]);
    const began = performance.now();
    const count = (outcome: string): void =>
      this.metrics.tried({ id, kind }, outcome, performance.now() - began);
    try {
      if (!handler) throw new Error(`No module handles jobs of the kind ${kind}.`);
      await handler.run({ id, subjectId, stopping: this.stopping.signal });
      await this.finish(this.ctx, { id });
      count('done');
    } catch (error) {
      // Neither is the job's fault, so neither uses up one of its tries.
      if (this.stopping.signal.aborted || isOutage(error)) return count('interrupted');
      count('failed');
      logFault(`Job ${id} (${kind})`, error);
      const isLastTry = failures + 1 >= MAX_FAILURES;
      if (isLastTry) await handler?.giveUp?.(subjectId);
      await this.db.execute(
        this.ctx,
        `UPDATE job SET state = ?, failures = failures + 1, run_at = NOW(3) + INTERVAL ? SECOND
         WHERE id = ? AND state = 'PENDING'`,
        [isLastTry ? 'FAILED' : 'PENDING', 4 ** failures, id],
      );
    }
  }
}
