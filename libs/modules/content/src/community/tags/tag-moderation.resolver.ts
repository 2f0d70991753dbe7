import {
  Ctx,
  IdArg,
  IdsArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  toEmptyPayload,
} from '@carrel/core';
import { PatronSearch } from '@carrel/patrons';
import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { counted, ModerationPayload } from '../moderation/moderation';
import { RangeArgs } from '../paging';
import { TAG_LIST, type TagFilter, TagModeration } from './tag-moderation';
import { type TaggedRecord, TaggedRecordPage, TagSummary, TagTest } from './tag-types';
import { Tag, TagState } from './tag.entity';

const TermArg = (): ParameterDecorator =>
  Args('term', { type: () => String, description: 'The term.' });
const StateArg = (): ParameterDecorator =>
  Args('state', { type: () => TagState, description: 'The decision.' });

@Resolver(() => Tag)
export class TagModerationResolver {
  constructor(
    private readonly moderation: TagModeration,
    private readonly patrons: PatronSearch,
  ) {}

  @Query(() => TAG_LIST.pageType, {
    description: 'The terms that are in use or have been decided on.',
  })
  @Requires('tools.moderate_tags')
  tags(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TAG_LIST.argsType }) args: ListArgs<TagFilter>,
  ): Promise<Page<Tag>> {
    return this.moderation.page(ctx, args);
  }

  @Query(() => Tag, { nullable: true, description: 'One term.' })
  @Requires('tools.moderate_tags')
  tag(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Tag | null> {
    return this.moderation.byId(ctx, id);
  }

  @Query(() => TagSummary, { description: 'How many terms there are in each state.' })
  @Requires('tools.moderate_tags')
  tagSummary(@Ctx() ctx: RequestContext): Promise<TagSummary> {
    return this.moderation.summary(ctx);
  }

  @Query(() => TagTest, { description: 'Tests a term against the lists and the dictionary.' })
  @Requires('tools.moderate_tags')
  tagTest(@Ctx() ctx: RequestContext, @TermArg() term: string): Promise<TagTest> {
    return this.moderation.test(ctx, term);
  }

  @Query(() => TaggedRecordPage, { description: 'The records that have a tag, by title.' })
  @Requires('tools.moderate_tags')
  taggedRecords(
    @Ctx() ctx: RequestContext,
    @IdArg('tagId') tagId: number,
    @Args() range: RangeArgs,
  ): Promise<Page<TaggedRecord>> {
    return this.moderation.recordsOf(ctx, tagId, range);
  }

  @Mutation(() => ModerationPayload, {
    description: 'Approves or rejects terms, or makes them pending again.',
  })
  @Requires('tools.moderate_tags')
  tagsDecide(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
    @StateArg() state: TagState,
  ): Promise<ModerationPayload> {
    return counted(this.moderation.decide(ctx, ids, state));
  }

  @Mutation(() => ModerationPayload, {
    description: 'Approves or rejects a term, also before anyone uses it.',
  })
  @Requires('tools.moderate_tags')
  tagTermDecide(
    @Ctx() ctx: RequestContext,
    @TermArg() term: string,
    @StateArg() state: TagState,
  ): Promise<ModerationPayload> {
    return counted(this.moderation.decideTerm(ctx, term, state));
  }

  @Mutation(() => ModerationPayload, {
    description:
      'Takes terms off every title and forgets their state, so that they can be used anew.',
  })
  @Requires('tools.moderate_tags')
  tagsDelete(@Ctx() ctx: RequestContext, @IdsArg() ids: number[]): Promise<ModerationPayload> {
    return counted(this.moderation.delete(ctx, ids));
  }

  @Mutation(() => Payload, { description: 'Takes a tag off one record, without rejecting it.' })
  @Requires('tools.moderate_tags')
  async tagRemoveFromRecord(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdArg('recordId') recordId: number,
  ): Promise<Payload> {
    return toEmptyPayload(await this.moderation.removeFrom(ctx, id, recordId));
  }

  @ResolveField(() => Int, { description: 'How often patrons have given it.' })
  weight(@Ctx() ctx: RequestContext, @Parent() { id }: Tag): Promise<number> {
    return this.moderation.weightOf(ctx, id);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'Who decided. Null if nobody had to.',
  })
  async reviewerName(
    @Ctx() ctx: RequestContext,
    @Parent() { reviewerId }: Tag,
  ): Promise<string | null> {
    const reviewer = reviewerId ? await this.patrons.byId(ctx, reviewerId) : null;
    return reviewer && [reviewer.firstName, reviewer.surname].filter(Boolean).join(' ');
  }
}
