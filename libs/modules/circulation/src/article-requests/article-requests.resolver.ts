import { Libraries, Library } from '@carrel/admin';
import { CatalogRecord, Item, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  IdempotencyKeyArg,
  InputArg,
  type ListArgs,
  ok,
  type Page,
  Payload,
  RequestContext,
  Requires,
  type Result,
  SignedIn,
  toPayload,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { ArticleRequestInput, ArticleRequestUpdateInput } from './article-inputs';
import { ArticleFormat, ArticleRequest } from './article-request.entity';
import { ARTICLE_REQUEST_LIST, ArticleRequests } from './article-requests';

const CIRCULATE = 'circulate.circulate_remaining_permissions';

@ObjectType({ description: 'The answer of a mutation on an article request.' })
class ArticleRequestPayload extends Payload {
  @Field(() => ArticleRequest, { nullable: true, description: 'Null if refused.' })
  articleRequest!: ArticleRequest | null;
}

@ObjectType({ description: 'What a form for an article request offers and asks.' })
class ArticleRequestSettings {
  @Field(() => [ArticleFormat], { description: 'What is supplied. The first is the default.' })
  formats!: ArticleFormat[];

  @Field(() => [String], { description: 'The fields of the input that must be filled in.' })
  requiredFields!: string[];
}

@Resolver(() => ArticleRequest)
export class ArticleRequestsResolver {
  constructor(
    private readonly requests: ArticleRequests,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => ARTICLE_REQUEST_LIST.pageType, {
    description: 'Article requests. `search` is a barcode, a card number or part of either title.',
  })
  @Requires(CIRCULATE)
  articleRequests(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => ARTICLE_REQUEST_LIST.argsType }) args: ListArgs,
  ): Promise<Page<ArticleRequest>> {
    return this.requests.page(ctx, args);
  }

  @Query(() => ArticleRequestSettings, { description: 'What an article request can and must say.' })
  @SignedIn()
  articleRequestSettings(@Ctx() ctx: RequestContext): Promise<ArticleRequestSettings> {
    return this.requests.settings(ctx);
  }

  @Mutation(() => ArticleRequestPayload, { description: 'Requests an article for a patron.' })
  @Requires(CIRCULATE)
  async articleRequestPlace(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ArticleRequestInput,
    @IdempotencyKeyArg() key?: string,
  ): Promise<ArticleRequestPayload> {
    return this.answer(ctx, await this.requests.place(ctx, input, key));
  }

  @Mutation(() => ArticleRequestPayload, {
    description:
      'Moves an open request on, or changes its note. The patron is told of each new state. Completing a scan needs `links`.',
  })
  @Requires(CIRCULATE)
  async articleRequestUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: ArticleRequestUpdateInput,
  ): Promise<ArticleRequestPayload> {
    return this.answer(ctx, await this.requests.update(ctx, id, input));
  }

  @ResolveField(() => Patron, { nullable: true, description: 'Who asked. Null once anonymised.' })
  patron(@Ctx() ctx: RequestContext, @Parent() request: ArticleRequest): Promise<Patron | null> {
    return this.lookups.patron(ctx, request.patronId);
  }

  @ResolveField(() => CatalogRecord, {
    nullable: true,
    description: 'What the article is in. Null if the record has been deleted since.',
  })
  record(
    @Ctx() ctx: RequestContext,
    @Parent() { recordId }: ArticleRequest,
  ): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recordId ?? 0);
  }

  @ResolveField(() => Item, { nullable: true, description: 'The one item that it names, if any.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: ArticleRequest): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }

  @ResolveField(() => Library, { description: 'The library that supplies it.' })
  pickupLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { pickupLibraryCode }: ArticleRequest,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, pickupLibraryCode);
  }

  private async answer(
    ctx: RequestContext,
    result: Result<number>,
  ): Promise<ArticleRequestPayload> {
    return toPayload(
      'articleRequest',
      result.ok ? ok(await this.lookups.byId(ctx, ArticleRequest, result.value)) : result,
    );
  }
}
