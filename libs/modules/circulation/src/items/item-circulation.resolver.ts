import { CatalogRecord, Item, Items } from '@carrel/catalog';
import { Ctx, RequestContext } from '@carrel/core';
import { Int, Parent, registerEnumType, ResolveField, Resolver } from '@nestjs/graphql';
import { RotatingCollection } from '../collections/rotating-collection.entity';
import { Hold, HoldState } from '../holds/hold.entity';
import { HoldLists } from '../holds/hold-lists';
import { Loan } from '../loans/loan.entity';
import { Transfer } from '../transfers/transfer.entity';
import { CirculationLookups } from './circulation-lookups';
import { ItemStates } from './item-states';

enum ItemStatus {
  AVAILABLE = 'AVAILABLE',
  ON_LOAN = 'ON_LOAN',
  IN_TRANSIT = 'IN_TRANSIT',
  ON_HOLD_SHELF = 'ON_HOLD_SHELF',
  LOST = 'LOST',
  WITHDRAWN = 'WITHDRAWN',
  NOT_FOR_LOAN = 'NOT_FOR_LOAN',
}
registerEnumType(ItemStatus, {
  name: 'ItemStatus',
  description: 'Whether an item can be had, and if not, why.',
});

@Resolver(() => Item)
export class ItemCirculationResolver {
  constructor(
    private readonly states: ItemStates,
    private readonly items: Items,
    private readonly lookups: CirculationLookups,
  ) {}

  @ResolveField(() => ItemStatus, { description: 'Whether it can be had.' })
  async status(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<ItemStatus> {
    const [state, facts] = await Promise.all([
      this.states.load(ctx, id),
      ctx.load('item facts', id, (ids) => this.items.facts(ctx, ids)),
    ]);
    if (facts?.isWithdrawn) return ItemStatus.WITHDRAWN;
    if (facts?.isLost) return ItemStatus.LOST;
    if (state?.loanId) return ItemStatus.ON_LOAN;
    if (state?.transferId) return ItemStatus.IN_TRANSIT;
    if (state?.holdState === HoldState.WAITING || state?.needsClearing)
      return ItemStatus.ON_HOLD_SHELF;
    return facts?.isNotForLoan ? ItemStatus.NOT_FOR_LOAN : ItemStatus.AVAILABLE;
  }

  @ResolveField(() => Loan, { nullable: true, description: 'The loan that it is out on.' })
  async loan(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<Loan | null> {
    return this.lookups.byId(ctx, Loan, (await this.states.load(ctx, id))?.loanId);
  }

  @ResolveField(() => Hold, { nullable: true, description: 'The hold that it is set aside for.' })
  async hold(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<Hold | null> {
    return this.lookups.byId(ctx, Hold, (await this.states.load(ctx, id))?.holdId);
  }

  @ResolveField(() => Transfer, { nullable: true, description: 'The transfer that it is on.' })
  async transfer(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<Transfer | null> {
    return this.lookups.byId(ctx, Transfer, (await this.states.load(ctx, id))?.transferId);
  }

  @ResolveField(() => RotatingCollection, {
    nullable: true,
    description: 'The collection that it travels with.',
  })
  async rotatingCollection(
    @Ctx() ctx: RequestContext,
    @Parent() { id }: Item,
  ): Promise<RotatingCollection | null> {
    return this.lookups.byId(
      ctx,
      RotatingCollection,
      (await this.states.load(ctx, id))?.collectionId,
    );
  }
}

@Resolver(() => CatalogRecord)
export class RecordCirculationResolver {
  constructor(private readonly holds: HoldLists) {}

  @ResolveField(() => Int, { description: 'How many holds are in its queue.' })
  async queueLength(@Ctx() ctx: RequestContext, @Parent() { id }: CatalogRecord): Promise<number> {
    return (await this.holds.queueOf(ctx, id)).length;
  }
}
