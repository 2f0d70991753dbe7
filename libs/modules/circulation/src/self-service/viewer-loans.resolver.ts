import { Libraries, PublicLibrary } from '@carrel/admin';
import { Items, Title, Titles } from '@carrel/catalog';
import {
  Clock,
  Ctx,
  IdArg,
  IdempotencyKeyArg,
  ok,
  type Page,
  pageOf,
  PagingArgs,
  Payload,
  RequestContext,
  type Result,
  SignedIn,
  toEmptyPayload,
  toPayload,
  UserError,
} from '@carrel/core';
import {
  Args,
  Field,
  ID,
  Int,
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { Loan } from '../loans/loan.entity';
import { LoanNotes } from '../notes/loan-notes';
import { OwnHistory } from './own-history';
import { OwnLoans, type RenewalOutcome } from './own-loans';

@ObjectType({ description: "One of the caller's own loans, now or in the past." })
class ViewerLoan extends PickType(Loan, [
  'id',
  'checkedOutAt',
  'dueAt',
  'isHourly',
  'renewals',
  'endedAt',
  'wasLost',
]) {
  @Field(() => String, { nullable: true, description: 'What the caller noted about it.' })
  note!: string | null;
}

const ViewerLoanPage = pageOf('ViewerLoanPage', ViewerLoan);

@ObjectType({ description: "The answer of a mutation on the caller's loan." })
class ViewerLoanPayload extends Payload {
  @Field(() => ViewerLoan, { nullable: true, description: 'Null if refused.' })
  loan!: ViewerLoan | null;
}

@ObjectType('RenewalOutcome', { description: 'How the renewal of one loan went.' })
class RenewalOutcomeType extends Payload {
  @Field(() => ID, { description: 'The loan.' })
  loanId!: number;
}

@ObjectType({ description: "The answer of renewing all of the caller's loans." })
class ViewerRenewalsPayload extends Payload {
  @Field(() => [RenewalOutcomeType], {
    nullable: true,
    description: 'One for each loan. Null if refused.',
  })
  outcomes!: RenewalOutcome[] | null;
}

@Resolver(() => ViewerLoan)
export class ViewerLoansResolver {
  constructor(
    private readonly loans: OwnLoans,
    private readonly notes: LoanNotes,
    private readonly history: OwnHistory,
    private readonly items: Items,
    private readonly titles: Titles,
    private readonly libraries: Libraries,
    private readonly clock: Clock,
  ) {}

  @Query(() => ViewerLoanPage, { description: 'What the caller has out, by due date.' })
  @SignedIn()
  viewerLoans(@Ctx() ctx: RequestContext, @Args() args: PagingArgs): Promise<Page<ViewerLoan>> {
    return this.loans.open(ctx, args);
  }

  @Query(() => ViewerLoanPage, {
    description: "The caller's ended loans, latest first. Empty while `opacreadinghistory` is off.",
  })
  @SignedIn()
  viewerPastLoans(@Ctx() ctx: RequestContext, @Args() args: PagingArgs): Promise<Page<ViewerLoan>> {
    return this.loans.past(ctx, args);
  }

  @Mutation(() => ViewerLoanPayload, {
    description: "Renews the caller's loan under the desk's rules. Nothing can be overridden.",
  })
  @SignedIn()
  async viewerLoanRenew(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdempotencyKeyArg() key?: string,
  ): Promise<ViewerLoanPayload> {
    return this.answer(ctx, await this.loans.renew(ctx, id, key));
  }

  @Mutation(() => ViewerRenewalsPayload, {
    description: "Renews each of the caller's loans that can be renewed.",
  })
  @SignedIn()
  async viewerLoansRenew(
    @Ctx() ctx: RequestContext,
    @IdempotencyKeyArg() key?: string,
  ): Promise<ViewerRenewalsPayload> {
    return toPayload('outcomes', await this.loans.renewAll(ctx, key));
  }

  @Mutation(() => ViewerLoanPayload, {
    description: "Leaves a note for the library on the caller's loan.",
  })
  @SignedIn()
  async viewerLoanSetNote(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('note', { description: 'At most 1,000 characters. An empty one takes the note back.' })
    note: string,
  ): Promise<ViewerLoanPayload> {
    return this.answer(ctx, await this.notes.write(ctx, id, note));
  }

  @Mutation(() => Payload, {
    description: "Anonymises all of the caller's ended loans and holds. It can't be undone.",
  })
  @SignedIn()
  async viewerForgetHistory(@Ctx() ctx: RequestContext): Promise<Payload> {
    return toEmptyPayload(await this.history.forget(ctx));
  }

  @ResolveField(() => Title, {
    nullable: true,
    description: 'Null if it is hidden from the public, or deleted.',
  })
  async title(@Ctx() ctx: RequestContext, @Parent() { itemId }: Loan): Promise<Title | null> {
    return this.titles.byId(ctx, (await this.items.byId(ctx, itemId ?? 0))?.recordId ?? 0);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: "The title's words, also of one that is hidden. Null if it has been deleted.",
  })
  async name(@Ctx() ctx: RequestContext, @Parent() { itemId }: Loan): Promise<string | null> {
    const item = await this.items.byId(ctx, itemId ?? 0);
    return (await this.items.recordById(ctx, item?.recordId ?? 0))?.title ?? null;
  }

  @ResolveField(() => String, { nullable: true, description: "The item's barcode." })
  async barcode(@Ctx() ctx: RequestContext, @Parent() { itemId }: Loan): Promise<string | null> {
    return (await this.items.byId(ctx, itemId ?? 0))?.barcode ?? null;
  }

  @ResolveField(() => PublicLibrary, { description: 'The library that lent.' })
  library(
    @Ctx() ctx: RequestContext,
    @Parent() { libraryCode }: Loan,
  ): Promise<PublicLibrary | null> {
    return this.libraries.find(ctx, libraryCode);
  }

  @ResolveField(() => Boolean, { description: 'Whether it is still out and past its due time.' })
  isOverdue(@Parent() { endedAt, dueAt }: Loan): boolean {
    return endedAt === null && dueAt < this.clock.now();
  }

  @ResolveField(() => Int, { description: 'How many more renewals its rule allows.' })
  renewalsLeft(@Ctx() ctx: RequestContext, @Parent() loan: Loan): Promise<number> {
    return this.loans.renewalsLeft(ctx, loan);
  }

  @ResolveField(() => [UserError], {
    description: "Why the caller can't renew it now. Empty if they can.",
  })
  renewalBlocks(@Ctx() ctx: RequestContext, @Parent() loan: Loan): Promise<UserError[]> {
    return this.loans.renewalBlocks(ctx, loan);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<ViewerLoanPayload> {
    return toPayload('loan', result.ok ? ok(await this.loans.find(ctx, result.value)) : result);
  }
}
