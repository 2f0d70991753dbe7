import { Libraries, PublicLibrary } from '@carrel/admin';
import { Copy, Items, Title, Titles } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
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
  Int,
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { HoldLists } from '../holds/hold-lists';
import { Hold } from '../holds/hold.entity';
import { HoldOffer, OwnHolds, ViewerHoldInput } from './own-holds';

@ObjectType({ description: "One of the caller's own holds." })
class ViewerHold extends PickType(Hold, [
  'id',
  'state',
  'placedAt',
  'expiresOn',
  'waitingSince',
  'pickupBy',
]) {}

const ViewerHoldPage = pageOf('ViewerHoldPage', ViewerHold);

@ObjectType({ description: "The answer of a mutation on the caller's hold." })
class ViewerHoldPayload extends Payload {
  @Field(() => ViewerHold, { nullable: true, description: 'Null if refused.' })
  hold!: ViewerHold | null;
}

@Resolver(() => ViewerHold)
export class ViewerHoldsResolver {
  constructor(
    private readonly holds: OwnHolds,
    private readonly lists: HoldLists,
    private readonly items: Items,
    private readonly titles: Titles,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => ViewerHoldPage, { description: "The caller's holds that have not ended." })
  @SignedIn()
  viewerHolds(@Ctx() ctx: RequestContext, @Args() args: PagingArgs): Promise<Page<ViewerHold>> {
    return this.holds.active(ctx, args);
  }

  @Query(() => HoldOffer, {
    nullable: true,
    description: 'Whether and how the caller could place a hold. Null if there is no such title.',
  })
  @SignedIn()
  viewerHoldOffer(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId', 'The title.') titleId: number,
  ): Promise<HoldOffer | null> {
    return this.holds.offer(ctx, titleId);
  }

  @Mutation(() => ViewerHoldPayload, {
    description:
      "Puts the caller at the end of a queue, under the desk's rules. Nothing can be overridden.",
  })
  @SignedIn()
  async viewerHoldPlace(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ViewerHoldInput,
  ): Promise<ViewerHoldPayload> {
    return this.answer(ctx, await this.holds.place(ctx, input));
  }

  @Mutation(() => ViewerHoldPayload, {
    description: "Cancels the caller's hold, also one that is waiting.",
  })
  @SignedIn()
  async viewerHoldCancel(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<ViewerHoldPayload> {
    return this.answer(ctx, await this.holds.cancel(ctx, id));
  }

  @ResolveField(() => Title, {
    nullable: true,
    description: 'Null if it is hidden from the public.',
  })
  title(@Ctx() ctx: RequestContext, @Parent() { recordId }: Hold): Promise<Title | null> {
    return this.titles.byId(ctx, recordId ?? 0);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: "The title's words, also of one that is hidden.",
  })
  async name(@Ctx() ctx: RequestContext, @Parent() { recordId }: Hold): Promise<string | null> {
    return (await this.items.recordById(ctx, recordId ?? 0))?.title ?? null;
  }

  @ResolveField(() => Copy, {
    nullable: true,
    description: 'The one copy asked for. Null if any will do, or the title is hidden.',
  })
  async requestedCopy(@Ctx() ctx: RequestContext, @Parent() hold: Hold): Promise<Copy | null> {
    return (await this.title(ctx, hold)) && this.items.byId(ctx, hold.requestedItemId ?? 0);
  }

  @ResolveField(() => Int, {
    nullable: true,
    description: 'Its place in the queue, from 1. Null unless it is QUEUED.',
  })
  position(@Ctx() ctx: RequestContext, @Parent() hold: Hold): Promise<number | null> {
    return this.lists.positionOf(ctx, hold);
  }

  @ResolveField(() => PublicLibrary, { description: 'Where it is picked up.' })
  pickupLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { pickupLibraryCode }: Hold,
  ): Promise<PublicLibrary | null> {
    return this.libraries.find(ctx, pickupLibraryCode);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<ViewerHoldPayload> {
    return toPayload('hold', result.ok ? ok(await this.holds.find(ctx, result.value)) : result);
  }
}
