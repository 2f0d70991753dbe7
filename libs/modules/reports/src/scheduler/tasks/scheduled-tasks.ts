import {
  AuditLog,
  Clock,
  Database,
  demandAccess,
  type EditableTable,
  isEmailAddress,
  ok,
  quoted,
  RecordEditor,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { PatronErasers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { TaskWorks } from '../runs/task-works';
import type { TaskRun } from '../runs/task-run.entity';
import { TaskTimer } from '../runs/task-timer';
import { SCHEDULER_LOG } from '../scheduler-log';
import { nextDay, scheduleErrors } from './recurrence';
import { KIND_PERMISSIONS, kindsOpenTo, ScheduledTask, TaskKind } from './scheduled-task.entity';

export type TaskValues = { [Name in keyof ScheduledTask]?: ScheduledTask[Name] | null };

const MAX_TASKS = 1000;
const MAX_RECIPIENTS = 20;
const MAX_ADDRESS_LENGTH = 254;

const TASK_TABLE: EditableTable<ScheduledTask> = {
  entity: ScheduledTask,
  key: 'id',
  noun: 'scheduled task',
  auditModule: SCHEDULER_LOG,
};

/** What staff do with tasks. Whoever saves one becomes its owner, so nobody borrows another's permissions. */
@Injectable()
export class ScheduledTasks {
  private readonly checkedTable: EditableTable<ScheduledTask> = {
    ...TASK_TABLE,
    check: (task, tx) => this.check(tx, task),
  };

  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
    private readonly timer: TaskTimer,
    private readonly works: TaskWorks,
    erasers: PatronErasers,
  ) {
    erasers.register((tx, ids) =>
      db.execute(tx, 'UPDATE scheduled_task SET owner_id = NULL WHERE owner_id IN (?)', [
        [0, ...ids],
      ]),
    );
  }

  async find(ctx: RequestContext, id: number): Promise<ScheduledTask | null> {
    const task = await this.db.repository(ctx, ScheduledTask).findOneBy({ id });
    return task && kindsOpenTo(ctx).includes(task.kind) ? task : null;
  }

  async create(
    ctx: RequestContext,
    kind: TaskKind,
    values: TaskValues,
  ): Promise<Result<ScheduledTask>> {
    demandAccess(ctx, KIND_PERMISSIONS[kind]);
    if ((await this.db.repository(ctx, ScheduledTask).count()) >= MAX_TASKS)
      return refuse('TOO_MANY', 'At most 1,000 tasks can be scheduled. Delete one first.');
    const blank = { recipients: [], weekdays: [], answers: [] };
    return this.editor.create(ctx, this.checkedTable, {
      ...blank,
      ...values,
      kind,
      ...ownedBy(ctx),
    });
  }

  update(ctx: RequestContext, id: number, values: TaskValues): Promise<Result<ScheduledTask>> {
    return this.change(ctx, id, (tx) =>
      this.editor.update(tx, this.checkedTable, id, { ...values, ...ownedBy(ctx) }),
    );
  }

  /** Runs that fall in a pause are not made up. */
  setPaused(ctx: RequestContext, id: number, isPaused: boolean): Promise<Result<ScheduledTask>> {
    return this.change(ctx, id, async (tx, task) => {
      if (task.isPaused === isPaused) return ok(task);
      const dueOn = isPaused ? null : nextDay(task, this.clock.now(), await this.clock.zone(tx));
      return this.editor.update(tx, TASK_TABLE, id, { isPaused, dueOn, retryAt: null });
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<ScheduledTask>> {
    return this.change(ctx, id, (tx) => this.editor.delete(tx, TASK_TABLE, id));
  }

  /** An extra run, as the task's owner. The next run by the clock stays. */
  runNow(ctx: RequestContext, id: number): Promise<Result<TaskRun>> {
    return this.change(ctx, id, async (tx, task) => {
      const run = await this.timer.start(tx, task, { isByHand: true });
      if (!run) return refuse('RUNNING', 'This task is running already.');
      await this.audit.record(tx, SCHEDULER_LOG, [
        {
          action: 'RUN',
          subjectType: TASK_TABLE.noun,
          subjectId: id,
          changes: { run: [null, run.id] },
        },
      ]);
      return ok(run);
    });
  }

  private change<T>(
    ctx: RequestContext,
    id: number,
    work: (tx: Transaction, task: ScheduledTask) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    return this.db.transaction(ctx, async (tx) => {
      const task = await this.timer.lock(tx, id);
      if (!task) return refuse('NOT_FOUND', 'There is no such task.');
      demandAccess(tx, KIND_PERMISSIONS[task.kind]);
      return work(tx, task);
    });
  }

  /** It also tidies the task, and sets its next run. */
  private async check(tx: Transaction, task: ScheduledTask): Promise<UserError[]> {
    // The editor has already named what is missing.
    if (!task.time || !task.recurrence || !task.recipients || !task.weekdays || !task.answers)
      return [];
    task.time = task.time.padStart(5, '0');
    task.weekdays = [...new Set(task.weekdays)].sort().slice(0, 8);
    task.recipients = [...new Set(task.recipients.map((address) => address.trim()))];
    if (task.kind !== TaskKind.PATRON_IMPORT) task.mappingName = null;
    if (task.kind !== TaskKind.REPORT) task.reportId = null;
    const [now, zone] = [this.clock.now(), await this.clock.zone(tx)];
    const work = this.works.byKind[task.kind];
    const errors = [
      ...scheduleErrors(task, now, zone),
      ...recipientErrors(task.recipients),
      ...(await work.errorsIn(tx, task)),
    ];
    if (errors.length === 0) task.dueOn = task.isPaused ? null : nextDay(task, now, zone);
    return errors;
  }
}

function ownedBy({ actor }: RequestContext): TaskValues {
  return { ownerId: actor?.id, libraryCode: actor?.libraryCode };
}

function recipientErrors(recipients: string[]): UserError[] {
  if (recipients.length === 0 || recipients.length > MAX_RECIPIENTS)
    return [
      userError('INVALID', `Give from 1 to ${MAX_RECIPIENTS} e-mail addresses.`, 'recipients'),
    ];
  return recipients
    .filter((address) => address.length > MAX_ADDRESS_LENGTH || !isEmailAddress(address))
    .map((address) =>
      userError('INVALID', `${quoted(address)} is no e-mail address.`, 'recipients'),
    );
}
