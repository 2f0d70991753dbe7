import {
  Ctx,
  IdArg,
  IdsArg,
  InputArg,
  type ListArgs,
  type Page,
  Payload,
  Public,
  RequestContext,
  Requires,
  Staff,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { Quote, QuoteDraft, QuoteInput } from './quote.entity';
import { QUOTE_LIST, Quotes } from './quotes';

const EDIT = 'tools.edit_quotes';

@ObjectType({ description: 'The answer of a mutation on a quote.' })
class QuotePayload extends Payload {
  @Field(() => Quote, { nullable: true, description: 'Null if refused.' })
  quote!: Quote | null;
}

@ObjectType({ description: 'The answer of reading a file of quotes.' })
class QuoteFilePayload extends Payload {
  @Field(() => [QuoteDraft], { nullable: true, description: 'Null if refused.' })
  rows!: QuoteDraft[] | null;
}

@ObjectType({ description: 'The answer of adding many quotes.' })
class QuotesPayload extends Payload {
  @Field(() => [Quote], { nullable: true, description: 'Those that were new. Null if refused.' })
  quotes!: Quote[] | null;
}

@Resolver()
export class QuotesResolver {
  constructor(private readonly service: Quotes) {}

  @Query(() => QUOTE_LIST.pageType, { description: 'The quotes.' })
  @Requires(EDIT)
  quotes(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => QUOTE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Quote>> {
    return this.service.page(ctx, args);
  }

  @Query(() => Quote, {
    nullable: true,
    description: "Today's quote, if QuoteOfTheDay names the public catalogue.",
  })
  @Public()
  opacQuote(@Ctx() ctx: RequestContext): Promise<Quote | null> {
    return this.service.ofTheDay(ctx, 'opac');
  }

  @Query(() => Quote, {
    nullable: true,
    description: "Today's quote, if QuoteOfTheDay names the console.",
  })
  @Staff()
  staffQuote(@Ctx() ctx: RequestContext): Promise<Quote | null> {
    return this.service.ofTheDay(ctx, 'intranet');
  }

  @Mutation(() => QuotePayload, { description: 'Adds a quote.' })
  @Requires(EDIT)
  async quoteCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: QuoteInput,
  ): Promise<QuotePayload> {
    return toPayload('quote', await this.service.create(ctx, input));
  }

  @Mutation(() => QuotePayload, { description: 'Changes a quote.' })
  @Requires(EDIT)
  async quoteUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: QuoteInput,
  ): Promise<QuotePayload> {
    return toPayload('quote', await this.service.update(ctx, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes quotes.' })
  @Requires(EDIT)
  async quotesDelete(@Ctx() ctx: RequestContext, @IdsArg() ids: number[]): Promise<Payload> {
    return toEmptyPayload(await this.service.delete(ctx, ids));
  }

  @Mutation(() => QuoteFilePayload, {
    description:
      'Reads a file of at most 10,000 sources and texts, and discards the upload. It saves no quote.',
  })
  @Requires(EDIT)
  async quoteFileRead(
    @Ctx() ctx: RequestContext,
    @IdArg('uploadId', 'From POST /uploads.') uploadId: number,
  ): Promise<QuoteFilePayload> {
    return toPayload('rows', await this.service.read(ctx, uploadId));
  }

  @Mutation(() => QuotesPayload, {
    description: 'Adds quotes, all or none, and skips those that are saved already.',
  })
  @Requires(EDIT)
  async quotesAdd(
    @Ctx() ctx: RequestContext,
    @Args('quotes', { type: () => [QuoteInput], description: 'What to add.' }) quotes: QuoteInput[],
  ): Promise<QuotesPayload> {
    return toPayload('quotes', await this.service.addAll(ctx, quotes));
  }
}
