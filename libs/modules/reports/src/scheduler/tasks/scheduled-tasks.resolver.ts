import {
  Clock,
  Config,
  Ctx,
  Database,
  IdArg,
  Identities,
  InputArg,
  List,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
  toRowId,
} from '@carrel/core';
import { nameOf, Patron } from '@carrel/patrons';
import {
  Args,
  Field,
  InputType,
  Mutation,
  ObjectType,
  OmitType,
  Parent,
  PartialType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { In } from 'typeorm';
import { TaskRun } from '../runs/task-run.entity';
import { nextRunOf } from '../runs/task-timer';
import { kindsOpenTo, ScheduledTask, TaskKind } from './scheduled-task.entity';
import { ScheduledTasks, type TaskValues } from './scheduled-tasks';

const TASK_LIST = new List<ScheduledTask>({
  name: 'ScheduledTask',
  node: ScheduledTask,
  key: 'id',
  sorts: { NAME: ['name'], NEXT_RUN_AT: ['dueOn', 'time'] },
  searches: ['name', 'recipients'],
});

@InputType({ description: 'A task. The fields of the other kinds have no effect.' })
class ScheduledTaskInput extends PartialType(
  OmitType(ScheduledTask, ['id', 'kind', 'isPaused']),
  InputType,
) {}

@ObjectType({ description: 'The answer of a mutation on a task.' })
class ScheduledTaskPayload extends Payload {
  @Field(() => ScheduledTask, { nullable: true, description: 'Null if refused.' })
  task!: ScheduledTask | null;
}

@ObjectType({ description: 'The answer of starting a task.' })
class TaskRunPayload extends Payload {
  @Field(() => TaskRun, { nullable: true, description: 'Null if refused.' })
  run!: TaskRun | null;
}

@ObjectType({ description: "What the server's settings offer to tasks." })
class SchedulerSetup {
  @Field(() => [String], { description: 'The labels of the folders in CARREL_IMPORT_FOLDERS.' })
  importFolders!: string[];

  @Field({ description: 'Without a mail server, mail waits in the outbox.' })
  hasMailServer!: boolean;
}

function valuesOf({ reportId, ...values }: ScheduledTaskInput): TaskValues {
  return { ...values, reportId: reportId == null ? reportId : toRowId(String(reportId)) };
}

@Resolver(() => ScheduledTask)
export class ScheduledTasksResolver {
  constructor(
    private readonly db: Database,
    private readonly identities: Identities,
    private readonly lists: Lists,
    private readonly clock: Clock,
    private readonly config: Config,
    private readonly tasks: ScheduledTasks,
  ) {}

  @Query(() => TASK_LIST.pageType, {
    description: 'The tasks of the kinds that the caller may run.',
  })
  @Requires('tools.schedule_tasks')
  scheduledTasks(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TASK_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ScheduledTask>> {
    return this.lists.page(ctx, TASK_LIST, args, (query) =>
      query.andWhere({ kind: In(kindsOpenTo(ctx)) }),
    );
  }

  @Query(() => ScheduledTask, { nullable: true, description: 'One task.' })
  @Requires('tools.schedule_tasks')
  scheduledTask(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<ScheduledTask | null> {
    return this.tasks.find(ctx, id);
  }

  @Query(() => SchedulerSetup, { description: "What the server's settings offer to tasks." })
  @Requires('tools.schedule_tasks')
  schedulerSetup(): SchedulerSetup {
    const { importFolders, smtpUrl } = this.config;
    return { importFolders: importFolders.map(({ label }) => label), hasMailServer: !!smtpUrl };
  }

  @Mutation(() => ScheduledTaskPayload, {
    description: 'Schedules a task, which runs as the caller.',
  })
  @Requires('tools.schedule_tasks')
  async scheduledTaskCreate(
    @Ctx() ctx: RequestContext,
    @Args('kind', { type: () => TaskKind, description: 'What it does.' }) kind: TaskKind,
    @InputArg() input: ScheduledTaskInput,
  ): Promise<ScheduledTaskPayload> {
    return toPayload('task', await this.tasks.create(ctx, kind, valuesOf(input)));
  }

  @Mutation(() => ScheduledTaskPayload, {
    description: 'Changes a task, which then runs as the caller.',
  })
  @Requires('tools.schedule_tasks')
  async scheduledTaskUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ScheduledTaskInput,
  ): Promise<ScheduledTaskPayload> {
    return toPayload('task', await this.tasks.update(ctx, id, valuesOf(input)));
  }

  @Mutation(() => ScheduledTaskPayload, { description: 'Pauses or resumes a task.' })
  @Requires('tools.schedule_tasks')
  async scheduledTaskSetPaused(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('isPaused', { description: 'False resumes it.' }) isPaused: boolean,
  ): Promise<ScheduledTaskPayload> {
    return toPayload('task', await this.tasks.setPaused(ctx, id, isPaused));
  }

  @Mutation(() => TaskRunPayload, { description: "Starts an extra run, as the task's owner." })
  @Requires('tools.schedule_tasks')
  async scheduledTaskRun(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<TaskRunPayload> {
    return toPayload('run', await this.tasks.runNow(ctx, id));
  }

  @Mutation(() => Payload, { description: 'Deletes a task and its past runs.' })
  @Requires('tools.schedule_tasks')
  async scheduledTaskDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.tasks.delete(ctx, id));
  }

  @ResolveField(() => Date, { nullable: true, description: 'Null if it is paused or finished.' })
  async nextRunAt(@Ctx() ctx: RequestContext, @Parent() task: ScheduledTask): Promise<Date | null> {
    return nextRunOf(task, await this.clock.zone(ctx));
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'Whose permissions it runs with. Null if they are gone.',
  })
  async ownerName(
    @Ctx() ctx: RequestContext,
    @Parent() task: ScheduledTask,
  ): Promise<string | null> {
    if (task.ownerId && task.ownerId < 0)
      return (await this.identities.actorById(task.ownerId))?.name ?? null;
    return ctx.load('task owner', task.ownerId ?? 0, async (ids) => {
      const owners = await this.db.find(ctx, Patron, ids);
      return new Map(
        owners.map(({ id, firstName, surname }) => [id, nameOf({ firstName, surname })]),
      );
    });
  }

  @ResolveField(() => TaskRun, { nullable: true, description: 'Its latest run.' })
  lastRun(@Ctx() ctx: RequestContext, @Parent() task: ScheduledTask): Promise<TaskRun | null> {
    return ctx.load('last task run', task.id, async (ids) => {
      const latest = await this.db.query<{ id: number }>(
        ctx,
        'SELECT MAX(id) AS id FROM task_run WHERE task_id IN (?) GROUP BY task_id',
        [ids],
      );
      const runs = await this.db.find(
        ctx,
        TaskRun,
        latest.map(({ id }) => id),
      );
      return new Map(runs.map((run) => [run.taskId, run]));
    });
  }
}
