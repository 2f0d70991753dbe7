import { CatalogRecord, Items } from '@carrel/catalog';
import { Ctx, IdsArg, type ListArgs, type Page, RequestContext, Requires } from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import {
  counted,
  ModerationPayload,
  PATRON_FIELD,
  patronIfPermitted,
} from '../moderation/moderation';
import { COMMENT_LIST, CommentModeration } from './comment-moderation';
import { Comment } from './comment.entity';

@Resolver(() => Comment)
export class CommentModerationResolver {
  constructor(
    private readonly moderation: CommentModeration,
    private readonly items: Items,
    private readonly patrons: PatronSearch,
  ) {}

  @Query(() => COMMENT_LIST.pageType, {
    description: "Patrons' comments. `search` looks in their text.",
  })
  @Requires('tools.moderate_comments')
  comments(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => COMMENT_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Comment>> {
    return this.moderation.page(ctx, args);
  }

  @Mutation(() => ModerationPayload, { description: 'Shows comments to the public.' })
  @Requires('tools.moderate_comments')
  commentsApprove(@Ctx() ctx: RequestContext, @IdsArg() ids: number[]): Promise<ModerationPayload> {
    return counted(this.moderation.setApproval(ctx, ids, true));
  }

  @Mutation(() => ModerationPayload, { description: 'Sends comments back to moderation.' })
  @Requires('tools.moderate_comments')
  commentsUnapprove(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
  ): Promise<ModerationPayload> {
    return counted(this.moderation.setApproval(ctx, ids, false));
  }

  @Mutation(() => ModerationPayload, { description: 'Deletes comments.' })
  @Requires('tools.moderate_comments')
  commentsDelete(@Ctx() ctx: RequestContext, @IdsArg() ids: number[]): Promise<ModerationPayload> {
    return counted(this.moderation.delete(ctx, ids));
  }

  @ResolveField(() => CatalogRecord, { description: 'What it is about.' })
  record(
    @Ctx() ctx: RequestContext,
    @Parent() { recordId }: Comment,
  ): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recordId);
  }

  @ResolveField(() => Patron, PATRON_FIELD)
  patron(@Ctx() ctx: RequestContext, @Parent() { patronId }: Comment): Promise<Patron | null> {
    return patronIfPermitted(ctx, this.patrons, patronId);
  }
}
