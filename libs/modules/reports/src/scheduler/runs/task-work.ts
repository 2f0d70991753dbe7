import type { RequestContext, Transaction, UserError } from '@carrel/core';
import type { OutgoingNotice } from '@carrel/notices';
import type { ScheduledTask } from '../tasks/scheduled-task.entity';
import { RunOutcome, type TaskRun } from './task-run.entity';

/** Staff who may not run the task read the outbox, so its words hold no data. An enclosure may. */
export type TaskLetter = Required<Pick<OutgoingNotice, 'wording'>> &
  Pick<OutgoingNotice, 'enclosure'>;

export interface Ending {
  outcome: RunOutcome;
  detail: string;
  resultId?: number;
  letter?: TaskLetter;
  /** When to try again, ahead of the schedule. */
  retryAt?: Date;
}

/** One kind of task. */
export interface TaskWork {
  errorsIn(tx: Transaction, task: ScheduledTask): Promise<UserError[]>;
  /** `ctx` is the owner's. It is called again after a crash, with the same run. */
  perform(
    ctx: RequestContext,
    task: ScheduledTask,
    run: TaskRun,
    stopping: AbortSignal,
  ): Promise<Ending>;
}

export const failed = (detail: string): Ending => ({ outcome: RunOutcome.FAILED, detail });
export const skipped = (detail: string): Ending => ({ outcome: RunOutcome.SKIPPED, detail });
