import { Libraries, Library } from '@carrel/admin';
import { Item, Items } from '@carrel/catalog';
import {
  Ctx,
  IdArg,
  type ListArgs,
  ok,
  type Page,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toPayload,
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
import { CirculationLookups } from '../items/circulation-lookups';
import { Transfer } from './transfer.entity';
import { TRANSFER_LIST, Transfers } from './transfers';

@ObjectType({ description: 'The answer of a mutation on a transfer.' })
class TransferPayload extends Payload {
  @Field(() => Transfer, { nullable: true, description: 'Null if refused.' })
  transfer!: Transfer | null;
}

@Resolver(() => Transfer)
export class TransfersResolver {
  constructor(
    private readonly service: Transfers,
    private readonly lookups: CirculationLookups,
    private readonly items: Items,
    private readonly libraries: Libraries,
  ) {}

  @Query(() => TRANSFER_LIST.pageType, { description: 'Transfers. `search` is a barcode.' })
  @Requires('circulate.circulate_remaining_permissions')
  transfers(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => TRANSFER_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Transfer>> {
    return this.service.page(ctx, args);
  }

  @Mutation(() => TransferPayload, {
    description: "Sends an item from the caller's library to another.",
  })
  @Requires('circulate.circulate_remaining_permissions')
  async transferSend(
    @Ctx() ctx: RequestContext,
    @Args('barcode', { description: 'As typed or scanned.' }) barcode: string,
    @Args('toLibraryCode', { description: 'Where to.' }) toLibraryCode: string,
  ): Promise<TransferPayload> {
    return this.answer(ctx, await this.service.send(ctx, barcode, toLibraryCode));
  }

  @Mutation(() => TransferPayload, {
    description: 'Cancels a transfer. A hold that it was for goes back to the head of its queue.',
  })
  @Requires('circulate.circulate_remaining_permissions')
  async transferCancel(@Ctx() ctx: RequestContext, @IdArg() id: number): Promise<TransferPayload> {
    return this.answer(ctx, await this.service.cancel(ctx, id));
  }

  @ResolveField(() => Item, { description: 'What travels.' })
  item(@Ctx() ctx: RequestContext, @Parent() { itemId }: Transfer): Promise<Item | null> {
    return this.items.byId(ctx, itemId);
  }

  @ResolveField(() => Library, { description: 'The library that sent it.' })
  fromLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { fromLibraryCode }: Transfer,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, fromLibraryCode);
  }

  @ResolveField(() => Library, { description: 'The library that receives it.' })
  toLibrary(
    @Ctx() ctx: RequestContext,
    @Parent() { toLibraryCode }: Transfer,
  ): Promise<Library | null> {
    return this.libraries.find(ctx, toLibraryCode);
  }

  private async answer(ctx: RequestContext, result: Result<number>): Promise<TransferPayload> {
    return toPayload(
      'transfer',
      result.ok ? ok(await this.lookups.byId(ctx, Transfer, result.value)) : result,
    );
  }
}
