import {
  Ctx,
  escapeLike,
  Lists,
  Money,
  type Page,
  pageOf,
  PagingArgs,
  RequestContext,
  SignedIn,
} from '@carrel/core';
import { Args, ObjectType, Parent, PickType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Like } from 'typeorm';
import { CashTypes } from '../types/types';
import { AccountLine } from './account.entity';
import { ACCOUNT_LINE_LIST, Accounts } from './accounts';
import { Ledger } from './ledger';

@ObjectType({ description: "A charge or a credit on the caller's own account." })
class ViewerAccountLine extends PickType(AccountLine, [
  'id',
  'description',
  'isCredit',
  'createdAt',
]) {}

const ViewerAccountLinePage = pageOf('ViewerAccountLinePage', ViewerAccountLine);

@Resolver(() => ViewerAccountLine)
export class ViewerAccountResolver {
  constructor(
    private readonly lists: Lists,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly types: CashTypes,
  ) {}

  @Query(() => Money, { description: 'What the caller owes. Below zero, they are in credit.' })
  @SignedIn()
  async viewerBalance(@Ctx() ctx: RequestContext): Promise<Money> {
    return this.ledger.money(ctx, await this.accounts.balanceOf(ctx, ctx.actor?.id ?? 0));
  }

  @Query(() => ViewerAccountLinePage, { description: "The caller's account, newest first." })
  @SignedIn()
  viewerAccountLines(
    @Ctx() ctx: RequestContext,
    @Args() { offset, limit, search }: PagingArgs,
  ): Promise<Page<ViewerAccountLine>> {
    // The list's own search would look into staff's notes.
    return this.lists.page(ctx, ACCOUNT_LINE_LIST, { offset, limit }, (query) => {
      query.where({ patronId: ctx.actor?.id ?? 0 });
      if (search) query.andWhere({ description: Like(`%${escapeLike(search)}%`) });
    });
  }

  @ResolveField(() => String, { description: 'The name of its type.' })
  async typeName(@Ctx() ctx: RequestContext, @Parent() { type }: AccountLine): Promise<string> {
    return (await this.types.accountType(ctx, type))?.name ?? type;
  }

  @ResolveField(() => Money, { description: 'What it has come to. A credit is below zero.' })
  async amount(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<Money> {
    return this.ledger.money(ctx, (await this.accounts.standingOf(ctx, id)).amount);
  }

  @ResolveField(() => Money, { description: 'What is unpaid of a charge, or unused of a credit.' })
  async outstanding(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<Money> {
    return this.ledger.money(ctx, (await this.accounts.standingOf(ctx, id)).outstanding);
  }
}
