import {
  BatchPayload,
  Ctx,
  type ListArgs,
  Lists,
  type Page,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Query, Resolver } from '@nestjs/graphql';
import { BinSelection, DELETED_PATRON_LIST } from './bin-selection';
import type { DeletedPatron } from './deleted-patron.entity';
import { DeletionCriteria } from './deletion-rules';
import { PatronDeletion } from './patron-deletion';
import { PatronErasure } from './patron-erasure';
import { PatronRestoration } from './patron-restoration';

const WhichArg = (): ParameterDecorator => Args('input', { description: 'Which patrons.' });

@Resolver()
export class PatronDeletionResolver {
  constructor(
    private readonly lists: Lists,
    private readonly deletion: PatronDeletion,
    private readonly restoration: PatronRestoration,
    private readonly erasure: PatronErasure,
  ) {}

  @Query(() => DELETED_PATRON_LIST.pageType, {
    description: 'The patrons in the bin, last deleted first.',
  })
  @Requires('tools.delete_anonymize_patrons')
  deletedPatrons(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => DELETED_PATRON_LIST.argsType }) args: ListArgs,
  ): Promise<Page<DeletedPatron>> {
    return this.lists.page(ctx, DELETED_PATRON_LIST, args);
  }

  @Mutation(() => BatchPayload, {
    description:
      'Starts the preview of a batch that moves patrons to the bin. It skips those with loans, holds, debts, credit, guarantees, permissions or the protected mark.',
  })
  @Requires('tools.delete_anonymize_patrons')
  async patronDeletionPreview(
    @Ctx() ctx: RequestContext,
    @WhichArg() input: DeletionCriteria,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.deletion.start(ctx, input));
  }

  @Mutation(() => BatchPayload, {
    description: 'Starts the preview of a batch that brings patrons back from the bin.',
  })
  @Requires('tools.delete_anonymize_patrons')
  async patronRestorationPreview(
    @Ctx() ctx: RequestContext,
    @WhichArg() input: BinSelection,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.restoration.start(ctx, input));
  }

  @Mutation(() => BatchPayload, {
    description:
      "Starts the preview of a batch that erases patrons in the bin for good. Once applied, it can't be undone.",
  })
  @Requires('tools.delete_anonymize_patrons')
  async patronErasurePreview(
    @Ctx() ctx: RequestContext,
    @WhichArg() input: BinSelection,
  ): Promise<BatchPayload> {
    return toPayload('batch', await this.erasure.start(ctx, input));
  }
}
