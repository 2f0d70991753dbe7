import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RequestContext,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { MakesCards } from '../cards-api';
import { CardLayout, CardLayoutInput } from './card-layout.entity';
import { CardLayouts, LAYOUT_LIST } from './card-layouts';

@ObjectType({ description: 'The answer of a mutation on a card layout.' })
class CardLayoutPayload extends Payload {
  @Field(() => CardLayout, { nullable: true, description: 'Null if refused.' })
  layout!: CardLayout | null;
}

@Resolver()
export class CardLayoutsResolver {
  constructor(
    private readonly lists: Lists,
    private readonly layouts: CardLayouts,
  ) {}

  @Query(() => LAYOUT_LIST.pageType, { description: 'The layouts of patron cards.' })
  @MakesCards()
  cardLayouts(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => LAYOUT_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CardLayout>> {
    return this.lists.page(ctx, LAYOUT_LIST, args);
  }

  @Query(() => CardLayout, { nullable: true, description: 'One card layout.' })
  @MakesCards()
  cardLayout(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<CardLayout | null> {
    return this.layouts.find(ctx, { id });
  }

  @Mutation(() => CardLayoutPayload, { description: 'Adds a card layout.' })
  @MakesCards()
  async cardLayoutCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CardLayoutInput,
  ): Promise<CardLayoutPayload> {
    return toPayload('layout', await this.layouts.create(ctx, input));
  }

  @Mutation(() => CardLayoutPayload, {
    description: 'Changes a card layout. A new unit converts none of its lengths.',
  })
  @MakesCards()
  async cardLayoutUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: CardLayoutInput,
  ): Promise<CardLayoutPayload> {
    return toPayload('layout', await this.layouts.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a card layout.' })
  @MakesCards()
  async cardLayoutDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.layouts.delete(ctx, id));
  }
}
