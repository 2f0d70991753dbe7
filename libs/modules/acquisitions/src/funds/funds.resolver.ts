import {
  type Amount,
  Ctx,
  DecimalScalar,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  type RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { payloadOf } from '../storage/columns';
import { USE_ACQUISITIONS, WhileOn } from '../switches';
import { Fund, FundInput } from './fund.entity';
import { FUND_LIST, Funds } from './funds';

const MANAGE = 'acquisition.budget_manage';
const FundPayload = payloadOf('Fund', 'fund', Fund);

@Resolver(() => Fund)
@WhileOn(USE_ACQUISITIONS)
export class FundsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly service: Funds,
  ) {}

  @Query(() => FUND_LIST.pageType, { description: 'The funds.' })
  @Requires('acquisition.view_orders')
  funds(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => FUND_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Fund>> {
    return this.lists.page(ctx, FUND_LIST, args);
  }

  @Mutation(() => FundPayload, { description: 'Adds a fund.' })
  @Requires(MANAGE)
  async fundCreate(@Ctx() ctx: RequestContext, @InputArg() input: FundInput): Promise<Payload> {
    return toPayload('fund', await this.service.create(ctx, input));
  }

  @Mutation(() => FundPayload, { description: 'Changes a fund.' })
  @Requires(MANAGE)
  async fundUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: FundInput,
  ): Promise<Payload> {
    return toPayload('fund', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a fund that has no orders.' })
  @Requires(MANAGE)
  async fundDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @ResolveField(() => DecimalScalar, {
    description: 'The price of the copies that are still to come, those in open baskets too.',
  })
  async ordered(@Ctx() ctx: RequestContext, @Parent() { id }: Fund): Promise<Amount> {
    return (await this.service.totals(ctx, id)).ordered;
  }

  @ResolveField(() => DecimalScalar, {
    description: 'What was paid for the copies that have come.',
  })
  async spent(@Ctx() ctx: RequestContext, @Parent() { id }: Fund): Promise<Amount> {
    return (await this.service.totals(ctx, id)).spent;
  }

  @ResolveField(() => DecimalScalar, {
    description: 'Its amount, less what is ordered and spent. It may be negative.',
  })
  available(@Ctx() ctx: RequestContext, @Parent() fund: Fund): Promise<Amount> {
    return this.service.available(ctx, fund);
  }
}
