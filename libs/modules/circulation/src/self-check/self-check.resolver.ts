import {
  Ctx,
  IdArg,
  IdempotencyKeyArg,
  ok,
  Payload,
  RequestContext,
  Requires,
  type Result,
  toEmptyPayload,
  toPayload,
} from '@carrel/core';
import { Args, Field, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { SelfCheck } from './self-check';
import { SelfCheckReturn, SelfCheckSettings, SelfCheckVisit } from './self-check-types';
import { SelfCheckVisits, type Visit } from './self-check-visits';

const LENDS = 'self_check.self_checkout_module';
const TAKES_BACK = 'self_check.self_checkin_module';

const TokenArg = (): ParameterDecorator => Args('token', { description: "The visit's token." });
const BarcodeArg = (): ParameterDecorator => Args('barcode', { description: 'As scanned.' });

@ObjectType({ description: 'The answer of a step at a self check-out kiosk.' })
class SelfCheckVisitPayload extends Payload {
  @Field(() => SelfCheckVisit, { nullable: true, description: 'As it now is. Null if refused.' })
  visit!: SelfCheckVisit | null;
}

@ObjectType({ description: 'The answer of a scan at a self check-in kiosk.' })
class SelfCheckReturnPayload extends Payload {
  @Field(() => SelfCheckReturn, { nullable: true, description: 'Null if refused.' })
  returned!: SelfCheckReturn | null;
}

@Resolver()
export class SelfCheckResolver {
  constructor(
    private readonly kiosk: SelfCheck,
    private readonly visits: SelfCheckVisits,
  ) {}

  @Query(() => SelfCheckSettings, { description: 'How a self check-out kiosk behaves.' })
  @Requires(LENDS)
  selfCheckOutSettings(@Ctx() ctx: RequestContext): Promise<SelfCheckSettings> {
    return this.kiosk.settings(ctx, 'out');
  }

  @Query(() => SelfCheckSettings, { description: 'How a self check-in kiosk behaves.' })
  @Requires(TAKES_BACK)
  selfCheckInSettings(@Ctx() ctx: RequestContext): Promise<SelfCheckSettings> {
    return this.kiosk.settings(ctx, 'in');
  }

  @Mutation(() => SelfCheckVisitPayload, {
    description: "Starts a patron's turn. It ends after SelfCheckTimeout seconds without a step.",
  })
  @Requires(LENDS)
  async selfCheckVisitStart(
    @Ctx() ctx: RequestContext,
    @Args('card', { description: 'As scanned. With a password, a username will do too.' })
    card: string,
    @Args('password', { nullable: true, description: 'Needed under SelfCheckoutByLogin.' })
    password?: string,
  ): Promise<SelfCheckVisitPayload> {
    return this.answer(ctx, await this.visits.start(ctx, card, password));
  }

  @Mutation(() => SelfCheckVisitPayload, { description: 'Gives a visit its full time again.' })
  @Requires(LENDS)
  async selfCheckVisitExtend(
    @Ctx() ctx: RequestContext,
    @TokenArg() token: string,
  ): Promise<SelfCheckVisitPayload> {
    return this.answer(ctx, await this.visits.resume(ctx, token));
  }

  @Mutation(() => Payload, { description: 'Ends a visit, if it has not ended.' })
  @Requires(LENDS)
  async selfCheckVisitEnd(@Ctx() ctx: RequestContext, @TokenArg() token: string): Promise<Payload> {
    return toEmptyPayload(await this.visits.end(ctx, token));
  }

  @Mutation(() => SelfCheckVisitPayload, {
    description:
      "Lends an item from the kiosk's library, under the desk's rules. Nothing can be overridden.",
  })
  @Requires(LENDS)
  async selfCheckOut(
    @Ctx() ctx: RequestContext,
    @TokenArg() token: string,
    @BarcodeArg() barcode: string,
  ): Promise<SelfCheckVisitPayload> {
    return this.answer(ctx, await this.kiosk.lend(ctx, token, barcode));
  }

  @Mutation(() => SelfCheckVisitPayload, {
    description: "Renews one of the visitor's loans, under the desk's rules.",
  })
  @Requires(LENDS)
  async selfCheckRenew(
    @Ctx() ctx: RequestContext,
    @TokenArg() token: string,
    @IdArg('loanId', 'Which loan.') loanId: number,
    @IdempotencyKeyArg() key?: string,
  ): Promise<SelfCheckVisitPayload> {
    return this.answer(ctx, await this.kiosk.renew(ctx, token, loanId, key));
  }

  @Mutation(() => SelfCheckReturnPayload, {
    description:
      "Ends an item's loan. Setting it aside or sending it on waits for a scan by staff.",
  })
  @Requires(TAKES_BACK)
  async selfCheckIn(
    @Ctx() ctx: RequestContext,
    @BarcodeArg() barcode: string,
  ): Promise<SelfCheckReturnPayload> {
    return toPayload('returned', await this.kiosk.takeBack(ctx, barcode));
  }

  private async answer(ctx: RequestContext, visit: Result<Visit>): Promise<SelfCheckVisitPayload> {
    return toPayload('visit', visit.ok ? ok(await this.kiosk.describe(ctx, visit.value)) : visit);
  }
}
