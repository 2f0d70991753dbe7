import {
  BatchPayload,
  Ctx,
  DateScalar,
  type LocalDate,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { HistoryAnonymisation } from './history-anonymisation';

@Resolver()
export class HistoryAnonymisationResolver {
  constructor(private readonly tool: HistoryAnonymisation) {}

  @Mutation(() => BatchPayload, {
    description:
      "Starts the preview of a batch that cuts patrons loose from their past loans and holds. Once applied, it can't be undone.",
  })
  @Requires('tools.delete_anonymize_patrons')
  async historyAnonymisationPreview(
    @Ctx() ctx: RequestContext,
    @Args('before', {
      type: () => DateScalar,
      description: 'What ended before this day is anonymised.',
    })
    before: LocalDate,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.tool.start(ctx, before));
  }
}
