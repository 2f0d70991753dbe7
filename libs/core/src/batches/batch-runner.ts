import { TableError } from '@carrel/tabular';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Identities } from '../access/identities';
import { RequestContext, type Transaction } from '../context/request-context';
import { Database, sqlErrorCode } from '../database/database';
import { UploadGoneError, Uploads } from '../files/uploads';
import { type Job, Jobs } from '../jobs/jobs';
import { FAULT_MESSAGE } from '../results/api-error';
import { type UserError, userError } from '../results/result';
import {
  BatchCounts,
  type BatchKind,
  BatchKinds,
  BatchRefusal,
  Outcome,
  type PlannedRow,
  type Preview,
  skipped,
  tally,
} from './batch-kind';
import { inSteps, readingAhead } from './chunks';
import { exceptErased } from './erased-rows';
import { BatchRowStore, type StoredRow } from './batch-row-store';
import { BatchStore } from './batch-store';
import { Batch, BatchState, RUNNING_STATES } from './batch.entity';

export const BATCH_JOB = 'batch';

/** Thrown inside a step when the batch was stopped, or moved on by another process. */
class Overtaken extends Error {}

/** One run of a batch's job. `batch` is the batch as this run last left it. */
interface Run {
  ctx: RequestContext;
  kind: BatchKind;
  batch: Batch;
  stopping: AbortSignal;
}

