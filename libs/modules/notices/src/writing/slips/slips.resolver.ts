import { Ctx, IdArg, Payload, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Field, ObjectType, Query, registerEnumType, Resolver } from '@nestjs/graphql';
import { PatronSlipKind, type Slip, Slips } from './slips';

const CIRCULATE = 'circulate.circulate_remaining_permissions';

registerEnumType(PatronSlipKind, {
  name: 'PatronSlipKind',
  description: "The slips about a patron's loans, by their codes.",
  valuesMap: {
    ISSUESLIP: { description: 'All their loans.' },
    ISSUEQSLIP: { description: 'What they borrowed or renewed today.' },
    CHECKINSLIP: { description: 'What they returned today.' },
    OVERDUE_SLIP: { description: 'Their overdue loans.' },
  },
});

@ObjectType('Slip', { description: 'A slip, ready to print.' })
class SlipType implements Slip {
  @Field({ description: "Its template's subject." })
  title!: string;

  @Field({ description: 'A whole HTML page, sanitised and under SlipCSS.' })
  document!: string;
}

@ObjectType({ description: 'The answer to a request for a slip.' })
export class SlipPayload extends Payload {
  @Field(() => SlipType, { nullable: true, description: 'Null if refused.' })
  slip!: Slip | null;
}

@Resolver()
export class SlipsResolver {
  constructor(private readonly slips: Slips) {}

  @Query(() => SlipPayload, { description: "A slip of a patron's loans or returns." })
  @Requires(CIRCULATE)
  async patronSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose.') patronId: number,
    @Args('kind', { type: () => PatronSlipKind, description: 'Which slip.' }) kind: PatronSlipKind,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofPatron(ctx, kind, patronId));
  }

  @Query(() => SlipPayload, {
    description: 'The slip that goes into an item set aside for a hold.',
  })
  @Requires(CIRCULATE)
  async holdSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('holdId', 'Which hold.') holdId: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofHold(ctx, holdId));
  }

  @Query(() => SlipPayload, {
    description: 'The slip that travels with an item to another library.',
  })
  @Requires(CIRCULATE)
  async transferSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('transferId', 'Which transfer.') transferId: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofTransfer(ctx, transferId));
  }

  @Query(() => SlipPayload, {
    description: "A slip of a patron's unpaid charges and unused credit.",
  })
  @Requires('updatecharges.remaining_permissions')
  async accountSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('patronId', 'Whose.') patronId: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofAccount(ctx, patronId));
  }

  @Query(() => SlipPayload, { description: "The receipt for a line of a patron's account." })
  @Requires('updatecharges.remaining_permissions')
  async accountLineSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('lineId', 'Which line.') lineId: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofLine(ctx, lineId, 'account'));
  }

  @Query(() => SlipPayload, { description: 'The receipt for a sale, or for its refund.' })
  @Requires('cash_management.takepayment')
  async saleSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('lineId', 'Which line.') lineId: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofLine(ctx, lineId, 'sale'));
  }
}
