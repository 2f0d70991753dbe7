import { Libraries, PublicLibrary } from '@carrel/admin';
import { Items, Title, Titles } from '@carrel/catalog';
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
  Mutation,
  ObjectType,
  Parent,
  PickType,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { Loan } from '../loans/loan.entity';
import { OwnRecalls, RecallOffer, ViewerRecallInput } from './own-recalls';
import { Recall } from './recall.entity';

@ObjectType({ description: "One of the caller's own recalls." })
class ViewerRecall extends PickType(Recall, ['id', 'state', 'placedAt', 'expiresOn', 'pickupBy']) {}

const ViewerRecallPage = pageOf('ViewerRecallPage', ViewerRecall);

@ObjectType({ description: "The answer of a mutation on the caller's recall." })
class ViewerRecallPayload extends Payload {
  @Field(() => ViewerRecall, { nullable: true, description: 'Null if refused.' })
  recall!: ViewerRecall | null;
}

@Resolver(() => ViewerRecall)
export class ViewerRecallsResolver {
  constructor(
    private readonly recalls: OwnRecalls,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly titles: Titles,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => ViewerRecallPage, { description: "The caller's recalls that have not ended." })
  @SignedIn()
  viewerRecalls(@Ctx() ctx: RequestContext, @Args() args: PagingArgs): Promise<Page<ViewerRecall>> {
    return this.recalls.open(ctx, args);
  }

  @Query(() => RecallOffer, {
    nullable: true,
    description: 'Whether and how the caller could recall. Null if there is no such title.',
  })
  @SignedIn()
  viewerRecallOffer(
    @Ctx() ctx: RequestContext,
    @IdArg('titleId', 'The title.') titleId: number,
  ): Promise<RecallOffer | null> {
    return this.recalls.offer(ctx, titleId);
  }

  @Mutation(() => ViewerRecallPayload, {
    description: 'Recalls for the caller: shortens a loan, and tells its borrower.',
  })
  @SignedIn()
  async viewerRecallPlace(
    @Ctx() ctx: RequestContext,
    @InputArg() input: ViewerRecallInput,
  ): Promise<ViewerRecallPayload> {
    return this.answer(ctx, await this.recalls.place(ctx, input));
  }

  @Mutation(() => ViewerRecallPayload, {
    description: "Cancels the caller's recall, also one that is waiting.",
  })
  @SignedIn()
  async viewerRecallCancel(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
  ): Promise<ViewerRecallPayload> {
    return this.answer(ctx, await this.recalls.cancel(ctx, id));
  }

  @ResolveField(() => Title, {
    nullable: true,
    description: 'Null if it is hidden from the public.',
  })
  title(@Ctx() ctx: RequestContext, @Parent() { recordId }: Recall): Promise<Title | null> {
    return this.titles.byId(ctx, recordId ?? 0);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: "The title's words, also of one that is hidden.",
  })
  async name(@Ctx() ctx: RequestContext, @Parent() { recordId }: Recall): Promise<string | null> {
    return (await this.items.recordById(ctx, recordId ?? 0))?.title ?? null;
  }

  @ResolveField(() => Date, {
    nullable: true,
    description: 'When the recalled copy is due back. Null once its loan has ended.',
  })
  async dueAt(@Ctx() ctx: RequestContext, @Parent() { loanId }: Recall): Promise<Date | null> {
    const loan = await this.lookups.byId(ctx, Loan, loanId);
    return loan && !loan.endedAt ? loan.dueAt : null;
  }

  @ResolveField(() => PublicLibrary, { description: 'Where it is picked up.' })
  pickupLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { pickupLibraryCode }: Recall,
  ): Promise<PublicLibrary | null> {
    return this.libraries.find(ctx, pickupLibraryCode);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<ViewerRecallPayload> {
    return toPayload('recall', result.ok ? ok(await this.recalls.find(ctx, result.value)) : result);
  }
}
