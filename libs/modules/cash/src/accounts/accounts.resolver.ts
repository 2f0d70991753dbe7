import { Item, Items } from '@carrel/catalog';
import {
  type Amount,
  amountOf,
  Ctx,
  Database,
  IdArg,
  indexBy,
  type ListArgs,
  Lists,
  Money,
  type Page,
  RequestContext,
  Requires,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import {
  Args,
  Field,
  ID,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { PaymentType } from '../types/types.entity';
import { CashTypes } from '../types/types';
import { AccountEntry, AccountLine, EntryKind } from './account.entity';
import { ACCOUNT_LINE_LIST, Accounts } from './accounts';
import { Ledger } from './ledger';
import { isVoided, moneyIn, RECEIVED, TAKINGS_BACK, totalOf, voidObstacle } from './ledger-rules';

@ObjectType({ description: "What is still open on a patron's account." })
class OpenAccount {
  @Field(() => Money, { description: 'What is outstanding on all their charges.' })
  owed!: Money;

  @Field(() => Money, { description: 'The credit that has not been set against a charge.' })
  credit!: Money;

  @Field(() => Money, { description: 'The part of the credit that came in as money.' })
  payable!: Money;
}

@Resolver(() => AccountLine)
export class AccountLineResolver {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly types: CashTypes,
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

  @Query(() => OpenAccount, { description: "The two sides of a patron's balance." })
  @Requires('borrowers.list_borrowers')
  async openAccount(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose.') patronId: number,
  ): Promise<OpenAccount> {
    const lines = await this.accounts.linesOf(ctx, patronId);
    const open = (wanted: (line: AccountLine) => boolean): Amount =>
      totalOf(lines.filter(wanted).map(({ outstanding }) => ({ amount: outstanding })));
    return {
      owed: await this.ledger.money(
        ctx,
        open(({ isCredit }) => !isCredit),
      ),
      credit: await this.ledger.money(ctx, -open(({ isCredit }) => isCredit)),
      payable: await this.ledger.money(ctx, -open(({ type }) => RECEIVED.includes(type))),
    };
  }

  @ResolveField(() => String, { description: 'The name of its type.' })
  async typeName(@Ctx() ctx: RequestContext, @Parent() { type }: AccountLine): Promise<string> {
    return (await this.types.accountType(ctx, type))?.name ?? type;
  }

  @ResolveField(() => Money, { description: 'What it has come to.' })
  async amount(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<Money> {
    return this.ledger.money(ctx, (await this.accounts.standingOf(ctx, id)).amount);
  }

  @ResolveField(() => Money, { description: 'What is unpaid of a charge, or unused of a credit.' })
  async outstanding(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<Money> {
    return this.ledger.money(ctx, (await this.accounts.standingOf(ctx, id)).outstanding);
  }

  @ResolveField(() => Money, { description: 'The money received for a charge and not refunded.' })
  async refundable(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<Money> {
    const money = moneyIn(await this.accounts.standingOf(ctx, line.id));
    return this.ledger.money(ctx, TAKINGS_BACK.includes(line.type) ? 0n : totalOf(money));
  }

  @ResolveField(() => Money, { nullable: true, description: 'Given back from what was tendered.' })
  async change(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<Money | null> {
    if (!line.tendered) return null;
    const { amount } = await this.accounts.standingOf(ctx, line.id);
    return this.ledger.money(ctx, amountOf(line.tendered) + amount);
  }

  @ResolveField(() => Boolean, { description: 'Whether a later line has voided it.' })
  async isVoided(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<boolean> {
    return isVoided(line.isCredit, await this.accounts.standingOf(ctx, line.id));
  }

  @ResolveField(() => Boolean, { description: 'Whether it can be voided now.' })
  async canBeVoided(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<boolean> {
    return !voidObstacle(line, await this.accounts.standingOf(ctx, line.id));
  }

  @ResolveField(() => [AccountEntry], { description: 'Its movements, oldest first.' })
  entries(@Ctx() ctx: RequestContext, @Parent() { id }: AccountLine): Promise<AccountEntry[]> {
    return this.accounts.entriesOf(ctx, id);
  }

  @ResolveField(() => [AccountLine], { description: 'The charges that a credit was made for.' })
  async charges(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<AccountLine[]> {
    const entries = line.isCredit ? await this.accounts.entriesOf(ctx, line.id) : [];
    const settled = await Promise.all(
      entries
        .filter(({ kind }) => kind === EntryKind.SETTLE)
        .map(({ otherLineId }) => this.accounts.line(ctx, otherLineId)),
    );
    return settled.flatMap((it) => (it && !TAKINGS_BACK.includes(it.type) ? [it] : []));
  }

  @ResolveField(() => AccountLine, { nullable: true, description: 'What it voids or refunds.' })
  corrects(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<AccountLine | null> {
    return this.accounts.line(ctx, line.correctsId);
  }

  @ResolveField(() => PaymentType, { nullable: true, description: 'How money changed hands.' })
  paymentType(
    @Ctx() ctx: RequestContext,
    @Parent() line: AccountLine,
  ): Promise<PaymentType | null> {
    return this.types.paymentType(ctx, line.paymentTypeCode);
  }

  @ResolveField(() => Item, { nullable: true, description: 'The item that it is about.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: AccountLine): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }

  @ResolveField(() => Boolean, { description: "Whether it is on a patron's account." })
  isOnAccount(@Parent() { patronId }: AccountLine): boolean {
    return patronId !== null;
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'Whose it is. Null for a sale, and without borrowers.list_borrowers.',
  })
  async patron(@Ctx() ctx: RequestContext, @Parent() line: AccountLine): Promise<Patron | null> {
    if (!line.patronId || !ctx.may('borrowers.list_borrowers')) return null;
    return ctx.load('account holder', line.patronId, async (ids) =>
      indexBy(await this.db.find(ctx, Patron, ids), ({ id }) => id),
    );
  }
}

@Resolver(() => AccountEntry)
export class AccountEntryResolver {
  constructor(private readonly ledger: Ledger) {}

  @ResolveField(() => Money, { description: 'Positive if more is outstanding on its line for it.' })
  amount(@Ctx() ctx: RequestContext, @Parent() entry: AccountEntry): Promise<Money> {
    return this.ledger.money(ctx, amountOf(entry.amount));
  }

  @ResolveField(() => ID, {
    nullable: true,
    description: 'The line that has the same entry with the other sign.',
  })
  otherLineId(@Parent() entry: AccountEntry): number | null {
    return entry.otherLineId;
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
