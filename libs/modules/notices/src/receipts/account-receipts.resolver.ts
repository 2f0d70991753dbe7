import { Ctx, IdArg, Payload, RequestContext, Requires, toEmptyPayload } from '@carrel/core';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { AccountReceipts } from './account-receipts';

@Resolver()
export class AccountReceiptsResolver {
  constructor(private readonly receipts: AccountReceipts) {}

  @Mutation(() => Payload, { description: 'E-mails the receipt for a sale.' })
  @Requires('cash_management.takepayment')
  async saleSendReceipt(
    @Ctx() ctx: RequestContext,
    @IdArg('lineId', "The sale's line.") lineId: number,
    @Args('address', { type: () => String, description: "The buyer's." }) address: string,
  ): Promise<Payload> {
    return toEmptyPayload(await this.receipts.ofSale(ctx, lineId, address));
  }
}
