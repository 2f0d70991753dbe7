import { Ledger } from '@carrel/cash';
import { Item, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  IdempotencyKeyArg,
  InputArg,
  Money,
  ok,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toPayload,
} from '@carrel/core';
import { Field, Mutation, ObjectType, Parent, ResolveField, Resolver } from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { LoanEndings } from '../loans/loan-endings';
import { Loan } from '../loans/loan.entity';
import { type CheckedIn, CheckIn, DeskAlert, ItemCheckInInput } from './check-in';
import { Checkout, LoanCheckOutInput } from './checkout';
import { Override, OverrideArg } from './overrides';
import { Renewals } from './renewals';

@ObjectType({ description: 'The answer of a mutation on a loan.' })
class LoanPayload extends Payload {
  @Field(() => Loan, { nullable: true, description: 'Null if refused.' })
  loan!: Loan | null;
}

@ObjectType('CheckIn', {
  description: "What came of a check-in. The item's `hold` and `transfer` say where it goes.",
})
class CheckInType {
  @Field(() => [DeskAlert], { description: 'What to tell the person at the desk.' })
  alerts!: DeskAlert[];
}

@ObjectType({ description: 'The answer of a check-in.' })
class CheckInPayload extends Payload {
  @Field(() => CheckInType, { nullable: true, description: 'Null if refused.' })
  checkIn!: CheckedIn | null;
}

@Resolver(() => CheckInType)
export class DeskResolver {
  constructor(
    private readonly checkout: Checkout,
    private readonly checkIn: CheckIn,
    private readonly renewals: Renewals,
    private readonly endings: LoanEndings,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly ledger: Ledger,
  ) {}

  @Mutation(() => LoanPayload, {
    description: "Lends an item, and fills the patron's hold on it. All blocks are given together.",
  })
  @Requires('circulate.circulate_remaining_permissions')
  async loanCheckOut(
    @Ctx() ctx: RequestContext,
    @InputArg() input: LoanCheckOutInput,
    @OverrideArg('circulate.force_checkout') override?: Override,
    @IdempotencyKeyArg() key?: string,
  ): Promise<LoanPayload> {
    return toPayload('loan', await this.checkout.checkOut(ctx, input, override, key));
  }

  @Mutation(() => LoanPayload, {
    description: 'Renews a loan, and settles its fine so far. All blocks are given together.',
  })
  @Requires('circulate.circulate_remaining_permissions')
  async loanRenew(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @OverrideArg('circulate.override_renewals') override?: Override,
    @IdempotencyKeyArg() key?: string,
  ): Promise<LoanPayload> {
    return this.answer(ctx, await this.renewals.renew(ctx, id, override, key));
  }

  @Mutation(() => LoanPayload, {
    description: "Ends a loan with its item lost, and charges the item's price.",
  })
  @Requires('circulate.circulate_remaining_permissions')
  async loanMarkLost(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<LoanPayload> {
    return this.answer(ctx, await this.endings.markLost(ctx, id));
  }

  @Mutation(() => CheckInPayload, {
    description:
      'Takes an item back, sets it aside for the next hold, and starts any transfer that it needs.',
  })
  @Requires('circulate.circulate_remaining_permissions')
  async itemCheckIn(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ItemCheckInInput,
  ): Promise<CheckInPayload> {
    return toPayload('checkIn', await this.checkIn.checkIn(ctx, input));
  }

  @ResolveField(() => Item, { description: 'The item.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: CheckedIn): Promise<Item | null> {
    return this.items.byId(ctx, itemId);
  }

  @ResolveField(() => Loan, {
    nullable: true,
    description: 'The loan that ended. Null if the item was not on loan.',
  })
  loan(@Ctx() ctx: RequestContext, @Parent() { loanId }: CheckedIn): Promise<Loan | null> {
    return this.lookups.byId(ctx, Loan, loanId);
  }

  @ResolveField(() => Money, { description: 'The fine for this return.' })
  fine(@Ctx() ctx: RequestContext, @Parent() { fine }: CheckedIn): Promise<Money> {
    return this.ledger.money(ctx, fine);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<LoanPayload> {
    return toPayload(
      'loan',
      result.ok ? ok(await this.lookups.byId(ctx, Loan, result.value)) : result,
    );
  }
}
