import { Copy, Titles } from '@carrel/catalog';
import {
  type Page,
  type PagingArgs,
  Preferences,
  refuse,
  type RequestContext,
  type Result,
  toRowId,
  UserError,
} from '@carrel/core';
import { notOffered, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType, ObjectType, PickType } from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { ofCaller } from '../self-service/own-loans';
import { inPatronsWords, toldToPatron } from '../self-service/patron-words';
import { USE_RECALLS } from './preferences';
import { RecallAdmission } from './recall-admission';
import { RecallPlaceInput, RecallPlacing } from './recall-placing';
import { Recall } from './recall.entity';
import { Recalls } from './recalls';

@InputType({ description: 'A recall of the copy that is due soonest, or of one copy.' })
export class ViewerRecallInput extends PickType(RecallPlaceInput, [
  'pickupLibraryCode',
  'expiresOn',
  'note',
]) {
  @Field(() => ID, { description: 'The title.' })
  titleId!: string;

  @Field(() => ID, { nullable: true, description: 'One of its copies, if no other will do.' })
  copyId?: string | null;
}

@ObjectType({ description: 'How the caller could recall a title.' })
export class RecallOffer {
  @Field(() => [Copy], { description: 'The copies that can be recalled, soonest due first.' })
  copies!: Copy[];

  @Field({ description: 'Whether the copy may be left open: not while a volume is on a shelf.' })
  takesAnyCopy!: boolean;

  @Field(() => [UserError], { description: 'What stands in the way. Empty if nothing does.' })
  blocks!: UserError[];
}

/** The caller's own recalls. Another patron's is answered as if it did not exist. */
@Injectable()
export class OwnRecalls {
  constructor(
    private readonly recalls: Recalls,
    private readonly placing: RecallPlacing,
    private readonly admission: RecallAdmission,
    private readonly lookups: CirculationLookups,
    private readonly standings: PatronStandings,
    private readonly titles: Titles,
    private readonly preferences: Preferences,
  ) {}

  open(ctx: RequestContext, args: PagingArgs): Promise<Page<Recall>> {
    return this.recalls.page(ctx, { ...args, filter: { ...ofCaller(ctx), isOpen: true } });
  }

  async find(ctx: RequestContext, id: number): Promise<Recall | null> {
    const recall = await this.lookups.byId(ctx, Recall, id);
    return recall?.patronId && recall.patronId === ctx.actor?.id ? recall : null;
  }

  async offer(ctx: RequestContext, titleId: number): Promise<RecallOffer | null> {
    const title = await this.titles.byId(ctx, titleId);
    const patron = (await this.standings.of(ctx, [ctx.actor?.id ?? 0])).get(ctx.actor?.id ?? 0);
    if (!title || !patron) return null;
    if (!(await this.preferences.get(ctx, USE_RECALLS)))
      return { copies: [], takesAnyCopy: false, blocks: notOffered('Recalling').errors };
    const { loans, takesAnyCopy, blocks } = await this.admission.judge(ctx, patron, title);
    return { copies: loans.map(({ copy }) => copy), takesAnyCopy, blocks: inPatronsWords(blocks) };
  }

  async place(ctx: RequestContext, input: ViewerRecallInput): Promise<Result<number>> {
    if (!(await this.preferences.get(ctx, USE_RECALLS))) return notOffered('Recalling');
    const { titleId: recordId, copyId: itemId, ...wishes } = input;
    if (!(await this.titles.byId(ctx, toRowId(recordId))))
      return refuse('NOT_FOUND', 'There is no such title.', 'titleId');
    const patronId = String(ctx.actor?.id ?? 0);
    return toldToPatron(await this.placing.place(ctx, { ...wishes, patronId, recordId, itemId }));
  }

  async cancel(ctx: RequestContext, id: number): Promise<Result<number>> {
    return (await this.find(ctx, id))
      ? this.recalls.cancel(ctx, id)
      : refuse('NOT_FOUND', 'You have no such recall.');
  }
}
