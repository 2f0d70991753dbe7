import {
  backUp,
  BACKUP_EXTENSION,
  BackupError,
  Clock,
  Config,
  formatCount,
  Metrics,
  type RequestContext,
  stampOf,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { existsSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { RunOutcome, type TaskRun } from '../runs/task-run.entity';
import { type Ending, failed, type TaskWork } from '../runs/task-work';
import type { ScheduledTask } from '../tasks/scheduled-task.entity';

const DEFAULT_KEPT = 7;
const MAX_KEPT = 365;

/** Backs the library up into the server's backup folder, and clears away the task's oldest copies. */
@Injectable()
export class BackupTask implements TaskWork {
  constructor(
    private readonly config: Config,
    private readonly clock: Clock,
    metrics: Metrics,
  ) {
    metrics.add({
      name: 'carrel_last_backup_timestamp_seconds',
      help: 'When the last scheduled backup ended well. 0 if none has.',
      sql: `SELECT UNIX_TIMESTAMP(MAX(finished_at)) AS value FROM task_run
        JOIN scheduled_task task ON task.id = task_id WHERE kind = 'BACKUP' AND outcome = 'DONE'`,
    });
  }

  async errorsIn(_tx: Transaction, task: ScheduledTask): Promise<UserError[]> {
    task.copiesKept ??= DEFAULT_KEPT;
    return task.copiesKept >= 1 && task.copiesKept <= MAX_KEPT
      ? []
      : [userError('INVALID', `Keep from 1 to ${MAX_KEPT} copies.`, 'copiesKept')];
  }

  async perform(
    _ctx: RequestContext,
    task: ScheduledTask,
    run: TaskRun,
    stopping: AbortSignal,
  ): Promise<Ending> {
    const { backupDir, databaseUrl } = this.config;
    if (!backupDir) return failed('CARREL_BACKUP_DIR names no folder.');
    const prefix = `task-${task.id}-`;
    // Named for the run, so that a second try after a crash leaves no half file behind.
    const name = `${prefix}${stampOf(run.startedAt)}${BACKUP_EXTENSION}`;
    // A backup holds its own run, unfinished. Once restored, that must not write over the backup.
    if (existsSync(join(backupDir, name))) return { outcome: RunOutcome.DONE, detail: name };
    await mkdir(backupDir, { recursive: true, mode: 0o700 }).catch(() => undefined);
    try {
      const { rows, bytes } = await backUp(
        databaseUrl,
        join(backupDir, name),
        this.clock.now(),
        stopping,
      );
      const copies = (await readdir(backupDir)).filter(
        (file) => file.startsWith(prefix) && file.endsWith(BACKUP_EXTENSION) && file !== name,
      );
      const kept = task.copiesKept ?? DEFAULT_KEPT;
      for (const old of copies
        .sort()
        .reverse()
        .slice(kept - 1))
        await rm(join(backupDir, old));
      const size = formatCount(Math.ceil(bytes / 1024));
      return {
        outcome: RunOutcome.DONE,
        detail: `${name}: ${formatCount(rows)} rows, ${size} kB.`,
      };
    } catch (error) {
      if (error instanceof BackupError) return failed(error.message);
      throw error;
    }
  }
}
