import {
  Args,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
  Subscription,
} from '@nestjs/graphql';
import { Staff } from '../access/access';
import { IdArg } from '../api/arguments';
import { ChangeWordings, FieldChange } from '../audit/changes';
import { Ctx } from '../context/ctx.decorator';
import { RequestContext } from '../context/request-context';
import type { ListArgs, Page } from '../lists/list';
import { ApiError } from '../results/api-error';
import { Payload, toPayload } from '../results/result';
import { BatchKinds, Problem } from './batch-kind';
import { BATCH_LIST, BATCH_ROW_LIST, BatchReports } from './batch-reports';
import { BatchRow } from './batch-row.entity';
import { BatchStore } from './batch-store';
import { Batch } from './batch.entity';
import { Batches } from './batches';
import { failedRowsPath } from './batches.controller';

@ObjectType({ description: 'The answer of a mutation on a batch.' })
export class BatchPayload extends Payload {
  @Field(() => Batch, { nullable: true, description: 'Null if refused.' })
  batch!: Batch | null;
}

@Resolver(() => Batch)
export class BatchesResolver {
  constructor(
    private readonly service: Batches,
    private readonly reports: BatchReports,
    private readonly store: BatchStore,
    private readonly kinds: BatchKinds,
  ) {}

  @Query(() => BATCH_LIST.pageType, {
    description: 'The batches of the tools that the caller may use, newest first.',
  })
  @Staff()
  batches(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => BATCH_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Batch>> {
    return this.reports.list(ctx, args);
  }

  @Query(() => Batch, { nullable: true, description: "One batch. It needs its tool's permission." })
  @Staff()
  batch(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Batch | null> {
    return this.service.find(ctx, id);
  }

  @Query(() => BATCH_ROW_LIST.pageType, {
    description: "A batch's rows. It needs its tool's permission.",
  })
  @Staff()
  async batchRows(
    @Ctx() ctx: RequestContext,
    @IdArg('batchId') batchId: number,
    @Args({ type: () => BATCH_ROW_LIST.argsType }) args: ListArgs,
  ): Promise<Page<BatchRow>> {
    const batch = await this.service.find(ctx, batchId);
    return this.reports.listRows(ctx, batch?.id ?? 0, args);
  }

  @Subscription(() => Batch, {
    description:
      'The batch now and as it advances. Ends when it is neither previewing nor applying.',
    resolve: (batch: Batch) => batch,
  })
  @Staff()
  async batchProgress(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<AsyncIterator<Batch>> {
    if (!(await this.service.find(ctx, id))) {
      throw new ApiError('NOT_FOUND', 'There is no batch with that number.');
    }
    return this.store.watch(ctx, id);
  }

  @Mutation(() => BatchPayload, {
    description:
      'Writes a previewed batch, as a job. A bad row never stops the rest. Safe to send twice.',
  })
  @Staff()
  async batchApply(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<BatchPayload> {
    return toPayload('batch', await this.service.apply(ctx, id));
  }

  @Mutation(() => BatchPayload, {
    description: 'Discards a preview with its upload, or stops a batch that is applying.',
  })
  @Staff()
  async batchCancel(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<BatchPayload> {
    return toPayload('batch', await this.service.cancel(ctx, id));
  }

  @Mutation(() => BatchPayload, {
    description: 'Starts the preview of a new batch that reverses this one. Apply it to undo.',
  })
  @Staff()
  async batchUndo(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<BatchPayload> {
    return toPayload('batch', await this.service.undo(ctx, id));
  }

  @Mutation(() => BatchPayload, {
    description: 'Unticks rows of a preview, so that they are skipped, or ticks them again.',
  })
  @Staff()
  async batchSetRowsTicked(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('positions', { type: () => [Int], description: 'Which rows.' }) positions: number[],
    @Args('isTicked', { description: 'False leaves them out.' }) isTicked: boolean,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.service.setTicked(ctx, id, positions, isTicked));
  }

  @ResolveField(() => String, { description: 'The name of the tool that made it.' })
  title(@Parent() batch: Batch): string {
    return this.kinds.named(batch.kind).title;
  }

  @ResolveField(() => String, { description: 'What its rows are about, such as "patron".' })
  subjectType(@Parent() batch: Batch): string {
    return this.kinds.named(batch.kind).subjectType;
  }

  @ResolveField(() => Batch, { nullable: true, description: 'The batch that this one reverses.' })
  undoOf(@Ctx() ctx: RequestContext, @Parent() { undoOfId }: Batch): Promise<Batch | null> | null {
    return undoOfId ? this.reports.load(ctx, undoOfId) : null;
  }

  @ResolveField(() => Batch, {
    nullable: true,
    description: 'The last batch applied to reverse this one.',
  })
  undoneBy(@Ctx() ctx: RequestContext, @Parent() batch: Batch): Promise<Batch | null> {
    return this.service.latestUndo(ctx, batch);
  }

  @ResolveField(() => Boolean, { description: 'Whether it is of a kind that can never be undone.' })
  isPermanent(@Parent() batch: Batch): boolean {
    return this.service.isPermanent(batch);
  }

  @ResolveField(() => Boolean, { description: 'Whether `batchUndo` would be accepted now.' })
  async canUndo(@Ctx() ctx: RequestContext, @Parent() batch: Batch): Promise<boolean> {
    return !(await this.service.whyNotUndoable(ctx, batch));
  }

  @ResolveField(() => Date, { nullable: true, description: 'When its undo data expires.' })
  undoableUntil(@Ctx() ctx: RequestContext, @Parent() batch: Batch): Promise<Date | null> {
    return this.service.undoableUntil(ctx, batch);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'The path of a CSV file of the failed rows, to correct and import again.',
  })
  failedRowsUrl(@Parent() batch: Batch): string | null {
    return failedRowsPath(batch);
  }
}

@Resolver(() => BatchRow)
export class BatchRowResolver {
  constructor(
    private readonly reports: BatchReports,
    private readonly kinds: BatchKinds,
    private readonly wordings: ChangeWordings,
  ) {}

  @ResolveField(() => [FieldChange], { description: 'Each field that the row changes.' })
  async changes(@Ctx() ctx: RequestContext, @Parent() row: BatchRow): Promise<FieldChange[]> {
    if (!row.changes || row.untickedOutcome) return [];
    return this.wordings.describe(await this.subjectType(ctx, row), row.changes);
  }

  @ResolveField(() => String, { description: 'What it is about, such as "patron" or "loan".' })
  async subjectType(@Ctx() ctx: RequestContext, @Parent() row: BatchRow): Promise<string> {
    const batch = await this.reports.load(ctx, row.batchId);
    return row.subjectType ?? this.kinds.named(batch?.kind ?? '').subjectType;
  }

  @ResolveField(() => String, { description: 'Why it has this outcome.' })
  reason(@Parent() row: BatchRow): string {
    return row.untickedOutcome ? 'Unticked in the preview.' : row.reason;
  }

  @ResolveField(() => Boolean, {
    description: 'Whether a person left it out with `batchSetRowsTicked`.',
  })
  isUnticked(@Parent() row: BatchRow): boolean {
    return row.untickedOutcome !== null;
  }

  @ResolveField(() => [Problem], { description: 'Why it failed, or what was left out of it.' })
  problems(@Parent() row: BatchRow): Problem[] {
    return row.problems ?? [];
  }
}
