import {
  Batch,
  Batches,
  BatchState,
  ApiError,
  Clock,
  Config,
  Database,
  formatCount,
  MAX_UPLOAD_BYTES,
  MINUTE,
  quoted,
  RequestContext,
  type Transaction,
  Uploads,
  type UserError,
  userError,
} from '@carrel/core';
import { type ImportSettings, Patron, PatronImport, SavedMappings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { IsNull, Not } from 'typeorm';
import { FencedFolder } from '../../files/fenced-folder';
import { MAX_ENTRIES } from '../../files/server-files';
import { TaskMail } from '../runs/task-mail';
import { RunOutcome, TaskRun } from '../runs/task-run.entity';
import { type Ending, failed, skipped, type TaskWork } from '../runs/task-work';
import type { ScheduledTask } from '../tasks/scheduled-task.entity';
import { countsInWords, exceedsShare, isFresh, newestMatch, settles } from './import-rules';

const DEFAULT_PERCENT = 10;
const RETRY_AFTER = 5 * MINUTE;

interface Attempt {
  ctx: RequestContext;
  task: ScheduledTask;
  run: TaskRun;
}

/** Imports the newest patron file of a folder on the server, as an ordinary batch. */
@Injectable()
export class ImportTask implements TaskWork {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly clock: Clock,
    private readonly uploads: Uploads,
    private readonly batches: Batches,
    private readonly imports: PatronImport,
    private readonly mappings: SavedMappings,
    private readonly mail: TaskMail,
  ) {}

  async errorsIn(tx: Transaction, task: ScheduledTask): Promise<UserError[]> {
    const errors: UserError[] = [];
    if (!this.config.importFolders.some(({ label }) => label === task.folder))
      errors.push(
        userError('NOT_FOUND', 'Choose a folder that CARREL_IMPORT_FOLDERS names.', 'folder'),
      );
    if (!task.filePattern || /[/\\]/.test(task.filePattern))
      errors.push(
        userError(
          'INVALID',
          'Give a name without a folder, such as students-*.csv.',
          'filePattern',
        ),
      );
    task.maxChangePercent ??= DEFAULT_PERCENT;
    if (task.maxChangePercent < 0 || task.maxChangePercent > 100)
      errors.push(userError('INVALID', 'Give a share from 0 to 100.', 'maxChangePercent'));
    const mapping = task.mappingName ? await this.mappings.named(tx, task.mappingName) : null;
    if (mapping && !mapping.ok) errors.push({ ...mapping.errors[0], field: ['mappingName'] });
    return errors;
  }

  async perform(
    ctx: RequestContext,
    task: ScheduledTask,
    run: TaskRun,
    stopping: AbortSignal,
  ): Promise<Ending> {
    const attempt = { ctx, task, run };
    const batchId = run.batchId ?? (await this.previewNewest(attempt));
    if (typeof batchId !== 'number') return batchId;
    const settled = async (): Promise<Batch> => {
      const batch = await this.batches.runHere(ctx, batchId);
      stopping.throwIfAborted();
      return batch;
    };
    const batch = await settled();
    if (batch.state !== BatchState.PREVIEWED) return this.endingOf(attempt, batch);
    const held = await this.holdIfLarge(attempt, batch);
    if (held) return held;
    await this.batches.apply(ctx, batchId);
    return this.endingOf(attempt, await settled());
  }

  /** Gives the batch's id, or why there is none. */
  private async previewNewest(attempt: Attempt): Promise<number | Ending> {
    const { folder: label, filePattern } = attempt.task;
    const named = this.config.importFolders.find((folder) => folder.label === label);
    if (!named) return failed(`CARREL_IMPORT_FOLDERS no longer names ${quoted(label ?? '')}.`);
    const folder = await FencedFolder.at(named.path, this.config.dataDir);
    const entries = await folder?.entries('', MAX_ENTRIES + 1);
    if (!folder || !entries)
      return failed(`${quoted(named.label)} is missing on the server, or Carrel may not read it.`);
    if (entries.length > MAX_ENTRIES)
      return failed(
        `${quoted(named.label)} holds more than ${formatCount(MAX_ENTRIES)} files. Clear out old ones.`,
      );
    const newest = newestMatch(entries, filePattern ?? '');
    if (!newest)
      return skipped(`No file in ${quoted(named.label)} matches ${quoted(filePattern ?? '')}.`);
    if (newest.size > MAX_UPLOAD_BYTES)
      return failed(`${newest.name} is over the limit of 200 MB.`);
    const file = await folder.openFile(newest.path);
    if (!file) return failed(`Carrel may not read ${newest.name}.`);
    try {
      return await this.previewFile(attempt, newest.name, file);
    } catch (error) {
      if (error instanceof ApiError) return failed(error.message);
      throw error;
    } finally {
      await file.close();
    }
  }

  private async previewFile(
    attempt: Attempt,
    name: string,
    file: FileHandle,
  ): Promise<number | Ending> {
    const { ctx, task, run } = attempt;
    const content = (): AsyncIterable<Buffer> =>
      file.createReadStream({ start: 0, autoClose: false });
    const before = await file.stat();
    if (isFresh(before.mtime, this.clock.now())) return this.stillWritten(run, name);

    const settings = await this.settingsOf(ctx, task);
    const digest = createHash('sha256').update(JSON.stringify(settings));
    for await (const bytes of content()) digest.update(bytes);
    const fingerprint = digest.digest('hex');
    const last = await this.lastImport(ctx, task);
    if (last?.fingerprint === fingerprint && settles(last.batch, run.isByHand))
      return skipped(`${name} is unchanged since batch ${last.batch.id}.`);

    const upload = await this.uploads.store(ctx, name, content());
    const after = await file.stat();
    if (after.size !== before.size || after.mtimeMs !== before.mtimeMs) {
      await this.uploads.remove(ctx, upload.id);
      return this.stillWritten(run, name);
    }
    return this.db.transaction(ctx, async (tx) => {
      // A preview of an older file must not be applied over this one.
      if (last?.batch.state === BatchState.PREVIEWED) await this.batches.cancel(tx, last.batch.id);
      const started = await this.imports.start(tx, upload.id, settings);
      if (!started.ok) return failed(started.errors[0].message);
      await this.db
        .repository(tx, TaskRun)
        .update(run.id, { batchId: started.value.id, fingerprint });
      return started.value.id;
    });
  }

  private stillWritten({ isByHand }: TaskRun, name: string): Ending {
    const words = `${name} changed in the last minute, so it may still be being written.`;
    if (isByHand) return skipped(`${words} Try again shortly.`);
    const retryAt = new Date(this.clock.now().getTime() + RETRY_AFTER);
    return { ...skipped(`${words} Carrel looks again in five minutes.`), retryAt };
  }

  private async settingsOf(ctx: RequestContext, task: ScheduledTask): Promise<ImportSettings> {
    const mapping = task.mappingName ? await this.mappings.named(ctx, task.mappingName) : null;
    const defaults = {
      branchcode: task.defaultLibraryCode,
      categorycode: task.defaultCategoryCode,
    };
    return {
      ...(mapping?.ok && { columns: mapping.value.columns, values: mapping.value.values }),
      defaults: Object.entries(defaults).flatMap(([target, value]) =>
        value ? { target, value } : [],
      ),
      match: task.matchTarget,
      overwrite: task.overwrites,
      keepOnBlank: task.keepsOnBlank,
      renewExpiry: task.renewsExpiry,
    };
  }

  private async lastImport(
    ctx: RequestContext,
    task: ScheduledTask,
  ): Promise<{ fingerprint: string | null; batch: Batch } | null> {
    const run = await this.db
      .repository(ctx, TaskRun)
      .findOne({ where: { taskId: task.id, batchId: Not(IsNull()) }, order: { id: 'DESC' } });
    const batch = run?.batchId ? await this.batches.find(ctx, run.batchId) : null;
    return run && batch && { fingerprint: run.fingerprint, batch };
  }

  private async holdIfLarge({ ctx, task }: Attempt, batch: Batch): Promise<Ending | null> {
    const changed = batch.counts.created + batch.counts.updated;
    const patrons = await this.db.repository(ctx, Patron).count();
    const percent = task.maxChangePercent ?? DEFAULT_PERCENT;
    if (!exceedsShare(changed, patrons, percent)) return null;
    const detail = `${batch.name} would add or change ${formatCount(changed)} patrons, which is more than ${percent}% of the library's ${formatCount(patrons)}.`;
    const words = `${detail} Nothing has changed. The preview waits a day for someone to apply or discard it.`;
    const letter = await this.mail.pointingTo(
      ctx,
      `batches/${batch.id}`,
      `Waiting for you: ${task.name}`,
      words,
    );
    return { outcome: RunOutcome.HELD, detail, letter };
  }

  private async endingOf({ ctx, task }: Attempt, batch: Batch): Promise<Ending> {
    if (batch.state !== BatchState.APPLIED)
      return failed(`${batch.name}: ${batch.refusal?.message ?? 'Someone stopped its batch.'}`);
    const detail = `${batch.name}: ${countsInWords(batch)}.`;
    if (batch.counts.failed === 0) return { outcome: RunOutcome.DONE, detail };
    if (batch.counts.failed === batch.totalRows) return failed(detail);
    const letter = await this.mail.pointingTo(
      ctx,
      `batches/${batch.id}`,
      `Some rows failed: ${task.name}`,
      detail,
    );
    return { outcome: RunOutcome.DONE, detail, letter };
  }
}
