import {
  Clock,
  Database,
  Jobs,
  RequestContext,
  type Transaction,
  Worker,
  type Zone,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import { nextDay } from '../tasks/recurrence';
import { ScheduledTask } from '../tasks/scheduled-task.entity';
import { RunOutcome, TaskRun } from './task-run.entity';

export const TASK_JOB = 'scheduled-task';

type Timed = Pick<ScheduledTask, 'dueOn' | 'time' | 'retryAt'>;

export function nextRunOf({ dueOn, time, retryAt }: Timed, zone: Zone): Date | null {
  const planned = dueOn ? zone.instantOf(dueOn, time) : null;
  return retryAt && (!planned || retryAt < planned) ? retryAt : planned;
}

/**
 * Starts the tasks that are due. Every worker looks, and the one that locks a task first moves its
 * day on from the present, so a run happens once, and so do any number of missed ones.
 */
@Injectable()
export class TaskTimer {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly jobs: Jobs,
    worker: Worker,
  ) {
    worker.addRoutine('scheduled tasks', () => this.startDue());
  }

  async startDue(): Promise<void> {
    const ctx = RequestContext.unrestricted();
    const [now, zone] = [this.clock.now(), await this.clock.zone(ctx)];
    const isDue = (task: Timed): boolean => (nextRunOf(task, zone) ?? Infinity) <= now;
    const today = await this.db.repository(ctx, ScheduledTask).find({
      select: { id: true, dueOn: true, time: true, retryAt: true },
      where: [{ dueOn: LessThanOrEqual(zone.dateOf(now)) }, { retryAt: LessThanOrEqual(now) }],
    });
    for (const { id } of today.filter(isDue)) {
      await this.db.transaction(ctx, async (tx) => {
        const task = await this.lock(tx, id);
        // While an earlier run is under way, the task stays due.
        if (!task || !isDue(task) || !(await this.start(tx, task, { isByHand: false }))) return;
        const next = { dueOn: nextDay(task, now, zone), retryAt: null };
        await this.db.repository(tx, ScheduledTask).update(id, next);
      });
    }
  }

  lock(tx: Transaction, id: number): Promise<ScheduledTask | null> {
    return this.db
      .repository(tx, ScheduledTask)
      .findOne({ where: { id }, lock: { mode: 'pessimistic_write' } });
  }

  /** Starts a run of a locked task. Null if one is under way. */
  async start(
    tx: Transaction,
    task: ScheduledTask,
    { isByHand }: { isByHand: boolean },
  ): Promise<TaskRun | null> {
    const runs = this.db.repository(tx, TaskRun);
    const running = { taskId: task.id, outcome: RunOutcome.RUNNING };
    if (await runs.existsBy(running)) return null;
    const run = runs.create({ ...running, isByHand, startedAt: this.clock.now() });
    await runs.insert(run);
    await this.jobs.add(tx, TASK_JOB, run.id);
    return run;
  }
}
