import { Libraries, Library } from '@carrel/admin';
import { CatalogRecord, Item, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  ok,
  type Page,
  pageOf,
  PagingArgs,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toPayload,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import {
  Args,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Override, OverrideArg } from '../desk/overrides';
import { CirculationLookups } from '../items/circulation-lookups';
import { HOLD_LIST, HoldLists, type Pull } from './hold-lists';
import { HoldPlaceInput, HoldPlacing } from './hold-placing';
import { HoldQueues } from './hold-queues';
import { Hold } from './hold.entity';
import { LostPulls } from './lost-pulls';

@ObjectType({ description: 'The answer of a mutation on a hold.' })
class HoldPayload extends Payload {
  @Field(() => Hold, { nullable: true, description: 'Null if refused.' })
  hold!: Hold | null;
}

@Resolver(() => Hold)
export class HoldsResolver {
  constructor(
    private readonly lists: HoldLists,
    private readonly placing: HoldPlacing,
    private readonly queues: HoldQueues,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => HOLD_LIST.pageType, {
    description: 'Holds. `search` is a barcode, a card number or part of a title.',
  })
  @Requires('borrowers.list_borrowers')
  holds(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => HOLD_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Hold>> {
    return this.lists.page(ctx, args);
  }

  @Mutation(() => HoldPayload, {
    description: 'Puts a patron at the end of a queue. All blocks are given together.',
  })
  @Requires('reserveforothers.place_holds')
  async holdPlace(
    @Ctx() ctx: RequestContext,
    @InputArg() input: HoldPlaceInput,
    @OverrideArg('circulate.force_checkout') override?: Override,
  ): Promise<HoldPayload> {
    return this.answer(ctx, await this.placing.place(ctx, input, override));
  }

  @Mutation(() => HoldPayload, { description: 'Cancels a hold.' })
  @Requires('reserveforothers.place_holds')
  async holdCancel(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<HoldPayload> {
    return this.answer(ctx, await this.queues.cancel(ctx, id));
  }

  @Mutation(() => HoldPayload, { description: 'Moves a hold to another place in its queue.' })
  @Requires('reserveforothers.modify_holds_priority')
  async holdMove(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('position', { type: () => Int, description: 'From 1.' }) position: number,
  ): Promise<HoldPayload> {
    return this.answer(ctx, await this.queues.move(ctx, id, position));
  }

  @ResolveField(() => Int, {
    nullable: true,
    description: 'Its place in the queue, from 1. Null unless it is QUEUED.',
  })
  position(@Ctx() ctx: RequestContext, @Parent() hold: Hold): Promise<number | null> {
    return this.lists.positionOf(ctx, hold);
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'For whom. Null for a caller who may not view patrons.',
  })
  patron(@Ctx() ctx: RequestContext, @Parent() { patronId }: Hold): Promise<Patron | null> {
    return this.lookups.patron(ctx, patronId);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'A note for staff. Null for a caller who may not view patrons.',
  })
  note(@Ctx() ctx: RequestContext, @Parent() hold: Hold): Promise<string | null> {
    return this.lookups.note(ctx, hold);
  }

  @ResolveField(() => CatalogRecord, {
    nullable: true,
    description: 'Null if the record has been deleted since.',
  })
  record(@Ctx() ctx: RequestContext, @Parent() { recordId }: Hold): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recordId ?? 0);
  }

  @ResolveField(() => Item, {
    nullable: true,
    description: 'The one item asked for. Null if any will do.',
  })
  requestedItem(
    @Ctx() ctx: RequestContext,
    @Parent() { requestedItemId }: Hold,
  ): Promise<Item | null> {
    return this.items.byId(ctx, requestedItemId ?? 0);
  }

  @ResolveField(() => Item, { nullable: true, description: 'The item set aside for it.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: Hold): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }

  @ResolveField(() => Library, { description: 'Where it is picked up.' })
  pickupLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { pickupLibraryCode }: Hold,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, pickupLibraryCode);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<HoldPayload> {
    return toPayload(
      'hold',
      result.ok ? ok(await this.lookups.byId(ctx, Hold, result.value)) : result,
    );
  }
}

@ObjectType({ description: 'An item to take from the shelf and check in, for a hold.' })
class HoldToPull {}

const HoldToPullPage = pageOf('HoldToPullPage', HoldToPull);

@Resolver(() => HoldToPull)
export class HoldsToPullResolver {
  constructor(
    private readonly lists: HoldLists,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly lostPulls: LostPulls,
  ) {}

  @Query(() => HoldToPullPage, {
    description: "The items on a library's shelves that would fill a hold, in shelf order.",
  })
  @Requires('circulate.circulate_remaining_permissions')
  holdsToPull(
    @Ctx() ctx: RequestContext,
    @Args('libraryCode', { description: 'Whose shelves.' }) libraryCode: string,
    @Args() args: PagingArgs,
  ): Promise<Page<Pull>> {
    return this.lists.toPull(ctx, libraryCode, args);
  }

  @Mutation(() => HoldPayload, {
    description:
      'Marks an item that is not on its shelf as lost, and cancels the hold unless another copy could fill it.',
  })
  @Requires('circulate.circulate_remaining_permissions')
  async holdToPullMarkLost(
    @Ctx() ctx: RequestContext,
    @IdArg('holdId', 'The hold.') holdId: number,
    @IdArg('itemId', 'The item that was to fill it.') itemId: number,
  ): Promise<HoldPayload> {
    const result = await this.lostPulls.markLost(ctx, holdId, itemId);
    return toPayload('hold', result.ok ? ok(await this.lookups.byId(ctx, Hold, holdId)) : result);
  }

  @ResolveField(() => Boolean, { description: 'What `CanMarkHoldsToPullAsLost` says.' })
  canMarkLost(@Ctx() ctx: RequestContext): Promise<boolean> {
    return this.lostPulls.isAllowed(ctx);
  }

  @ResolveField(() => Hold, { description: 'The hold.' })
  hold(@Ctx() ctx: RequestContext, @Parent() { holdId }: Pull): Promise<Hold | null> {
    return this.lookups.byId(ctx, Hold, holdId);
  }

  @ResolveField(() => Item, { description: 'The item.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: Pull): Promise<Item | null> {
    return this.items.byId(ctx, itemId);
  }
}
