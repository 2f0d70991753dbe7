import { HoldPlaceInput, wishOf } from '@carrel/circulation';
import {
  BatchPayload,
  Ctx,
  demandAccess,
  IdArg,
  InputArg,
  RequestContext,
  Requires,
  toPayload,
} from '@carrel/core';
import { Field, InputType, Mutation, PickType, Resolver } from '@nestjs/graphql';
import { ClubHolds } from './club-holds';

@InputType({ description: 'The hold that each member is to have.' })
class ClubHoldInput extends PickType(HoldPlaceInput, ['recordId', 'itemId', 'expiresOn', 'note']) {
  @Field(() => String, {
    nullable: true,
    description: "Where all pick it up. Each member's home library, unless given.",
  })
  pickupLibraryCode?: string | null;
}

@Resolver()
export class ClubHoldsResolver {
  constructor(private readonly holds: ClubHolds) {}

  @Mutation(() => BatchPayload, {
    description:
      "Starts the preview of a batch that places a hold for each of a club's members, in random order. It also needs reserveforothers.place_holds.",
  })
  @Requires('clubs.edit_clubs')
  async clubHoldsPreview(
    @Ctx() ctx: RequestContext,
    @IdArg('clubId') clubId: number,
    @InputArg() input: ClubHoldInput,
  ): Promise<BatchPayload> {
    demandAccess(ctx, 'reserveforothers.place_holds');
    const settings = {
      clubId,
      wish: wishOf(input),
      pickupLibraryCode: input.pickupLibraryCode ?? null,
    };
    return toPayload('batch', await this.holds.start(ctx, settings));
  }
}
