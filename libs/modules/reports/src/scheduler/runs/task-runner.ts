import {
  Clock,
  Database,
  DAY,
  FAULT_MESSAGE,
  Housekeeping,
  Identities,
  Jobs,
  RequestContext,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { IsNull, LessThan } from 'typeorm';
import { TaskWorks } from './task-works';
import { ScheduledTask } from '../tasks/scheduled-task.entity';
import { TaskMail } from './task-mail';
import { ownerContext } from './task-owner';
import { RunOutcome, TaskRun } from './task-run.entity';
import { TASK_JOB, TaskTimer } from './task-timer';
import { type Ending, failed } from './task-work';

const RUNS_KEPT = 90 * DAY;
const MAX_DETAIL_LENGTH = 2000;

/** Sees a run to its end. Its outcome and its mail commit together, so the mail is queued once. */
@Injectable()
export class TaskRunner {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly identities: Identities,
    private readonly timer: TaskTimer,
    private readonly mail: TaskMail,
    private readonly works: TaskWorks,
    jobs: Jobs,
    housekeeping: Housekeeping,
  ) {
    jobs.handle(TASK_JOB, {
      run: ({ subjectId, stopping }) =>
        this.conclude(subjectId, (task, run) => this.perform(task, run, stopping)),
      giveUp: (runId) => this.conclude(runId, async () => failed(FAULT_MESSAGE)),
    });
    // A run that made a batch stays, since it tells an import which file it has had.
    housekeeping.add((ctx) =>
      db
        .repository(ctx, TaskRun)
        .delete({ batchId: IsNull(), finishedAt: LessThan(clock.ago(RUNS_KEPT)) }),
    );
  }

  private async perform(task: ScheduledTask, run: TaskRun, stopping: AbortSignal): Promise<Ending> {
    const owner = await ownerContext(this.identities, task);
    if (!owner.ok) return failed(owner.errors[0].message);
    const work = this.works.byKind[task.kind];
    return work.perform(owner.value, task, run, stopping);
  }

  private async conclude(
    runId: number,
    work: (task: ScheduledTask, run: TaskRun) => Promise<Ending>,
  ): Promise<void> {
    const ctx = RequestContext.unrestricted();
    const running = { id: runId, outcome: RunOutcome.RUNNING };
    const run = await this.db.repository(ctx, TaskRun).findOneBy(running);
    const task =
      run && (await this.db.repository(ctx, ScheduledTask).findOneBy({ id: run.taskId }));
    if (!run || !task) return;
    const { outcome, detail, resultId, letter, retryAt } = await work(task, run);
    await this.db.transaction(ctx, async (tx) => {
      const present = await this.timer.lock(tx, task.id);
      const { affected } = await this.db.repository(tx, TaskRun).update(running, {
        outcome,
        detail: detail.slice(0, MAX_DETAIL_LENGTH),
        resultId,
        finishedAt: this.clock.now(),
      });
      if (!present || !affected) return;
      if (retryAt && !present.isPaused)
        await this.db.repository(tx, ScheduledTask).update(task.id, { retryAt });
      const told = outcome === RunOutcome.FAILED ? await this.mail.ofFailure(tx, task) : letter;
      if (told) await this.mail.send(tx, task, told);
    });
  }
}
