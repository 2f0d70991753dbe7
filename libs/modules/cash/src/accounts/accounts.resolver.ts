import { Item, Items } from '@carrel/catalog';
import {
  amountOf,
  Ctx,
  IdArg,
  type ListArgs,
  Lists,
  Money,
  type Page,
  RequestContext,
  Requires,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { AccountEntry, AccountLine } from './account.entity';
import { ACCOUNT_LINE_LIST, Accounts } from './accounts';
import { Ledger } from './ledger';

@Resolver(() => AccountLine)
export class AccountLineResolver {
  constructor(
    private readonly lists: Lists,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly items: Items,
  ) {}

  @Query(() => ACCOUNT_LINE_LIST.pageType, { description: "A patron's account, newest first." })
  @Requires('borrowers.list_borrowers')
  accountLines(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose.') patronId: number,
    @Args({ type: () => ACCOUNT_LINE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<AccountLine>> {
    return this.lists.page(ctx, ACCOUNT_LINE_LIST, args, (query) => query.where({ patronId }));
  }

  @ResolveField(() => Money, { description: 'What it has come to.' })
  async amount(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<Money> {
    return this.ledger.money(ctx, await this.accounts.amountOf(ctx, id));
  }

  @ResolveField(() => [AccountEntry], { description: 'How it came to that, oldest first.' })
  entries(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<AccountEntry[]> {
    return this.accounts.entriesOf(ctx, id);
  }

  @ResolveField(() => Item, { nullable: true, description: 'The item that it is about.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: AccountLine): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }
}

@Resolver(() => AccountEntry)
export class AccountEntryResolver {
  constructor(private readonly ledger: Ledger) {}

  @ResolveField(() => Money, { description: 'Positive if the patron owes more for it.' })
  amount(@Ctx() ctx: RequestContext, @Parent() entry: AccountEntry): Promise<Money> {
    return this.ledger.money(ctx, amountOf(entry.amount));
  }
}

@Resolver(() => Patron)
export class PatronBalanceResolver {
  constructor(
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
  ) {}

  @ResolveField(() => Money, { description: 'What they owe.' })
  async balance(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<Money> {
    return this.ledger.money(ctx, await this.accounts.balanceOf(ctx, id));
  }
}
