import { CatalogRecord, Item } from '@carrel/catalog';
import { Ctx, RequestContext } from '@carrel/core';
import { Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { RotatingCollection } from '../collections/rotating-collection.entity';
import { Hold } from '../holds/hold.entity';
import { HoldLists } from '../holds/hold-lists';
import { Loan } from '../loans/loan.entity';
import { Recall } from '../recalls/recall.entity';
import { Transfer } from '../transfers/transfer.entity';
import { CirculationLookups } from './circulation-lookups';
import { ItemStates } from './item-states';
import { ItemStatus, ItemStatuses } from './item-statuses';

@Resolver(() => Item)
export class ItemCirculationResolver {
  constructor(
    private readonly states: ItemStates,
    private readonly statuses: ItemStatuses,
    private readonly lookups: CirculationLookups,
  ) {}

  @ResolveField(() => ItemStatus, { description: 'Whether it can be had.' })
  status(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<ItemStatus> {
    return this.statuses.of(ctx, id);
  }

  @ResolveField(() => Loan, { nullable: true, description: 'The loan that it is out on.' })
  async loan(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<Loan | null> {
    return this.lookups.byId(ctx, Loan, (await this.states.load(ctx, id))?.loanId);
  }

  @ResolveField(() => Hold, { nullable: true, description: 'The hold that it is set aside for.' })
  async hold(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<Hold | null> {
    return this.lookups.byId(ctx, Hold, (await this.states.load(ctx, id))?.holdId);
  }

  @ResolveField(() => Recall, {
    nullable: true,
    description: 'The recall that it is set aside for.',
  })
  async recall(@Ctx() ctx: RequestContext, @Parent() { id }: Item): Promise<Recall | null> {
    return this.lookups.byId(ctx, Recall, (await this.states.load(ctx, id))?.recallId);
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
