import {
  Ctx,
  IdArg,
  type Page,
  pageOf,
  Payload,
  Preferences,
  Public,
  RequestContext,
  SignedIn,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { PatronSearch } from '@carrel/patrons';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { RangeArgs } from '../paging';
import { SHOW_REVIEWER } from '../preferences';
import { Comment } from './comment.entity';
import { reviewerName } from './reviewer-name';
import { TitleComments } from './title-comments';

@ObjectType({ description: 'A comment, as the public sees it.' })
class TitleComment extends PickType(Comment, ['id', 'text', 'isApproved', 'writtenAt']) {}

const TitleCommentPage = pageOf('TitleCommentPage', TitleComment);

@ObjectType({ description: "The answer of a mutation on the caller's comment." })
class TitleCommentPayload extends Payload {
  @Field(() => TitleComment, { nullable: true, description: 'Null if refused.' })
  comment!: TitleComment | null;
}

@Resolver(() => TitleComment)
export class TitleCommentsResolver {
  constructor(
    private readonly comments: TitleComments,
    private readonly patrons: PatronSearch,
    private readonly preferences: Preferences,
  ) {}

  @Query(() => TitleCommentPage, { description: "A title's approved comments, newest first." })
  @Public()
  titleComments(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId') titleId: number,
    @Args() args: RangeArgs,
  ): Promise<Page<TitleComment>> {
    return this.comments.approved(ctx, titleId, args);
  }

  @Query(() => TitleComment, {
    nullable: true,
    description: "The caller's comment on a title, approved or not.",
  })
  @SignedIn()
  viewerComment(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId') titleId: number,
  ): Promise<TitleComment | null> {
    return this.comments.own(ctx, titleId);
  }

  @Mutation(() => TitleCommentPayload, {
    description:
      "Writes or rewrites the caller's comment on a title. It then waits for a moderator.",
  })
  @SignedIn()
  async viewerCommentSave(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId') titleId: number,
    @Args('text', { description: 'Plain text, of at most 4,000 characters.' }) text: string,
  ): Promise<TitleCommentPayload> {
    return toPayload('comment', await this.comments.save(ctx, titleId, text));
  }

  @Mutation(() => Payload, {
    description: "Deletes the caller's comment on a title, if there is one.",
  })
  @SignedIn()
  async viewerCommentDelete(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId') titleId: number,
  ): Promise<Payload> {
    return toEmptyPayload(await this.comments.deleteOwn(ctx, titleId));
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'As much of the name as ShowReviewer allows.',
  })
  async writerName(
    @Ctx() ctx: RequestContext,
    @Parent() { patronId }: Comment,
  ): Promise<string | null> {
    const patron = await this.patrons.byId(ctx, patronId);
    return patron && reviewerName(await this.preferences.get(ctx, SHOW_REVIEWER), patron);
  }
}