/** The job that previews and applies every kind of batch. */
@Injectable()
export class BatchRunner implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly jobs: Jobs,
    private readonly kinds: BatchKinds,
    private readonly store: BatchStore,
    private readonly rows: BatchRowStore,
    private readonly uploads: Uploads,
    private readonly identities: Identities,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(BATCH_JOB, {
      run: (job) => this.run(job),
      giveUp: (id) => this.endEarly(id, userError('FAULT', FAULT_MESSAGE)),
    });
  }

  private async run({ subjectId, stopping }: Job): Promise<void> {
    const batch = await this.store.find(RequestContext.unrestricted(), subjectId);
    if (!batch || !RUNNING_STATES.includes(batch.state)) return;
    try {
      const kind = this.kinds.named(batch.kind);
      const run = { ctx: await this.contextOf(batch, kind), kind, batch, stopping };
      if (run.batch.state === BatchState.PREVIEWING) await this.preview(run);
      if (run.batch.state === BatchState.APPLYING) await this.apply(run);
    } catch (error) {
      if (error instanceof Overtaken) return;
      const refusal = refusalOf(error);
      if (!refusal) throw error;
      await this.endEarly(batch.id, refusal);
    }
  }

  /** A job acts with the permissions that its person holds now, not those they held then. */
  private async contextOf(batch: Batch, kind: BatchKind): Promise<RequestContext> {
    const { actorId, channel, address, libraryCode } = batch;
    const actor = actorId
      ? await this.identities.actorById(actorId)
      : RequestContext.unrestricted(channel).actor;
    const origin = {
      actor: actor && { ...actor, libraryCode },
      channel,
      address,
      batchId: batch.id,
    };
    const ctx = new RequestContext(origin);
    if (ctx.may(kind.permission)) return ctx;
    throw new BatchRefusal('FORBIDDEN', `${batch.actorName} no longer holds ${kind.permission}.`);
  }

  /** A preview that was cut off starts over: it has changed nothing, and it is quick. */
  private async preview(run: Run): Promise<void> {
    const { chunks, totalRows, notes, header = null } = await this.open(run);
    await this.step(run, async (tx) => {
      await this.rows.clear(tx, run.batch);
      return { totalRows, notes, header, doneRows: 0, counts: new BatchCounts() };
    });
    for await (const rows of readingAhead(chunks)) {
      await this.step(run, async (tx) => {
        await this.rows.append(tx, run.batch, rows);
        const counts = { ...run.batch.counts };
        for (const { outcome } of rows) tally(counts, outcome);
        return { counts, doneRows: run.batch.doneRows + rows.length };
      });
    }
    await this.step(run, async () => ({
      // A selection from the database may have grown or shrunk since it was counted.
      totalRows: run.batch.doneRows,
      // The rows now say it all, and unlike the settings they can be erased one by one.
      settings: null,
      ...(run.batch.appliesWhenReady
        ? { state: BatchState.APPLYING, doneRows: 0 }
        : { state: BatchState.PREVIEWED }),
    }));
  }

  private async open({ ctx, kind, batch }: Run): Promise<Preview> {
    if (batch.undoOfId) return this.openUndo(ctx, kind, batch.undoOfId);
    const upload = batch.uploadId ? await this.uploads.open(ctx, batch.uploadId) : null;
    if (upload && !upload.ok) throw new UploadGoneError();
    return kind.preview(ctx, batch.settings, upload?.value ?? null);
  }

  private async openUndo(ctx: RequestContext, kind: BatchKind, id: number): Promise<Preview> {
    const original = await this.store.find(ctx, id);
    if (!original || original.detailsExpired) {
      throw new BatchRefusal('UNDO_EXPIRED', `The undo data of batch ${id} has expired.`);
    }
    const written = this.rows.scan(ctx, original, 'writing');
    async function* chunks(): AsyncIterable<PlannedRow[]> {
      for await (const rows of written)
        yield await exceptErased(rows, async (whole) => kind.planUndo?.(ctx, whole) ?? []);
    }
    const { created, updated, deleted } = original.counts;
    return { totalRows: created + updated + deleted, notes: [], chunks: chunks() };
  }

  private async apply(run: Run): Promise<void> {
    const chunks = this.rows.scan(run.ctx, run.batch, 'writing', run.batch.doneRows);
    for await (const rows of readingAhead(chunks)) {
      for (const part of inSteps(rows)) {
        await this.write(run, part, (await run.kind.prepare?.(part)) ?? part);
      }
    }
    await this.locked(run, (tx) => this.store.finish(tx, run.batch, BatchState.APPLIED));
  }

  /** Rows, outcomes, audit entries and the cursor commit together, so no row is applied twice. */
  private async write(run: Run, previewed: StoredRow[], prepared: PlannedRow[]): Promise<void> {
    try {
      await this.step(run, async (tx) =>
        this.settle(
          tx,
          run.batch,
          previewed,
          await exceptErased(prepared, (rows) => run.kind.write(tx, rows)),
        ),
      );
    } catch (error) {
      if (!isClash(error)) throw error;
      // Something was saved between the check and the write. Halve the rows until one is alone.
      const half = Math.floor(previewed.length / 2);
      if (half === 0) {
        const left = skipped(previewed[0], ['It clashes with another record, and was left out.']);
        const ended = [{ ...left, outcome: Outcome.FAILED }];
        return this.step(run, (tx) => this.settle(tx, run.batch, previewed, ended));
      }
      await this.write(run, previewed.slice(0, half), prepared.slice(0, half));
      await this.write(run, previewed.slice(half), prepared.slice(half));
    }
  }

  private async settle(
    tx: Transaction,
    batch: Batch,
    previewed: StoredRow[],
    ended: PlannedRow[],
  ): Promise<Partial<Batch>> {
    await this.rows.amend(tx, batch, previewed, ended);
    const counts = { ...batch.counts };
    for (const [index, { outcome }] of previewed.entries()) {
      tally(counts, outcome, -1);
      tally(counts, ended[index].outcome);
    }
    return { counts, doneRows: previewed[previewed.length - 1].position };
  }

  private step(run: Run, work: (tx: Transaction) => Promise<Partial<Batch>>): Promise<void> {
    return this.locked(run, async (tx) => this.store.update(tx, run.batch, await work(tx)));
  }

  private async locked(run: Run, work: (tx: Transaction) => Promise<Batch>): Promise<void> {
    run.stopping.throwIfAborted();
    run.batch = await this.db.transaction(run.ctx, async (tx) => {
      const now = await this.store.lock(tx, run.batch.id);
      if (now?.state !== run.batch.state || now.doneRows !== run.batch.doneRows)
        throw new Overtaken();
      return work(tx);
    });
  }

  private endEarly(id: number, refusal: UserError): Promise<void> {
    return this.db.transaction(RequestContext.unrestricted(), async (tx) => {
      const batch = await this.store.lock(tx, id);
      if (batch?.state === BatchState.PREVIEWING) {
        await this.store.abandon(tx, batch, BatchState.REFUSED, refusal);
      } else if (batch?.state === BatchState.APPLYING) {
        await this.store.finish(tx, batch, BatchState.STOPPED, refusal);
      }
    });
  }
}

/** The refusal that an error stands for, or null if it is a fault. */
export function refusalOf(error: unknown): UserError | null {
  if (error instanceof UploadGoneError) return userError('UPLOAD_NOT_FOUND', error.message);
  const isRefusal = error instanceof BatchRefusal || error instanceof TableError;
  return isRefusal ? userError(error.code, error.message) : null;
}

function isClash(error: unknown): boolean {
  return /^ER_(DUP_ENTRY|NO_REFERENCED_ROW|ROW_IS_REFERENCED)/.test(sqlErrorCode(error) ?? '');
}
