import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type FindOptionsWhere, In, LessThan } from 'typeorm';
import { demandAccess } from '../access/access';
import { RequestContext, type Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { newSealingKey } from '../files/sealing';
import { type Upload, UPLOAD_LIFETIME, Uploads } from '../files/uploads';
import { Housekeeping } from '../jobs/housekeeping';
import { Jobs } from '../jobs/jobs';
import { UNDO_DAYS } from '../preferences/core-preferences';
import { Preferences } from '../preferences/preferences';
import { ok, refuse, type Result } from '../results/result';
import { Clock, DAY } from '../time/clock';
import { BatchCounts, type BatchKind, BatchKinds, Outcome, tally } from './batch-kind';
import { BatchRowStore } from './batch-row-store';
import { BATCH_JOB } from './batch-runner';
import { BatchStore } from './batch-store';
import { Batch, BatchState, originOf, UNAPPLIED_STATES, WRITTEN_STATES } from './batch.entity';
import { undoRefusal } from './undo-rules';

export interface StartOptions {
  /** Applies without waiting for a person, also if the process is restarted meanwhile. */
  applyWhenReady?: boolean;
}

/** What a person does with a batch: preview, apply, cancel, undo. */
@Injectable()
export class Batches implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly jobs: Jobs,
    private readonly kinds: BatchKinds,
    private readonly store: BatchStore,
    private readonly rows: BatchRowStore,
    private readonly uploads: Uploads,
    private readonly preferences: Preferences,
    private readonly housekeeping: Housekeeping,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.housekeeping.add((ctx) => this.discardOldPreviews(ctx));
    this.housekeeping.add((ctx) => this.expireUndoData(ctx));
  }

  /** Starts a preview. It replaces any earlier preview of the same upload. */
  start<Settings extends object>(
    ctx: RequestContext,
    kind: BatchKind<Settings>,
    input: { name: string; settings: Settings; upload?: Upload },
    options: StartOptions = {},
  ): Promise<Batch> {
    const { name, settings, upload } = input;
    return this.db.transaction(ctx, async (tx) => {
      if (upload) await this.discardWaiting(tx, { uploadId: upload.id });
      return this.create(tx, { kind: kind.name, name, settings, uploadId: upload?.id }, options);
    });
  }

  /** Asking again for a batch that is applying or applied changes nothing, so retries are safe. */
  apply(ctx: RequestContext, id: number): Promise<Result<Batch>> {
    return this.change(ctx, id, async (tx, batch) => {
      if (batch.state === BatchState.APPLYING || batch.state === BatchState.APPLIED)
        return ok(batch);
      if (batch.state !== BatchState.PREVIEWED) {
        return refuse('NOT_PREVIEWED', `Batch ${id} has no finished preview to apply.`);
      }
      await this.jobs.add(tx, BATCH_JOB, id);
      const applying = { ...originOf(tx), state: BatchState.APPLYING, doneRows: 0 };
      return ok(await this.store.update(tx, batch, applying));
    });
  }

  /** Leaves rows of a preview out, or takes them back in. */
  setTicked(
    ctx: RequestContext,
    id: number,
    positions: number[],
    isTicked: boolean,
  ): Promise<Result<Batch>> {
    return this.change(ctx, id, async (tx, batch) => {
      if (batch.state !== BatchState.PREVIEWED)
        return refuse('NOT_PREVIEWED', `Batch ${id} has no finished preview to change.`);
      const counts = { ...batch.counts };
      for (const { outcome, rows } of await this.rows.setTicked(tx, batch, positions, isTicked)) {
        tally(counts, outcome, isTicked ? rows : -rows);
        tally(counts, Outcome.SKIPPED, isTicked ? -rows : rows);
      }
      return ok(await this.store.update(tx, batch, { counts }));
    });
  }

  /** Discards a preview with its upload, or stops a batch after the chunk in hand. */
  cancel(ctx: RequestContext, id: number): Promise<Result<Batch>> {
    return this.change(ctx, id, async (tx, batch) => {
      if (batch.state === BatchState.APPLYING) {
        return ok(await this.store.finish(tx, batch, BatchState.STOPPED));
      }
      if (!UNAPPLIED_STATES.includes(batch.state)) {
        return refuse('ALREADY_FINISHED', `Batch ${id} has already finished.`);
      }
      if (batch.uploadId) await this.uploads.remove(tx, batch.uploadId);
      return ok(await this.store.abandon(tx, batch, BatchState.DISCARDED));
    });
  }

  /** Starts the preview of a batch that reverses this one. It replaces any earlier such preview. */
  undo(ctx: RequestContext, id: number, options: StartOptions = {}): Promise<Result<Batch>> {
    return this.change(ctx, id, async (tx, batch) => {
      await this.discardWaiting(tx, { undoOfId: id });
      const refusal = await this.whyNotUndoable(tx, batch);
      if (refusal) return refusal;
      const values = { kind: batch.kind, name: `Undo of batch ${id}`, undoOfId: id };
      return ok(await this.create(tx, values, options));
    });
  }

  async whyNotUndoable(ctx: RequestContext, batch: Batch): Promise<Result<never> | null> {
    if (this.isPermanent(batch))
      return refuse('PERMANENT', `Batch ${batch.id} is of a kind that can't be undone.`);
    const [until, undo] = await Promise.all([
      this.undoableUntil(ctx, batch),
      this.latestUndo(ctx, batch),
    ]);
    return undoRefusal(batch, undo, until !== null && until <= this.clock.now());
  }

  isPermanent({ kind }: Batch): boolean {
    return !this.kinds.named(kind).planUndo;
  }

  async undoableUntil(ctx: RequestContext, batch: Batch): Promise<Date | null> {
    const { state, finishedAt } = batch;
    if (!finishedAt || this.isPermanent(batch) || !WRITTEN_STATES.includes(state)) return null;
    return new Date(finishedAt.getTime() + (await this.preferences.get(ctx, UNDO_DAYS)) * DAY);
  }

  /** The last undo of the batch that has begun to write. */
  latestUndo(ctx: RequestContext, batch: Batch): Promise<Batch | null> {
    return ctx.load('latest undo', batch.id, async (ids) => {
      const undos = await this.db.repository(ctx, Batch).find({
        where: { undoOfId: In(ids), state: In([BatchState.APPLYING, ...WRITTEN_STATES]) },
        order: { id: 'ASC' },
      });
      return new Map(undos.map((undo) => [undo.undoOfId ?? 0, undo]));
    });
  }

  /** A batch is open to whoever may use the tool that made it. */
  async find(ctx: RequestContext, id: number): Promise<Batch | null> {
    const batch = await this.store.find(ctx, id);
    if (batch) demandAccess(ctx, this.kinds.named(batch.kind).permission);
    return batch;
  }

  /** Runs the batch's job in this process, until it waits for a person or has ended. */
  async runHere(ctx: RequestContext, id: number): Promise<Batch> {
    await this.jobs.runToEnd(BATCH_JOB, id);
    return this.db.repository(ctx, Batch).findOneByOrFail({ id });
  }

  private change(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, batch: Batch) => Promise<Result<Batch>>,
  ): Promise<Result<Batch>> {
    return this.db.transaction(ctx, async (tx) => {
      const batch = await this.store.lock(tx, id);
      if (!batch) return refuse('NOT_FOUND', 'There is no batch with that number.');
      demandAccess(tx, this.kinds.named(batch.kind).permission);
      return work(tx, batch);
    });
  }

  private async create(
    tx: Transaction,
    values: Partial<Batch>,
    options: StartOptions,
  ): Promise<Batch> {
    const batches = this.db.repository(tx, Batch);
    const { identifiers } = await batches.insert({
      ...values,
      ...originOf(tx),
      state: BatchState.PREVIEWING,
      appliesWhenReady: options.applyWhenReady ?? false,
      doneRows: 0,
      counts: new BatchCounts(),
      notes: [],
      sealingKey: newSealingKey(),
      detailsExpired: false,
      createdAt: this.clock.now(),
    });
    const id: number = identifiers[0]['id'];
    await this.jobs.add(tx, BATCH_JOB, id);
    return batches.findOneByOrFail({ id });
  }

  private async discardWaiting(tx: Transaction, where: FindOptionsWhere<Batch>): Promise<void> {
    const waiting = await this.db.repository(tx, Batch).find({
      where: { state: In(UNAPPLIED_STATES), ...where },
      lock: { mode: 'pessimistic_write' },
    });
    for (const batch of waiting) await this.store.abandon(tx, batch, BatchState.DISCARDED);
  }

  private discardOldPreviews(ctx: RequestContext): Promise<void> {
    const createdAt = LessThan(this.clock.ago(UPLOAD_LIFETIME));
    return this.db.transaction(ctx, (tx) => this.discardWaiting(tx, { createdAt }));
  }

  private async expireUndoData(ctx: RequestContext): Promise<void> {
    const days = await this.preferences.get(ctx, UNDO_DAYS);
    const expired = await this.db.repository(ctx, Batch).findBy({
      state: In(WRITTEN_STATES),
      detailsExpired: false,
      finishedAt: LessThan(this.clock.ago(days * DAY)),
    });
    for (const batch of expired) {
      await this.db.transaction(ctx, async (tx) => {
        await this.store.update(tx, batch, { detailsExpired: true });
        await this.rows.forgetDetails(tx, batch);
      });
    }
  }
}
