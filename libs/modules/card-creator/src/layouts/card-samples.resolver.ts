import { Ctx, RequestContext, toRowId } from '@carrel/core';
import { Args, ID, Query, Resolver } from '@nestjs/graphql';
import { MakesCards } from '../cards-api';
import { CardFonts } from '../pdf/card-fonts';
import { CardSample, CardSamples } from './card-samples';

@Resolver()
export class CardSamplesResolver {
  constructor(
    private readonly samples: CardSamples,
    private readonly fonts: CardFonts,
  ) {}

  @Query(() => CardSample, { nullable: true, description: "What one patron's card would hold." })
  @MakesCards()
  cardSample(
    @Ctx() ctx: RequestContext,
    @Args('patronId', { type: () => ID, nullable: true, description: 'Without it, one is chosen.' })
    patronId?: string | null,
  ): Promise<CardSample | null> {
    return this.samples.of(ctx, patronId == null ? null : toRowId(patronId));
  }

  @Query(() => [String], { description: 'The letters of a text that no font for cards has.' })
  @MakesCards()
  async cardLettersMissing(
    @Args('text', { description: 'Any text.' }) text: string,
  ): Promise<string[]> {
    return (await this.fonts.load()).missingFrom(text);
  }
}
