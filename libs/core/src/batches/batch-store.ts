import { Injectable } from '@nestjs/common';
import { RequestContext, type Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { Uploads } from '../files/uploads';
import { Redis } from '../redis/redis';
import type { UserError } from '../results/result';
import { Clock } from '../time/clock';
import { Outcome, tally } from './batch-kind';
import { BatchRowStore } from './batch-row-store';
import { Batch, BatchState, RUNNING_STATES } from './batch.entity';

const LOOK_AGAIN_MS = 2000;

/** A batch's own row, and the moves between its states. Each move is signalled to watchers. */
@Injectable()
export class BatchStore {
  constructor(
    private readonly db: Database,
    private readonly rows: BatchRowStore,
    private readonly uploads: Uploads,
    private readonly redis: Redis,
    private readonly clock: Clock,
  ) {}

  find(ctx: RequestContext, id: number): Promise<Batch | null> {
    return this.db.repository(ctx, Batch).findOneBy({ id });
  }

  /** Whoever changes a batch or its rows holds this lock, so a stop and a chunk never overlap. */
  lock(tx: Transaction, id: number): Promise<Batch | null> {
    return this.db
      .repository(tx, Batch)
      .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  async update(tx: Transaction, batch: Batch, values: Partial<Batch>): Promise<Batch> {
    await this.db.repository(tx, Batch).update({ id: batch.id }, values);
    tx.afterCommit.push(() => this.redis.signal(`batch:${batch.id}`));
    return { ...batch, ...values };
  }

  /** Ends a batch that has written nothing. The upload stays, for a try with other settings. */
  async abandon(
    tx: Transaction,
    batch: Batch,
    state: BatchState.DISCARDED | BatchState.REFUSED,
    refusal: UserError | null = null,
  ): Promise<Batch> {
    await this.rows.clear(tx, batch);
    return this.update(tx, batch, { ...this.ending(), state, refusal });
  }

  /** Ends a batch that is applying, at its last row or short of it. */
  async finish(
    tx: Transaction,
    batch: Batch,
    state: BatchState.APPLIED | BatchState.STOPPED,
    refusal: UserError | null = null,
  ): Promise<Batch> {
    const counts = { ...batch.counts };
    const unreached = state === BatchState.STOPPED ? await this.rows.skipUnreached(tx, batch) : [];
    for (const { outcome, rows } of unreached) {
      tally(counts, outcome, -rows);
      tally(counts, Outcome.SKIPPED, rows);
    }
    if (batch.uploadId) await this.uploads.remove(tx, batch.uploadId);
    const doneRows = batch.totalRows ?? 0;
    return this.update(tx, batch, { ...this.ending(), state, refusal, counts, doneRows });
  }

  /** The batch now, and again after each change, until it stops running. */
  async *watch(ctx: RequestContext, id: number): AsyncGenerator<Batch> {
    for (;;) {
      // Listen before reading, so that a change in between is not missed.
      const changed = this.redis.nextSignal(`batch:${id}`, LOOK_AGAIN_MS);
      const batch = await this.find(ctx, id);
      if (batch) yield batch;
      if (!batch || !RUNNING_STATES.includes(batch.state)) return;
      await changed;
    }
  }

  private ending(): Partial<Batch> {
    return { finishedAt: this.clock.now(), sealingKey: null, settings: null };
  }
}
