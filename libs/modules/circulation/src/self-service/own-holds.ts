import { Libraries } from '@carrel/admin';
import { Copy, Items, Titles } from '@carrel/catalog';
import {
  type Page,
  type PagingArgs,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  toRowId,
  UserError,
} from '@carrel/core';
import { notOffered, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType, ObjectType, PickType } from '@nestjs/graphql';
import { HoldAdmission } from '../holds/hold-admission';
import { HoldLists } from '../holds/hold-lists';
import { HoldPlaceInput, HoldPlacing, wishOf } from '../holds/hold-placing';
import { HoldQueues } from '../holds/hold-queues';
import { isLendable } from '../holds/hold-rules';
import { ACTIVE_STATES, Hold } from '../holds/hold.entity';
import { CirculationLookups } from '../items/circulation-lookups';
import { ofCaller } from './own-loans';
import { inPatronsWords, toldToPatron } from './patron-words';
import { OPAC_HOLDS } from './preferences';

@InputType({ description: 'A hold on the next copy of a title, or on one copy.' })
export class ViewerHoldInput extends PickType(HoldPlaceInput, ['pickupLibraryCode', 'expiresOn']) {
  @Field(() => ID, { description: 'The title.' })
  titleId!: string;

  @Field(() => ID, { nullable: true, description: 'One of its copies, if no other will do.' })
  copyId?: string | null;
}

@ObjectType({ description: 'How the caller could place a hold on a title.' })
export class HoldOffer {
  @Field(() => [Copy], { description: 'The copies that can be chosen.' })
  copies!: Copy[];

  @Field(() => [UserError], {
    description: 'What stands in the way, wherever it is picked up. Empty if nothing does.',
  })
  blocks!: UserError[];
}

/** The caller's own holds. Another patron's is answered as if it did not exist. */
@Injectable()
export class OwnHolds {
  constructor(
    private readonly lists: HoldLists,
    private readonly lookups: CirculationLookups,
    private readonly placing: HoldPlacing,
    private readonly admission: HoldAdmission,
    private readonly queues: HoldQueues,
    private readonly standings: PatronStandings,
    private readonly libraries: Libraries,
    private readonly titles: Titles,
    private readonly items: Items,
    private readonly preferences: Preferences,
  ) {}

  active(ctx: RequestContext, args: PagingArgs): Promise<Page<Hold>> {
    return this.lists.page(ctx, {
      ...args,
      filter: { ...ofCaller(ctx), state: { in: ACTIVE_STATES } },
    });
  }

  async find(ctx: RequestContext, id: number): Promise<Hold | null> {
    const hold = await this.lookups.byId(ctx, Hold, id);
    return hold?.patronId && hold.patronId === ctx.actor?.id ? hold : null;
  }

  async offer(ctx: RequestContext, titleId: number): Promise<HoldOffer | null> {
    const title = await this.titles.byId(ctx, titleId);
    const patron = (await this.standings.of(ctx, [ctx.actor?.id ?? 0])).get(ctx.actor?.id ?? 0);
    if (!title || !patron) return null;
    if (!(await this.preferences.get(ctx, OPAC_HOLDS)))
      return { copies: [], blocks: notOffered('Placing a hold online').errors };
    const lendable = (await this.items.factsOfRecords(ctx, [titleId])).filter(isLendable);
    const ids = new Set(lendable.map(({ id }) => id));
    // Limits go by the pick-up library, so one library's refusal is not the last word.
    const libraries = [...(await this.libraries.all(ctx)).values()];
    const verdicts = await this.admission.judge(
      ctx,
      wishOf({ recordId: String(titleId) }),
      libraries.map(({ code }) => ({ patron, pickupLibraryCode: code })),
    );
    const [fewest] = verdicts.ok
      ? verdicts.value.map(({ blocks }) => blocks).sort((a, b) => a.length - b.length)
      : [verdicts.errors];
    return {
      copies: (await this.titles.copiesOf(ctx, title)).filter(({ id }) => ids.has(id)),
      blocks: inPatronsWords(fewest),
    };
  }

  async place(ctx: RequestContext, input: ViewerHoldInput): Promise<Result<number>> {
    if (!(await this.preferences.get(ctx, OPAC_HOLDS))) return notOffered('Placing a hold online');
    const { titleId, copyId, pickupLibraryCode, expiresOn } = input;
    if (!(await this.titles.byId(ctx, toRowId(titleId))))
      return refuse('NOT_FOUND', 'There is no such title.', 'titleId');
    const patronId = String(ctx.actor?.id ?? 0);
    return toldToPatron(
      await this.placing.place(ctx, {
        patronId,
        recordId: titleId,
        itemId: copyId,
        pickupLibraryCode,
        expiresOn,
      }),
    );
  }

  async cancel(ctx: RequestContext, id: number): Promise<Result<number>> {
    return (await this.find(ctx, id))
      ? this.queues.cancel(ctx, id)
      : refuse('NOT_FOUND', 'You have no such hold.');
  }
}
