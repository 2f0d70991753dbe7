import {
  Ctx,
  IdsArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  type RequestContext,
  Requires,
  toEmptyPayload,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { OrderLine } from '../orders/order-line.entity';
import { Rows } from '../storage/rows';
import { USE_SUGGESTIONS, WhileOn } from '../switches';
import { PurchaseSuggestion, SuggestionStatus } from './suggestion.entity';
import { SUGGESTION_LIST, Suggestions } from './suggestions';

const MANAGE = 'suggestions.suggestions_manage';

@Resolver(() => PurchaseSuggestion)
@WhileOn(USE_SUGGESTIONS)
export class SuggestionsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly rows: Rows,
    private readonly service: Suggestions,
  ) {}

  @Query(() => SUGGESTION_LIST.pageType, { description: "Patrons' purchase suggestions." })
  @Requires(MANAGE)
  purchaseSuggestions(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => SUGGESTION_LIST.argsType }) args: ListArgs,
  ): Promise<Page<PurchaseSuggestion>> {
    return this.lists.page(ctx, SUGGESTION_LIST, args);
  }

  @Mutation(() => Payload, {
    description: 'Gives suggestions a status, and sends each patron the notice of that name.',
  })
  @Requires(MANAGE)
  async purchaseSuggestionsDecide(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
    @Args('status', { type: () => SuggestionStatus, description: 'PENDING sends nothing.' })
    status: SuggestionStatus,
    @Args('reason', {
      type: () => String,
      nullable: true,
      description: 'An answer for the patron.',
    })
    reason?: string | null,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.decide(ctx, ids, status, reason));
  }

  @Mutation(() => Payload, {
    description: 'Deletes suggestions without telling anyone. Their orders stay.',
  })
  @Requires(MANAGE)
  async purchaseSuggestionsDelete(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, ids));
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'Who made it. Null for an anonymous one from Koha.',
  })
  patron(
    @Ctx() ctx: RequestContext,
    @Parent() { patronId }: PurchaseSuggestion,
  ): Promise<Patron | null> {
    return this.rows.byId(ctx, Patron, patronId);
  }

  @ResolveField(() => OrderLine, {
    nullable: true,
    description: 'The line that orders it. Null without the permission acquisition.view_orders.',
  })
  orderLine(
    @Ctx() ctx: RequestContext,
    @Parent() { orderLineId }: PurchaseSuggestion,
  ): Promise<OrderLine | null> {
    return this.rows.byId(ctx, OrderLine, ctx.may('acquisition.view_orders') ? orderLineId : null);
  }
}
