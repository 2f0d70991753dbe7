import { Ctx, IdArg, Payload, RequestContext, toEmptyPayload, toPayload } from '@carrel/core';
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
import { MakesCards } from '../cards-api';
import { CardExport, CardExportState, CardProblem } from './card-export.entity';
import { CardExports } from './card-exports';
import { CardExportInput } from './print-input';

@ObjectType({ description: 'The answer of a mutation on a card export.' })
class CardExportPayload extends Payload {
  @Field(() => CardExport, { nullable: true, description: 'Null if refused.' })
  cardExport!: CardExport | null;
}

@Resolver(() => CardExport)
export class CardExportsResolver {
  constructor(private readonly exports: CardExports) {}

  @Query(() => CardExport, { nullable: true, description: "One of the caller's PDFs of cards." })
  @MakesCards()
  cardExport(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CardExport | null> {
    return this.exports.find(ctx, id);
  }

  @Mutation(() => CardExportPayload, {
    description:
      'Starts a job that makes a PDF of at most 50,000 cards. Follow it with `cardExport`.',
  })
  @MakesCards()
  async cardExportStart(
    @Ctx() ctx: RequestContext,
    @Args('input', { description: 'Which cards, and how.' }) input: CardExportInput,
  ): Promise<CardExportPayload> {
    return toPayload('cardExport', await this.exports.start(ctx, input));
  }

  @Mutation(() => Payload, {
    description: 'Deletes a PDF of cards, or stops one that is being made.',
  })
  @MakesCards()
  async cardExportDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.exports.delete(ctx, id));
  }

  @ResolveField(() => String, {
    nullable: true,
    description: 'The path of the PDF. Null until it is done, and if no card could be printed.',
  })
  url(@Parent() { id, state, printed }: CardExport): string | null {
    return state === CardExportState.DONE && printed > 0 ? `/cards/exports/${id}/cards.pdf` : null;
  }

  @ResolveField(() => [CardProblem], { description: 'The first 100 cards that are left out.' })
  problems(@Ctx() ctx: RequestContext, @Parent() { id }: CardExport): Promise<CardProblem[]> {
    return this.exports.problemsOf(ctx, id, 100);
  }

  @ResolveField(() => String, {
    description: 'The path of a CSV file of every card that is left out.',
  })
  problemsUrl(@Parent() { id }: CardExport): string {
    return `/cards/exports/${id}/problems.csv`;
  }
}
