import { Libraries, Library } from '@carrel/admin';
import {
  addDays,
  type Amount,
  Ctx,
  DateScalar,
  DecimalScalar,
  IdArg,
  InputArg,
  type ListArgs,
  type LocalDate,
  type Page,
  Payload,
  type RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { payloadOf } from '../storage/columns';
import { Rows } from '../storage/rows';
import { USE_ACQUISITIONS, WhileOn } from '../switches';
import { Vendor } from '../vendors/vendor.entity';
import { Basket, BasketInput } from './basket.entity';
import { BASKET_LIST, Baskets } from './baskets';
import { stillToCome } from './order-rules';

const [VIEW, MANAGE] = ['acquisition.view_orders', 'acquisition.order_manage'] as const;
const BasketPayload = payloadOf('Basket', 'basket', Basket);

@Resolver(() => Basket)
@WhileOn(USE_ACQUISITIONS)
export class BasketsResolver {
  constructor(
    private readonly rows: Rows,
    private readonly service: Baskets,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => BASKET_LIST.pageType, { description: 'The baskets of orders.' })
  @Requires(VIEW)
  baskets(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => BASKET_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Basket>> {
    return this.service.page(ctx, args);
  }

  @Query(() => Basket, { nullable: true, description: 'One basket.' })
  @Requires(VIEW)
  basket(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Basket | null> {
    return this.rows.byId(ctx, Basket, id);
  }

  @Mutation(() => BasketPayload, { description: 'Starts a basket.' })
  @Requires(MANAGE)
  async basketCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('vendorId', 'Who will get the order.') vendorId: number,
    @InputArg() input: BasketInput,
  ): Promise<Payload> {
    return toPayload('basket', await this.service.create(ctx, vendorId, input));
  }

  @Mutation(() => BasketPayload, { description: 'Changes a basket.' })
  @Requires(MANAGE)
  async basketUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: BasketInput,
  ): Promise<Payload> {
    return toPayload('basket', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes an open basket, with its lines.' })
  @Requires(MANAGE)
  async basketDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @Mutation(() => BasketPayload, {
    description: 'Marks a basket as ordered by other means than e-mail.',
  })
  @Requires(MANAGE)
  async basketClose(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toPayload('basket', await this.service.order(ctx, id, { byEmail: false }));
  }

  @Mutation(() => BasketPayload, {
    description: 'Sends the notice ACQORDER to the vendor, and marks an open basket as ordered.',
  })
  @Requires(MANAGE)
  async basketEmail(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('again', {
      type: () => Boolean,
      defaultValue: false,
      description: 'Sends the awaited lines of a basket that has been ordered already.',
    })
    again: boolean,
  ): Promise<Payload> {
    return toPayload('basket', await this.service.order(ctx, id, { byEmail: true, again }));
  }

  @Mutation(() => BasketPayload, {
    description: 'Opens a basket again, unless copies have come from it.',
  })
  @Requires(MANAGE)
  async basketReopen(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toPayload('basket', await this.service.reopen(ctx, id));
  }

  @ResolveField(() => Vendor, { description: 'Who gets the order.' })
  vendor(@Ctx() ctx: RequestContext, @Parent() { vendorId }: Basket): Promise<Vendor | null> {
    return this.rows.byId(ctx, Vendor, vendorId);
  }

  @ResolveField(() => Library, { description: 'The library that orders.' })
  library(@Ctx() ctx: RequestContext, @Parent() { libraryCode }: Basket): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => DateScalar, {
    nullable: true,
    description: "The last day of the vendor's delivery time. Null while it is open.",
  })
  async expectedOn(
    @Ctx() ctx: RequestContext,
    @Parent() basket: Basket,
  ): Promise<LocalDate | null> {
    return (
      basket.orderedOn &&
      addDays(basket.orderedOn, (await this.vendor(ctx, basket))?.deliveryDays ?? 0)
    );
  }

  @ResolveField(() => Int, { description: 'How many lines it has.' })
  async lineCount(@Ctx() ctx: RequestContext, @Parent() { id }: Basket): Promise<number> {
    return (await this.service.linesOf(ctx, id)).length;
  }

  @ResolveField(() => Int, { description: 'How many copies have come.' })
  async copiesReceived(@Ctx() ctx: RequestContext, @Parent() { id }: Basket): Promise<number> {
    return (await this.service.linesOf(ctx, id)).reduce(
      (sum, line) => sum + line.quantityReceived,
      0,
    );
  }

  @ResolveField(() => Int, { description: 'How many copies are still to come.' })
  async copiesToCome(@Ctx() ctx: RequestContext, @Parent() { id }: Basket): Promise<number> {
    return (await this.service.linesOf(ctx, id)).reduce((sum, line) => sum + stillToCome(line), 0);
  }

  @ResolveField(() => DecimalScalar, {
    description: 'What has been paid, and what the rest is expected to cost.',
  })
  async total(@Ctx() ctx: RequestContext, @Parent() { id }: Basket): Promise<Amount> {
    const { ordered, spent } = await this.service.totals(ctx, id);
    return ordered + spent;
  }
}
