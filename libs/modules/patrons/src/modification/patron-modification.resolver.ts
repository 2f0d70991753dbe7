import { BatchPayload, Ctx, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { PatronSelection } from '../selection/patron-selection';
import { Modification } from './modification-input';
import { PatronModification } from './patron-modification';

@Resolver()
export class PatronModificationResolver {
  constructor(private readonly tool: PatronModification) {}

  @Mutation(() => BatchPayload, {
    description: 'Starts the preview of a batch that modifies patrons.',
  })
  @Requires('tools.edit_patrons')
  async patronModificationPreview(
    @Ctx() ctx: RequestContext,
    @Args('selection', { description: 'Which patrons.' }) selection: PatronSelection,
    @Args('input', { description: 'The changes.' }) input: Modification,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.tool.start(ctx, selection, input));
  }
}
