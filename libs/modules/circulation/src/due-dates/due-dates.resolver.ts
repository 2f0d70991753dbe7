import { BatchPayload, Ctx, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Field, Int, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { ClosedDayMove, ClosedDays } from './closed-day-move';
import { Extension, LoanExtension } from './loan-extension';

@ObjectType({ description: 'What is due on closed days.' })
class DueOnClosedDays {
  @Field(() => Int, { description: 'Open loans.' })
  loans!: number;

  @Field(() => Int, { description: 'Waiting holds and recalls whose last day it is.' })
  holds!: number;
}

const DaysArg = (): ParameterDecorator => Args('input', { description: 'Which days.' });

@Resolver()
export class DueDatesResolver {
  constructor(
    private readonly extension: LoanExtension,
    private readonly move: ClosedDayMove,
  ) {}

  @Query(() => DueOnClosedDays, {
    description: 'Counts what is due on closed days, so that moving it can be offered.',
  })
  @Requires('tools.edit_calendar')
  async dueOnClosedDays(
    @Ctx() ctx: RequestContext,
    @DaysArg() input: ClosedDays,
  ): Promise<DueOnClosedDays> {
    const { loanIds, pickups } = await this.move.affected(ctx, input);
    return { loans: loanIds.length, holds: pickups.length };
  }

  @Mutation(() => BatchPayload, {
    description:
      'Starts the preview of a batch that moves loans and hold pick-ups from closed days to the next open day.',
  })
  @Requires('tools.edit_calendar')
  async closedDayMovePreview(
    @Ctx() ctx: RequestContext,
    @DaysArg() input: ClosedDays,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.move.start(ctx, input));
  }

  @Mutation(() => BatchPayload, {
    description: 'Starts the preview of a batch that extends due dates.',
  })
  @Requires('tools.batch_extend_due_dates')
  async loanExtensionPreview(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'Which loans, and how.' }) input: Extension,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.extension.start(ctx, input));
  }
}
