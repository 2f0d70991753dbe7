import { Libraries, Library } from '@carrel/admin';
import { CatalogRecord, Item, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  ok,
  type Page,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toPayload,
} from '@carrel/core';
import { Patron } from '@carrel/patrons';
import {
  Args,
  Field,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { Loan } from '../loans/loan.entity';
import { RecallPlaceInput, RecallPlacing } from './recall-placing';
import { Recall } from './recall.entity';
import { RECALL_LIST, Recalls } from './recalls';

const MANAGE = 'recalls.manage_recalls';

@ObjectType({ description: 'The answer of a mutation on a recall.' })
class RecallPayload extends Payload {
  @Field(() => Recall, { nullable: true, description: 'Null if refused.' })
  recall!: Recall | null;
}

@Resolver(() => Recall)
export class RecallsResolver {
  constructor(
    private readonly service: Recalls,
    private readonly placing: RecallPlacing,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => RECALL_LIST.pageType, {
    description: 'Recalls, open and past. `search` is a barcode, a card number or part of a title.',
  })
  @Requires(MANAGE)
  recalls(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => RECALL_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Recall>> {
    return this.service.page(ctx, args);
  }

  @Mutation(() => RecallPayload, {
    description: 'Recalls for a patron: shortens a loan, and tells its borrower.',
  })
  @Requires(MANAGE)
  async recallPlace(
    @Ctx() ctx: RequestContext,
    @InputArg() input: RecallPlaceInput,
  ): Promise<RecallPayload> {
    return this.answer(ctx, await this.placing.place(ctx, input));
  }

  @Mutation(() => RecallPayload, {
    description: 'Cancels a recall. The loan keeps its new due date, and can be renewed again.',
  })
  @Requires(MANAGE)
  async recallCancel(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<RecallPayload> {
    return this.answer(ctx, await this.service.cancel(ctx, id));
  }

  @ResolveField(() => Patron, {
    nullable: true,
    description: 'Who recalled. Null once anonymised, and without borrowers.list_borrowers.',
  })
  patron(@Ctx() ctx: RequestContext, @Parent() { patronId }: Recall): Promise<Patron | null> {
    return this.lookups.patron(ctx, patronId);
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'A note for staff. Null without borrowers.list_borrowers.',
  })
  note(@Ctx() ctx: RequestContext, @Parent() recall: Recall): Promise<string | null> {
    return this.lookups.note(ctx, recall);
  }

  @ResolveField(() => CatalogRecord, {
    nullable: true,
    description: 'Null if the record has been deleted since.',
  })
  record(@Ctx() ctx: RequestContext, @Parent() recall: Recall): Promise<CatalogRecord | null> {
    return this.items.recordById(ctx, recall.recordId ?? 0);
  }

  @ResolveField(() => Item, {
    nullable: true,
    description: 'The one item asked for. Null if any will do.',
  })
  requestedItem(@Ctx() ctx: RequestContext, @Parent() recall: Recall): Promise<Item | null> {
    return this.items.byId(ctx, recall.requestedItemId ?? 0);
  }

  @ResolveField(() => Item, {
    nullable: true,
    description: 'The item that was set aside for it, or that fulfilled it.',
  })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: Recall): Promise<Item | null> {
    return this.items.byId(ctx, itemId ?? 0);
  }

  @ResolveField(() => Loan, { nullable: true, description: 'The loan that it called back.' })
  loan(@Ctx() ctx: RequestContext, @Parent() { loanId }: Recall): Promise<Loan | null> {
    return this.lookups.byId(ctx, Loan, loanId);
  }

  @ResolveField(() => Library, { description: 'Where it is picked up.' })
  pickupLibrary(@Ctx() ctx: RequestContext, @Parent() recall: Recall): Promise<Library | null> {
    return this.libraries.find(ctx, recall.pickupLibraryCode);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<RecallPayload> {
    return toPayload(
      'recall',
      result.ok ? ok(await this.lookups.byId(ctx, Recall, result.value)) : result,
    );
  }
}
