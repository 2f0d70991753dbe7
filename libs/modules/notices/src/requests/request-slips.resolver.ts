import { SelfCheckVisits } from '@carrel/circulation';
import { Ctx, IdArg, RequestContext, Requires, toPayload } from '@carrel/core';
import { Args, Query, Resolver } from '@nestjs/graphql';
import { PatronSlipKind, Slips } from '../writing/slips/slips';
import { SlipPayload } from '../writing/slips/slips.resolver';

const CIRCULATE = 'circulate.circulate_remaining_permissions';

@Resolver()
export class RequestSlipsResolver {
  constructor(
    private readonly slips: Slips,
    private readonly visits: SelfCheckVisits,
  ) {}

  @Query(() => SlipPayload, {
    description: 'RECALL_REQUESTER_DET, the slip that goes into an item set aside for a recall.',
  })
  @Requires(CIRCULATE)
  async recallSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('recallId', 'Which recall.') recallId: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofRecall(ctx, recallId));
  }

  @Query(() => SlipPayload, { description: 'AR_SLIP, which says what to copy and for whom.' })
  @Requires(CIRCULATE)
  async articleRequestSlip(
    @Ctx() ctx: RequestContext,
    @IdArg('articleRequestId', 'Which request.') id: number,
  ): Promise<SlipPayload> {
    return toPayload('slip', await this.slips.ofArticleRequest(ctx, id));
  }

  @Query(() => SlipPayload, {
    description: 'ISSUEQSLIP for the patron at a kiosk: what they borrowed or renewed today.',
  })
  @Requires('self_check.self_checkout_module')
  async selfCheckReceipt(
    @Ctx() ctx: RequestContext,
    @Args('token', { description: "The visit's token." }) token: string,
  ): Promise<SlipPayload> {
    const visit = await this.visits.resume(ctx, token);
    return toPayload(
      'slip',
      visit.ok
        ? await this.slips.ofPatron(ctx, PatronSlipKind.ISSUEQSLIP, visit.value.patronId)
        : visit,
    );
  }
}
