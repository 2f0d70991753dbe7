import { Libraries, Library } from '@carrel/admin';
import { CatalogRecord, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  type RequestContext,
  Requires,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { payloadOf } from '../storage/columns';
import { Rows } from '../storage/rows';
import { USE_SERIALS, WhileOn } from '../switches';
import { Vendor } from '../vendors/vendor.entity';
import {
  NewSerialSubscriptionInput,
  SerialSubscription,
  SerialSubscriptionInput,
} from './subscription.entity';
import { SUBSCRIPTION_LIST, Subscriptions } from './subscriptions';

const VIEW = 'serials.view_subscriptions';
const SubscriptionPayload = payloadOf('SerialSubscription', 'subscription', SerialSubscription);

@Resolver(() => SerialSubscription)
@WhileOn(USE_SERIALS)
export class SubscriptionsResolver {
  constructor(
    private readonly rows: Rows,
    private readonly service: Subscriptions,
    private readonly items: Items,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => SUBSCRIPTION_LIST.pageType, {
    description:
      'The subscriptions to serials, by title unless sorted otherwise. `search` looks in titles.',
  })
  @Requires(VIEW)
  serialSubscriptions(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => SUBSCRIPTION_LIST.argsType }) args: ListArgs,
  ): Promise<Page<SerialSubscription>> {
    return this.service.page(ctx, args);
  }

  @Query(() => SerialSubscription, { nullable: true, description: 'One subscription.' })
  @Requires(VIEW)
  serialSubscription(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<SerialSubscription | null> {
    return this.rows.byId(ctx, SerialSubscription, id);
  }

  @Mutation(() => SubscriptionPayload, {
    description: 'Adds a subscription, with the issues that are expected so far.',
  })
  @Requires('serials.create_subscription')
  async serialSubscriptionCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: NewSerialSubscriptionInput,
  ): Promise<Payload> {
    return toPayload('subscription', await this.service.create(ctx, input));
  }

  @Mutation(() => SubscriptionPayload, { description: 'Changes, renews or closes a subscription.' })
  @Requires('serials.edit_subscription')
  async serialSubscriptionUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: SerialSubscriptionInput,
  ): Promise<Payload> {
    return toPayload('subscription', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a subscription of which no issue has come.' })
  @Requires('serials.delete_subscription')
  async serialSubscriptionDelete(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, id));
  }

  @ResolveField(() => CatalogRecord, { description: 'The serial.' })
  record(
    @Ctx() ctx: RequestContext,
    @Parent() { recordId }: SerialSubscription,
  ): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recordId);
  }

  @ResolveField(() => Vendor, { nullable: true, description: 'Who supplies it.' })
  vendor(
    @Ctx() ctx: RequestContext,
    @Parent() { vendorId }: SerialSubscription,
  ): Promise<Vendor | null> {
    return this.rows.byId(ctx, Vendor, vendorId);
  }

  @ResolveField(() => Library, { description: 'The library that gets the issues.' })
  library(
    @Ctx() ctx: RequestContext,
    @Parent() { libraryCode }: SerialSubscription,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }
}
