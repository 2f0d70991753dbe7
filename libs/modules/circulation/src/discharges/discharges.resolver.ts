import {
  Ctx,
  IdArg,
  type ListArgs,
  type Page,
  Payload,
  RequestContext,
  Requires,
  SignedIn,
  Staff,
  toEmptyPayload,
} from '@carrel/core';
import { Patron, PatronSearch } from '@carrel/patrons';
import { Args, Int, Mutation, Parent, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { DischargeStanding } from './discharge-standing';
import { Discharge } from './discharge.entity';
import { DISCHARGE_LIST, Discharges } from './discharges';

export const DISCHARGING = 'borrowers.edit_borrowers';

const PatronArg = (): ParameterDecorator => IdArg('patronId', 'Whose.');

@Resolver(() => Discharge)
export class DischargesResolver {
  constructor(
    private readonly service: Discharges,
    private readonly patrons: PatronSearch,
  ) {}

  @Query(() => DischargeStanding, {
    nullable: true,
    description: "The caller's discharge. Null while useDischarge is off.",
  })
  @SignedIn()
  viewerDischarge(@Ctx() ctx: RequestContext): Promise<DischargeStanding | null> {
    return this.service.standingIfUsed(ctx, ctx.actor?.id ?? 0);
  }

  @Mutation(() => Payload, { description: 'Asks the library for a discharge.' })
  @SignedIn()
  async viewerDischargeRequest(@Ctx() ctx: RequestContext): Promise<Payload> {
    return toEmptyPayload(await this.service.request(ctx, ctx.actor?.id ?? 0));
  }

  @Mutation(() => Payload, { description: "Takes back the caller's request for a discharge." })
  @SignedIn()
  async viewerDischargeWithdraw(@Ctx() ctx: RequestContext): Promise<Payload> {
    return toEmptyPayload(await this.service.dropRequest(ctx, ctx.actor?.id ?? 0));
  }

  @Query(() => DISCHARGE_LIST.pageType, {
    description:
      "Discharges and the requests for them. `search` looks at the patron's name and card.",
  })
  @Requires(DISCHARGING)
  discharges(
    @Ctx() ctx: RequestContext,
    @Args({ type: () => DISCHARGE_LIST.argsType }) args: ListArgs,
  ): Promise<Page<Discharge>> {
    return this.service.page(ctx, args);
  }

  @Query(() => Int, {
    nullable: true,
    description: `How many requests wait. Null while useDischarge is off, or without ${DISCHARGING}.`,
  })
  @Staff()
  async dischargeRequestCount(@Ctx() ctx: RequestContext): Promise<number | null> {
    return ctx.may(DISCHARGING) ? this.service.countWaiting(ctx) : null;
  }

  @Query(() => DischargeStanding, {
    nullable: true,
    description: "A patron's discharge. Null while useDischarge is off.",
  })
  @Requires(DISCHARGING)
  patronDischarge(
    @Ctx() ctx: RequestContext,
    @PatronArg() id: number,
  ): Promise<DischargeStanding | null> {
    return this.service.standingIfUsed(ctx, id);
  }

  @Mutation(() => Payload, {
    description:
      'Discharges a patron, whether or not they asked: restricts their account and cancels their holds and recalls.',
  })
  @Requires(DISCHARGING)
  async dischargeGrant(@Ctx() ctx: RequestContext, @PatronArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.grant(ctx, id));
  }

  @Mutation(() => Payload, { description: "Removes a patron's request. They can ask again." })
  @Requires(DISCHARGING)
  async dischargeDecline(@Ctx() ctx: RequestContext, @PatronArg() id: number): Promise<Payload> {
    return toEmptyPayload(await this.service.dropRequest(ctx, id));
  }

  @ResolveField(() => Patron, { description: 'Whose it is.' })
  patron(@Ctx() ctx: RequestContext, @Parent() { patronId }: Discharge): Promise<Patron | null> {
    return this.patrons.byId(ctx, patronId);
  }
}
