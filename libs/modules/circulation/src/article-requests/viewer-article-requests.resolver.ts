import { Libraries, PublicLibrary } from '@carrel/admin';
import { Items, Title, Titles } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  IdempotencyKeyArg,
  InputArg,
  ok,
  type Page,
  pageOf,
  PagingArgs,
  Payload,
  RequestContext,
  type Result,
  SignedIn,
  toPayload,
} from '@carrel/core';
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
import { ViewerArticleRequestInput } from './article-inputs';
import { ArticleRequest, ArticleRequestState } from './article-request.entity';
import { WISH_FIELDS } from './article-rules';
import { ArticleRequestOffer, OwnArticleRequests } from './own-article-requests';

@ObjectType({ description: "One of the caller's own article requests." })
class ViewerArticleRequest extends PickType(ArticleRequest, [
  'id',
  'state',
  ...WISH_FIELDS,
  'cancellationReason',
  'placedAt',
  'endedAt',
]) {}

const ViewerArticleRequestPage = pageOf('ViewerArticleRequestPage', ViewerArticleRequest);

@ObjectType({ description: "The answer of a mutation on the caller's article request." })
class ViewerArticleRequestPayload extends Payload {
  @Field(() => ViewerArticleRequest, { nullable: true, description: 'Null if refused.' })
  articleRequest!: ViewerArticleRequest | null;
}

@Resolver(() => ViewerArticleRequest)
export class ViewerArticleRequestsResolver {
  constructor(
    private readonly requests: OwnArticleRequests,
    private readonly items: Items,
    private readonly titles: Titles,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => ViewerArticleRequestPage, {
    description: "The caller's article requests, open and past, newest first.",
  })
  @SignedIn()
  viewerArticleRequests(
    @Ctx() ctx: RequestContext,
    @Args() args: PagingArgs,
  ): Promise<Page<ViewerArticleRequest>> {
    return this.requests.page(ctx, args);
  }

  @Query(() => ArticleRequestOffer, { description: 'Whether the caller could request an article.' })
  @SignedIn()
  viewerArticleRequestOffer(@Ctx() ctx: RequestContext): Promise<ArticleRequestOffer> {
    return this.requests.offer(ctx);
  }

  @Mutation(() => ViewerArticleRequestPayload, {
    description: 'Requests an article for the caller.',
  })
  @SignedIn()
  async viewerArticleRequestPlace(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ViewerArticleRequestInput,
    @IdempotencyKeyArg() key?: string,
  ): Promise<ViewerArticleRequestPayload> {
    return this.answer(ctx, await this.requests.place(ctx, input, key));
  }

  @Mutation(() => ViewerArticleRequestPayload, {
    description: "Cancels the caller's article request, unless it has ended.",
  })
  @SignedIn()
  async viewerArticleRequestCancel(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<ViewerArticleRequestPayload> {
    return this.answer(ctx, await this.requests.cancel(ctx, id));
  }

  @ResolveField(() => Title, {
    nullable: true,
    description: 'Null if it is hidden from the public.',
  })
  title(@Ctx() ctx: RequestContext, @Parent() request: ArticleRequest): Promise<Title | null> {
    return this.titles.byId(ctx, request.recordId ?? 0);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: "The title's words, also of one that is hidden.",
  })
  async name(
    @Ctx() ctx: RequestContext,
    @Parent() request: ArticleRequest,
  ): Promise<string | null> {
    return (await this.items.recordById(ctx, request.recordId ?? 0))?.title ?? null;
  }

  @ResolveField(() => [String], {
    description: 'Where to get the scan. Empty until it is completed.',
  })
  scanLinks(@Parent() { state, links }: ArticleRequest): string[] {
    return (state === ArticleRequestState.COMPLETED && links?.split(' ')) || [];
  }

  @ResolveField(() => PublicLibrary, { description: 'The library that supplies it.' })
  pickupLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { pickupLibraryCode }: ArticleRequest,
  ): Promise<PublicLibrary | null> {
    return this.libraries.find(ctx, pickupLibraryCode);
  }

  private async answer(
    ctx: RequestContext,
    result: Result<number>,
  ): Promise<ViewerArticleRequestPayload> {
    return toPayload(
      'articleRequest',
      result.ok ? ok(await this.requests.find(ctx, result.value)) : result,
    );
  }
}
