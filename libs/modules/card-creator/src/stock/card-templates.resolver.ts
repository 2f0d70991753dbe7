import { STOCK_PRESETS } from '@carrel/card-geometry';
import {
  Ctx,
  IdArg,
  InputArg,
  type ListArgs,
  Lists,
  type Page,
  Payload,
  RecordEditor,
  RequestContext,
  toEmptyPayload,
  toPayload,
  toRowId,
} from '@carrel/core';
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
import { CardStocks, TEMPLATE_LIST, TEMPLATE_TABLE } from './card-stocks';
import { CardStockPreset, CardTemplate, CardTemplateInput, PrinterProfile } from './stock.entities';

@ObjectType({ description: 'The answer of a mutation on a card template.' })
class CardTemplatePayload extends Payload {
  @Field(() => CardTemplate, { nullable: true, description: 'Null if refused.' })
  template!: CardTemplate | null;
}

function valuesOf({ profileId, ...values }: CardTemplateInput): Partial<CardTemplate> {
  return { ...values, profileId: profileId == null ? profileId : toRowId(profileId) };
}

@Resolver(() => CardTemplate)
export class CardTemplatesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
    private readonly stocks: CardStocks,
  ) {}

  @Query(() => [CardStockPreset], { description: 'The stocks that need no template.' })
  @MakesCards()
  cardStockPresets(): CardStockPreset[] {
    return STOCK_PRESETS;
  }

  @Query(() => TEMPLATE_LIST.pageType, { description: "The library's own card templates." })
  @MakesCards()
  cardTemplates(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TEMPLATE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<CardTemplate>> {
    return this.lists.page(ctx, TEMPLATE_LIST, args);
  }

  @Mutation(() => CardTemplatePayload, { description: 'Adds a template whose grid fits its page.' })
  @MakesCards()
  async cardTemplateCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: CardTemplateInput,
  ): Promise<CardTemplatePayload> {
    return toPayload('template', await this.editor.create(ctx, TEMPLATE_TABLE, valuesOf(input)));
  }

  @Mutation(() => CardTemplatePayload, { description: 'Changes a card template.' })
  @MakesCards()
  async cardTemplateUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: CardTemplateInput,
  ): Promise<CardTemplatePayload> {
    return toPayload(
      'template',
      await this.editor.update(ctx, TEMPLATE_TABLE, id, valuesOf(input)),
    );
  }

  @Mutation(() => Payload, { description: 'Deletes a card template.' })
  @MakesCards()
  async cardTemplateDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.editor.delete(ctx, TEMPLATE_TABLE, id));
  }

  @ResolveField(() => PrinterProfile, {
    nullable: true,
    description: 'Applied when it is printed.',
  })
  async profile(
    @Ctx() ctx: RequestContext,
    @Parent() { profileId }: CardTemplate,
  ): Promise<PrinterProfile | null> {
    return profileId === null ? null : this.stocks.profile(ctx, profileId);
  }
}
