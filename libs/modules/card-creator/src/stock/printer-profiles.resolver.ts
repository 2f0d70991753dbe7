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
} from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { MakesCards } from '../cards-api';
import { PROFILE_LIST, PROFILE_TABLE } from './card-stocks';
import { PrinterProfile, PrinterProfileInput } from './stock.entities';

@ObjectType({ description: 'The answer of a mutation on a printer profile.' })
class PrinterProfilePayload extends Payload {
  @Field(() => PrinterProfile, { nullable: true, description: 'Null if refused.' })
  profile!: PrinterProfile | null;
}

@Resolver()
export class PrinterProfilesResolver {
  constructor(
    private readonly lists: Lists,
    private readonly editor: RecordEditor,
  ) {}

  @Query(() => PROFILE_LIST.pageType, { description: 'The printer profiles.' })
  @MakesCards()
  printerProfiles(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => PROFILE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<PrinterProfile>> {
    return this.lists.page(ctx, PROFILE_LIST, args);
  }

  @Mutation(() => PrinterProfilePayload, { description: 'Adds a printer profile.' })
  @MakesCards()
  async printerProfileCreate(
    @Ctx() ctx: RequestContext,
    @InputArg() input: PrinterProfileInput,
  ): Promise<PrinterProfilePayload> {
    return toPayload('profile', await this.editor.create(ctx, PROFILE_TABLE, input));
  }

  @Mutation(() => PrinterProfilePayload, { description: 'Changes a printer profile.' })
  @MakesCards()
  async printerProfileUpdate(
    @Ctx() ctx: RequestContext,
    @IdArg() id: number,
    @InputArg() input: PrinterProfileInput,
  ): Promise<PrinterProfilePayload> {
    return toPayload('profile', await this.editor.update(ctx, PROFILE_TABLE, id, input));
  }

  @Mutation(() => Payload, { description: 'Deletes a printer profile that no template has.' })
  @MakesCards()
  async printerProfileDelete(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.editor.delete(ctx, PROFILE_TABLE, id));
  }
}
