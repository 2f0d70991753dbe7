import { CatalogRecord, Items } from '@carrel/catalog';
import {
  Ctx,
  DateScalar,
  IdArg,
  IdempotencyKeyArg,
  IdsArg,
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
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Fund } from '../funds/fund.entity';
import { payloadOf } from '../storage/columns';
import { Rows } from '../storage/rows';
import { USE_ACQUISITIONS, WhileOn } from '../switches';
import { ClaimNotice, VendorPost } from '../vendors/vendor-mail';
import { Basket } from './basket.entity';
import { Followers } from './followers';
import { LateOrders } from './late-orders';
import {
  NewOrderLineInput,
  OrderLine,
  OrderLineInput,
  OrderReceipt,
  OrderReceiptInput,
} from './order-line.entity';
import { LINE_LIST, OrderLines } from './order-lines';
import { OrderStatus, statusOf } from './order-rules';
import { Receiving } from './receiving';

const [MANAGE, RECEIVE] = ['acquisition.order_manage', 'acquisition.order_receive'] as const;
const LinePayload = payloadOf('OrderLine', 'orderLine', OrderLine);

@Resolver(() => OrderLine)
@WhileOn(USE_ACQUISITIONS)
export class OrderLinesResolver {
  constructor(
    private readonly rows: Rows,
    private readonly service: OrderLines,
    private readonly receiving: Receiving,
    private readonly late: LateOrders,
    private readonly followers: Followers,
    private readonly post: VendorPost,
    private readonly items: Items,
  ) {}

  @Query(() => LINE_LIST.pageType, { description: 'The lines of all baskets.' })
  @Requires('acquisition.view_orders')
  orderLines(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => LINE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<OrderLine>> {
    return this.service.page(ctx, args);
  }

  @Query(() => [ClaimNotice], { description: 'The notices with which late orders can be claimed.' })
  @Requires(RECEIVE)
  orderClaimNotices(@Ctx() ctx: RequestContext): Promise<ClaimNotice[]> {
    return this.post.notices(ctx, 'claimacquisition');
  }

  @Mutation(() => LinePayload, { description: 'Adds a line to an open basket.' })
  @Requires(MANAGE)
  async orderLineCreate(
    @Ctx() ctx: RequestContext,
    @IdArg('basketId', 'Where it goes.') basketId: number,
    @InputArg() input: NewOrderLineInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<Payload> {
    return toPayload('orderLine', await this.service.createOnce(ctx, basketId, input, key));
  }

  @Mutation(() => LinePayload, { description: 'Changes a line.' })
  @Requires(MANAGE)
  async orderLineUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: OrderLineInput,
  ): Promise<Payload> {
    return toPayload('orderLine', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a line of an open basket. Its record stays.' })
  @Requires(MANAGE)
  async orderLineDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @Mutation(() => LinePayload, {
    description:
      'Cancels the copies that have not come, which frees their money. The vendor is not told.',
  })
  @Requires(MANAGE)
  async orderLineCancel(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('reason', { type: () => String, nullable: true, description: 'Why.' })
    reason?: string | null,
  ): Promise<Payload> {
    return toPayload('orderLine', await this.service.cancel(ctx, id, reason ?? null));
  }

  @Mutation(() => LinePayload, {
    description: 'Receives some or all copies, and tells those who wait for them.',
  })
  @Requires(RECEIVE)
  async orderLineReceive(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: OrderReceiptInput,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<Payload> {
    return toPayload('orderLine', await this.receiving.receive(ctx, id, input, key));
  }

  @Mutation(() => LinePayload, {
    description: 'Takes back a receipt, and deletes the items that it made.',
  })
  @Requires(RECEIVE)
  async orderReceiptUndo(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toPayload('orderLine', await this.receiving.undo(ctx, id));
  }

  @Mutation(() => Payload, {
    description: 'Claims awaited orders, with one e-mail for each vendor and library.',
  })
  @Requires(RECEIVE)
  async orderLinesClaim(
    @Ctx() ctx: RequestContext,
    @IdsArg() ids: number[],
    @Args('noticeCode', {
      type: () => String,
      nullable: true,
      defaultValue: 'ACQCLAIM',
      description:
        'One of `orderClaimNotices`. Null only notes a claim that was made by other means.',
    })
    code: string | null,
    @IdempotencyKeyArg() key?: string | null,
  ): Promise<Payload> {
    return toEmptyPayload(await this.late.claim(ctx, ids, code, key));
  }

  @ResolveField(() => Basket, { description: 'The basket that it is in.' })
  basket(@Ctx() ctx: RequestContext, @Parent() { basketId }: OrderLine): Promise<Basket | null> {
    return this.rows.byId(ctx, Basket, basketId);
  }

  @ResolveField(() => Fund, { description: 'The fund that pays.' })
  fund(@Ctx() ctx: RequestContext, @Parent() { fundId }: OrderLine): Promise<Fund | null> {
    return this.rows.byId(ctx, Fund, fundId);
  }

  @ResolveField(() => CatalogRecord, {
    nullable: true,
    description: 'What is ordered. Null if it has been deleted.',
  })
  record(
    @Ctx() ctx: RequestContext,
    @Parent() { recordId }: OrderLine,
  ): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recordId ?? 0);
  }

  @ResolveField(() => OrderStatus, { description: 'How far it has come.' })
  async status(@Ctx() ctx: RequestContext, @Parent() line: OrderLine): Promise<OrderStatus> {
    return statusOf(line, (await this.basket(ctx, line))?.orderedOn ?? null);
  }

  @ResolveField(() => [OrderReceipt], { description: 'What has come, oldest first.' })
  receipts(@Ctx() ctx: RequestContext, @Parent() { id }: OrderLine): Promise<OrderReceipt[]> {
    return this.rows.under(ctx, OrderReceipt, 'orderLineId', id);
  }

  @ResolveField(() => [DateScalar], {
    description: 'The days on which it was claimed, oldest first.',
  })
  claimedOn(@Ctx() ctx: RequestContext, @Parent() { id }: OrderLine): Promise<LocalDate[]> {
    return this.late.claimDays(ctx, id);
  }

  @ResolveField(() => [String], {
    description: 'The card numbers of those who are told when it comes.',
  })
  notifiedCardNumbers(@Ctx() ctx: RequestContext, @Parent() { id }: OrderLine): Promise<string[]> {
    return this.followers.cardsOf(ctx, id);
  }
}
