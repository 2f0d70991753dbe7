import { Title, Titles } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  type Page,
  Payload,
  Public,
  RequestContext,
  SignedIn,
  toEmptyPayload,
  toRowId,
} from '@carrel/core';
import { Args, ID, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { RangeArgs } from '../paging';
import { OwnTag, OwnTagPage, TaggedTitlePage, TagWeight } from './tag-types';
import { Tagging } from './tagging';
import { TitleTags } from './title-tags';

@Resolver(() => OwnTag)
export class TitleTagsResolver {
  constructor(
    private readonly tags: TitleTags,
    private readonly tagging: Tagging,
    private readonly titles: Titles,
  ) {}

  @Query(() => [TagWeight], {
    description: 'The 100 most used approved tags, in alphabetical order.',
  })
  @Public()
  tagCloud(@Ctx() ctx: RequestContext): Promise<TagWeight[]> {
    return this.tags.weights(ctx);
  }

  @Query(() => [TagWeight], {
    description: "A title's approved tags, up to 100, in alphabetical order.",
  })
  @Public()
  titleTags(@Ctx() ctx: RequestContext, @IdArg('titleId') titleId: number): Promise<TagWeight[]> {
    return this.tags.weights(ctx, titleId);
  }

  @Query(() => TaggedTitlePage, {
    description: 'The titles with an approved tag, the most tagged first.',
  })
  @Public()
  taggedTitles(
    @Ctx() ctx: RequestContext,
    @Args('term', { description: 'The tag.' }) term: string,
    @Args() range: RangeArgs,
  ): Promise<Page<Title>> {
    return this.tags.titlesOf(ctx, term, range);
  }

  @Query(() => OwnTagPage, { description: "The caller's tags, whatever their state." })
  @SignedIn()
  viewerTags(
    @Ctx() ctx: RequestContext,
    @Args('titleId', { type: () => ID, nullable: true, description: 'Only those on this title.' })
    titleId: string | null | undefined,
    @Args() range: RangeArgs,
  ): Promise<Page<OwnTag>> {
    return this.tags.own(ctx, titleId == null ? null : toRowId(titleId), range);
  }

  @Mutation(() => Payload, { description: 'Tags a title. If one term is refused, none is added.' })
  @SignedIn()
  async viewerTagsAdd(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId') titleId: number,
    @Args('text', { description: 'Terms of at most 50 characters, parted by commas.' })
    text: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.tagging.add(ctx, titleId, text));
  }

  @Mutation(() => Payload, { description: "Takes one of the caller's tags off its title." })
  @SignedIn()
  async viewerTagRemove(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.tagging.remove(ctx, id));
  }

  @ResolveField(() => Title, { description: 'What it is on.' })
  title(@Ctx() ctx: RequestContext, @Parent() { recordId }: OwnTag): Promise<Title | null> {
    return this.titles.byId(ctx, recordId);
  }
}
