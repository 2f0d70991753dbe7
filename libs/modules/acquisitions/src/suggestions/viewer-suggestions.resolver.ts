import { Title, Titles } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  InputArg,
  Lists,
  type Page,
  pageOf,
  PagingArgs,
  Payload,
  type RequestContext,
  SignedIn,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { OrderLine } from '../orders/order-line.entity';
import { payloadOf } from '../storage/columns';
import { Rows } from '../storage/rows';
import { USE_SUGGESTIONS, WhileOn } from '../switches';
import { OwnSuggestion, SuggestionInput, SuggestionStatus } from './suggestion.entity';
import { SUGGESTION_LIST, Suggestions } from './suggestions';

const OwnSuggestionPage = pageOf('OwnSuggestionPage', OwnSuggestion);

const OwnSuggestionPayload = payloadOf('OwnSuggestion', 'suggestion', OwnSuggestion);

const viewerId = (ctx: RequestContext): number => ctx.actor?.id ?? 0;

@Resolver(() => OwnSuggestion)
@WhileOn(USE_SUGGESTIONS)
export class ViewerSuggestionsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly service: Suggestions,
    private readonly titles: Titles,
  ) {}

  @Query(() => OwnSuggestionPage, {
    description: "The viewer's purchase suggestions, newest first.",
  })
  @SignedIn()
  viewerSuggestions(
    @Ctx() ctx: RequestContext,
    @Args() args: PagingArgs,
  ): Promise<Page<OwnSuggestion>> {
    return this.lists.page(ctx, SUGGESTION_LIST, args, (query) =>
      query.where({ patronId: viewerId(ctx) }),
    );
  }

  @Mutation(() => OwnSuggestionPayload, { description: 'Suggests that the library buy a title.' })
  @SignedIn()
  async viewerSuggestionCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: SuggestionInput,
  ): Promise<Payload> {
    return toPayload('suggestion', await this.service.create(ctx, viewerId(ctx), input));
  }

  @Mutation(() => Payload, {
    description: "Withdraws one of the viewer's suggestions that has no answer yet.",
  })
  @SignedIn()
  async viewerSuggestionWithdraw(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.withdraw(ctx, viewerId(ctx), id));
  }

  @ResolveField(() => Title, {
    nullable: true,
    description: 'Its place in the catalogue, once it has been ordered from a basket.',
  })
  async catalogTitle(
    @Ctx() ctx: RequestContext,
    @Parent() { orderLineId, status }: OwnSuggestion,
  ): Promise<Title | null> {
    if (status !== SuggestionStatus.ORDERED && status !== SuggestionStatus.AVAILABLE) return null;
    const line = await this.rows.byId(ctx, OrderLine, orderLineId);
    return line?.recordId ? this.titles.byId(ctx, line.recordId) : null;
  }
}
