import { Libraries, Library } from '@carrel/admin';
import { Accounts, Ledger } from '@carrel/cash';
import { Item, Items } from '@carrel/catalog';
import {
  Clock,
  Ctx,
  IdArg,
  type ListArgs,
  Money,
  type Page,
  RequestContext,
  Requires,
  UserError,
} from '@carrel/core';
import { Patron, PatronStandings } from '@carrel/patrons';
import { Args, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { patronBlocks } from '../desk/blocks';
import { CirculationLookups } from '../items/circulation-lookups';
import { CirculationPolicies } from '../rules/circulation-policy';
import { CirculationRule } from '../rules/circulation-rule.entity';
import { LOAN_LIST, LoanLists } from './loan-lists';
import { LoanStore } from './loan-store';
import { Loan } from './loan.entity';

@Resolver(() => Loan)
export class LoansResolver {
  constructor(
    private readonly lists: LoanLists,
    private readonly store: LoanStore,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly libraries: Libraries,
    private readonly ledger: Ledger,
    private readonly policies: CirculationPolicies,
    private readonly clock: Clock,
  ) {}

  @Query(() => LOAN_LIST.pageType, {
    description: 'Loans. `search` is a barcode, a card number or part of a title.',
  })
  @Requires('borrowers.list_borrowers')
  loans(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => LOAN_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Loan>> {
    return this.lists.page(ctx, args);
  }

  @Query(() => Loan, { nullable: true, description: 'One loan.' })
  @Requires('borrowers.list_borrowers')
  loan(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Loan | null> {
    return this.lookups.byId(ctx, Loan, id);
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'The borrower. Null for a caller who may not view patrons.',
  })
  patron(@Ctx() ctx: RequestContext, @Parent() { patronId }: Loan): Promise<Patron | null> {
    return this.lookups.patron(ctx, patronId);
  }

  @ResolveField(() => Item, {
    nullable: true,
    description: 'Null if the item has been deleted since.',
  })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: Loan): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }

  @ResolveField(() => Library, {
    description: 'The library that lent, whose rules and calendar apply.',
  })
  library(@Ctx() ctx: RequestContext, @Parent() { libraryCode }: Loan): Promise<Library | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => Boolean, { description: 'Whether it is still out and past its due time.' })
  isOverdue(@Parent() { endedAt, dueAt }: Loan): boolean {
    return endedAt === null && dueAt < this.clock.now();
  }

  @ResolveField(() => CirculationRule, {
    nullable: true,
    description: 'The rule that applies to it now.',
  })
  async rule(
    @Ctx() ctx: RequestContext,
    @Parent() loan: Loan & { rule?: CirculationRule },
  ): Promise<CirculationRule | null> {
    if (loan.rule) return loan.rule;
    const facts = await this.store.load(ctx, loan.id);
    return (facts && (await this.policies.current(ctx)).rules.ruleFor(facts)) ?? null;
  }

  @ResolveField(() => Money, {
    description: 'The fines and lost-item charge that it has brought so far.',
  })
  async charges(@Ctx() ctx: RequestContext, @Parent() { id }: Loan): Promise<Money> {
    return this.ledger.money(
      ctx,
      await ctx.load('loan charges', id, (ids) => this.ledger.totalsOfLoans(ctx, ids)),
    );
  }
}

@Resolver(() => Patron)
export class PatronBlocksResolver {
  constructor(
    private readonly standings: PatronStandings,
    private readonly accounts: Accounts,
    private readonly policies: CirculationPolicies,
  ) {}

  @ResolveField(() => [UserError], {
    description: 'What would block any checkout to them, whatever the item.',
  })
  async blocks(@Ctx() ctx: RequestContext, @Parent() { id }: Patron): Promise<UserError[]> {
    const [standing, balance, policy] = await Promise.all([
      ctx.load('patron standing', id, (ids) => this.standings.of(ctx, ids)),
      this.accounts.balanceOf(ctx, id),
      this.policies.current(ctx),
    ]);
    return standing ? patronBlocks(standing, balance, policy) : [];
  }
}
