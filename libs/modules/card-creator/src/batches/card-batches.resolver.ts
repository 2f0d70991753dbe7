import {
  Ctx,
  IdArg,
  IdsArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  type Result,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { type Patron, PatronSelection } from '@carrel/patrons';
import {
  Args,
  Field,
  Int,
  Mutation,
  ObjectType,
  Parent,
  Query,
  ResolveField,
  Resolver,
} from '@nestjs/graphql';
import { MakesCards } from '../cards-api';
import { CardProblem } from '../printing/card-export.entity';
import { CardBatch } from './card-batch.entity';
import { BATCH_LIST, type BatchAddition, CardBatches, MEMBER_LIST } from './card-batches';

@ObjectType({ description: 'The answer of a mutation on a card batch.' })
class CardBatchPayload extends Payload {
  @Field(() => CardBatch, { nullable: true, description: 'Null if refused.' })
  cardBatch!: CardBatch | null;
}

@ObjectType({ description: 'What became of the patrons who were given to a card batch.' })
class CardBatchAdditionPayload extends CardBatchPayload {
  @Field(() => Int, { description: 'How many were added.' })
  added!: number;

  @Field(() => Int, { description: 'How many were in it already.' })
  alreadyThere!: number;

  @Field(() => [CardProblem], { description: 'The codes that name nobody.' })
  notFound!: CardProblem[];
}

function additionOf(result: Result<BatchAddition>): CardBatchAdditionPayload {
  if (!result.ok)
    return { cardBatch: null, added: 0, alreadyThere: 0, notFound: [], userErrors: result.errors };
  const notFound = result.value.notFound.map(({ line, code, problem = '' }) => ({
    line,
    cardNumber: code,
    message: problem,
  }));
  return { ...result.value, notFound, userErrors: [] };
}

@Resolver(() => CardBatch)
export class CardBatchesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly batches: CardBatches,
  ) {}

  @Query(() => BATCH_LIST.pageType, { description: 'The card batches, newest first.' })
  @MakesCards()
  cardBatches(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => BATCH_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CardBatch>> {
    return this.lists.page(ctx, BATCH_LIST, args);
  }

  @Query(() => CardBatch, { nullable: true, description: 'One card batch.' })
  @MakesCards()
  cardBatch(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CardBatch | null> {
    return this.batches.find(ctx, id);
  }

  @Query(() => MEMBER_LIST.pageType, { description: 'The patrons in a card batch.' })
  @MakesCards()
  cardBatchPatrons(
    @Ctx() ctx: RequestContext,
    @IdArg('id', 'Which card batch.') id: number,
    @Args({ type: () => MEMBER_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Patron>> {
    return this.batches.members(ctx, id, args);
  }

  @Mutation(() => CardBatchAdditionPayload, { description: 'Adds a card batch.' })
  @MakesCards()
  async cardBatchCreate(
    @Ctx() ctx: RequestContext,
    @Args('name', { description: 'What to call it.' }) name: string,
    @Args('selection', {
      type: () => PatronSelection,
      nullable: true,
      description: 'Its first patrons.',
    })
    selection?: PatronSelection | null,
  ): Promise<CardBatchAdditionPayload> {
    return additionOf(await this.batches.create(ctx, name, selection));
  }

  @Mutation(() => CardBatchPayload, { description: 'Renames a card batch.' })
  @MakesCards()
  async cardBatchRename(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('name', { description: 'Its new name.' }) name: string,
  ): Promise<CardBatchPayload> {
    return toPayload('cardBatch', await this.batches.rename(ctx, id, name));
  }

  @Mutation(() => Payload, { description: 'Deletes a card batch. Its patrons stay.' })
  @MakesCards()
  async cardBatchDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.batches.delete(ctx, id));
  }

  @Mutation(() => CardBatchAdditionPayload, {
    description: 'Adds patrons to a card batch, each once.',
  })
  @MakesCards()
  async cardBatchAddPatrons(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @Args('selection', { description: 'Whom to add.' }) selection: PatronSelection,
  ): Promise<CardBatchAdditionPayload> {
    return additionOf(await this.batches.addPatrons(ctx, id, selection));
  }

  @Mutation(() => CardBatchPayload, { description: 'Takes patrons out of a card batch.' })
  @MakesCards()
  async cardBatchRemovePatrons(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @IdsArg('patronIds', 'Whom to take out.') patronIds: number[],
  ): Promise<CardBatchPayload> {
    return toPayload('cardBatch', await this.batches.removePatrons(ctx, id, patronIds));
  }

  @ResolveField(() => Int, { description: 'How many patrons are in it.' })
  patronCount(@Ctx() ctx: RequestContext, @Parent() { id }: CardBatch): Promise<number> {
    return this.batches.sizeOf(ctx, id);
  }
}
