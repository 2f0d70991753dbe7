import { Injectable, type OnModuleInit } from '@nestjs/common';
import { RequestContext, type Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { groupBy } from '../database/rows';
import { Worker } from '../jobs/worker';
import { logFault } from '../monitoring/server-log';

type Listener<P> = (tx: Transaction, payloads: P[]) => Promise<void>;

const EVENTS_AT_ONCE = 500;

/** Jobs that no bell is rung for. At each sweep, a listener gets all of its own in one transaction. */
@Injectable()
export class GatheredEvents implements OnModuleInit {
  private readonly listeners = new Map<string, Listener<never>>();

  constructor(
    private readonly db: Database,
    private readonly worker: Worker,
  ) {}

  onModuleInit(): void {
    this.worker.addRoutine('gathered events', (stopping) => this.hearAll(stopping));
  }

  register<P>(kind: string, listener: Listener<P>): void {
    this.listeners.set(kind, listener);
  }

  has(kind: string): boolean {
    return this.listeners.has(kind);
  }

  async add(tx: Transaction, kind: string, eventId: number): Promise<void> {
    const sql = "INSERT INTO job (kind, subject_id, state) VALUES (?, ?, 'GATHERED')";
    await this.db.execute(tx, sql, [kind, eventId]);
  }

  private async hearAll(stopping: AbortSignal): Promise<void> {
    const ctx = RequestContext.unrestricted();
    while (!stopping.aborted) {
      const jobs = await this.db.query<{ id: number; kind: string }>(
        ctx,
        `SELECT id, kind FROM job WHERE state = 'GATHERED' ORDER BY run_at, id LIMIT ${EVENTS_AT_ONCE}`,
      );
      for (const [kind, own] of groupBy(jobs, (job) => job.kind)) {
        const ids = own.map(({ id }) => id);
        await this.db
          .transaction(ctx, (tx) => this.hear(tx, kind, ids))
          .catch((error) => this.scatter(ctx, ids, error));
      }
      if (jobs.length < EVENTS_AT_ONCE) return;
    }
  }

  /** The lock makes a second worker wait, and then find the jobs done. */
  private async hear(tx: Transaction, kind: string, ids: number[]): Promise<void> {
    const listener = this.listeners.get(kind);
    if (!listener) throw new Error(`No module gathers events of the kind ${kind}.`);
    const events = await this.db.query<{ payload: string | null }>(
      tx,
      `SELECT (SELECT payload FROM event WHERE event.id = subject_id) AS payload FROM job
       WHERE id IN (?) AND state = 'GATHERED' ORDER BY id FOR UPDATE`,
      [ids],
    );
    const payloads = events.flatMap(({ payload }) =>
      payload ? [JSON.parse(payload) as never] : [],
    );
    if (payloads.length > 0) await listener(tx, payloads);
    await this.move(tx, ids, 'DONE');
  }

  /** Each becomes an ordinary job with tries of its own, so that one bad event holds up no other. */
  private async scatter(ctx: RequestContext, ids: number[], error: unknown): Promise<void> {
    logFault('Events', error);
    await this.move(ctx, ids, 'PENDING');
  }

  private async move(ctx: RequestContext, ids: number[], state: string): Promise<void> {
    const sql = "UPDATE job SET state = ? WHERE id IN (?) AND state = 'GATHERED'";
    await this.db.execute(ctx, sql, [state, ids]);
  }
}
