import {
  Batch,
  Ctx,
  Database,
  enumFilter,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  type Page,
  RequestContext,
  Requires,
  SortDirection,
} from '@carrel/core';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { kindsOpenTo, ScheduledTask } from '../tasks/scheduled-task.entity';
import { RunOutcome, TaskRun } from './task-run.entity';

const OutcomeFilter = enumFilter('TaskRunOutcome', RunOutcome);

const RUN_LIST = new List<TaskRun>({
  name: 'TaskRun',
  node: TaskRun,
  key: 'id',
  sorts: { STARTED_AT: ['startedAt'] },
  defaultDirection: SortDirection.DESC,
  searches: ['detail'],
  filters: {
    taskId: { type: () => IdFilter, description: 'By task.' },
    outcome: { type: () => OutcomeFilter, description: 'By outcome.' },
  },
});

@Resolver(() => TaskRun)
export class TaskRunsResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
  ) {}

  @Query(() => RUN_LIST.pageType, { description: 'The runs of `scheduledTasks`, newest first.' })
  @Requires('tools.schedule_tasks')
  taskRuns(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => RUN_LIST.argsType }) args: ListArgs,
  ): Promise<Page<TaskRun>> {
    return this.lists.page(ctx, RUN_LIST, args, (query) =>
      query.andWhere('node.taskId IN (SELECT id FROM scheduled_task WHERE kind IN (:...kinds))', {
        kinds: ['', ...kindsOpenTo(ctx)],
      }),
    );
  }

  @ResolveField(() => ScheduledTask, { description: 'The task that ran.' })
  task(@Ctx() ctx: RequestContext, @Parent() run: TaskRun): Promise<ScheduledTask | null> {
    return ctx.load('task of run', run.taskId, async (ids) =>
      byId(await this.db.find(ctx, ScheduledTask, ids)),
    );
  }

  @ResolveField(() => Batch, {
    nullable: true,
    description: "An import's batch, as it now stands.",
  })
  batch(@Ctx() ctx: RequestContext, @Parent() run: TaskRun): Promise<Batch | null> {
    return ctx.load('batch of run', run.batchId ?? 0, async (ids) =>
      byId(await this.db.find(ctx, Batch, ids)),
    );
  }
}

function byId<T extends { id: number }>(rows: T[]): Map<number, T> {
  return new Map(rows.map((row) => [row.id, row]));
}
