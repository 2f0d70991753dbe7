import { Copy, Title, TitleSearch } from '@carrel/catalog';
import { Ctx, RequestContext } from '@carrel/core';
import { Int, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { HoldLists } from '../holds/hold-lists';
import { CirculationLookups } from '../items/circulation-lookups';
import { ItemStates } from '../items/item-states';
import { IS_ON_SHELF, ItemStatus, ItemStatuses } from '../items/item-statuses';
import { Loan } from '../loans/loan.entity';

@Resolver(() => Copy)
export class CopyAvailabilityResolver {
  constructor(
    private readonly statuses: ItemStatuses,
    private readonly states: ItemStates,
    private readonly lookups: CirculationLookups,
    search: TitleSearch,
  ) {
    search.requireForAvailability(IS_ON_SHELF);
  }

  @ResolveField(() => ItemStatus, { description: 'Whether it can be had.' })
  status(@Ctx() ctx: RequestContext, @Parent() { id }: Copy): Promise<ItemStatus> {
    return this.statuses.of(ctx, id);
  }

  @ResolveField(() => Date, {
    nullable: true,
    description: 'When it is due back, if it is on loan.',
  })
  async dueAt(@Ctx() ctx: RequestContext, @Parent() { id }: Copy): Promise<Date | null> {
    const state = await this.states.load(ctx, id);
    return (await this.lookups.byId(ctx, Loan, state?.loanId))?.dueAt ?? null;
  }
}

@Resolver(() => Title)
export class TitleAvailabilityResolver {
  constructor(private readonly holds: HoldLists) {}

  @ResolveField(() => Int, { description: 'How many holds are in its queue.' })
  async queueLength(@Ctx() ctx: RequestContext, @Parent() { id }: Title): Promise<number> {
    return (await this.holds.queueOf(ctx, id)).length;
  }
}
