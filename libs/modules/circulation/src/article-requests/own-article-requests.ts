import { Titles } from '@carrel/catalog';
import { Published } from '@carrel/content';
import {
  type Page,
  type PagingArgs,
  Preferences,
  refuse,
  type RequestContext,
  type Result,
  SortDirection,
  toRowId,
  UserError,
} from '@carrel/core';
import { notOffered, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { CirculationLookups } from '../items/circulation-lookups';
import { ofCaller } from '../self-service/own-loans';
import { inPatronsWords, toldToPatron } from '../self-service/patron-words';
import type { ViewerArticleRequestInput } from './article-inputs';
import { ArticleRequest, ArticleRequestState } from './article-request.entity';
import { ArticleRequests } from './article-requests';
import { ARTICLE_REQUESTS } from './preferences';

const DISCLAIMER = 'ArticleRequestsDisclaimerText';
const REQUESTING = 'Requesting an article';

@ObjectType({ description: 'Whether the caller could request an article.' })
export class ArticleRequestOffer {
  @Field({ description: `Whether they must first accept the block ${DISCLAIMER}.` })
  hasDisclaimer!: boolean;

  @Field(() => [UserError], { description: 'What stands in the way. Empty if nothing does.' })
  blocks!: UserError[];
}

/** The caller's own article requests. Another patron's is answered as if it did not exist. */
@Injectable()
export class OwnArticleRequests {
  constructor(
    private readonly requests: ArticleRequests,
    private readonly lookups: CirculationLookups,
    private readonly standings: PatronStandings,
    private readonly titles: Titles,
    private readonly published: Published,
    private readonly preferences: Preferences,
  ) {}

  /** Ended ones too, since a finished scan is fetched from here. */
  page(ctx: RequestContext, args: PagingArgs): Promise<Page<ArticleRequest>> {
    const sort = { field: 'PLACED_AT', direction: SortDirection.DESC };
    return this.requests.page(ctx, { ...args, sort, filter: ofCaller(ctx) });
  }

  async find(ctx: RequestContext, id: number): Promise<ArticleRequest | null> {
    const request = await this.lookups.byId(ctx, ArticleRequest, id);
    return request?.patronId && request.patronId === ctx.actor?.id ? request : null;
  }

  async offer(ctx: RequestContext): Promise<ArticleRequestOffer> {
    const patron = (await this.standings.of(ctx, [ctx.actor?.id ?? 0])).get(ctx.actor?.id ?? 0);
    if (!patron || !(await this.preferences.get(ctx, ARTICLE_REQUESTS)))
      return { hasDisclaimer: false, blocks: notOffered(REQUESTING).errors };
    return {
      hasDisclaimer: await this.hasDisclaimer(ctx),
      blocks: inPatronsWords(await this.requests.blocksOf(ctx, patron)),
    };
  }

  async place(
    ctx: RequestContext,
    input: ViewerArticleRequestInput,
    key?: string,
  ): Promise<Result<number>> {
    if (!(await this.preferences.get(ctx, ARTICLE_REQUESTS))) return notOffered(REQUESTING);
    const { titleId: recordId, copyId: itemId, acceptsDisclaimer, ...wish } = input;
    if (!(await this.titles.byId(ctx, toRowId(recordId))))
      return refuse('NOT_FOUND', 'There is no such title.', 'titleId');
    if (!acceptsDisclaimer && (await this.hasDisclaimer(ctx)))
      return refuse('REQUIRED', "Accept the library's terms first.", 'acceptsDisclaimer');
    const patronId = String(ctx.actor?.id ?? 0);
    return toldToPatron(
      await this.requests.place(ctx, { ...wish, patronId, recordId, itemId }, key),
    );
  }

  async cancel(ctx: RequestContext, id: number): Promise<Result<number>> {
    return (await this.find(ctx, id))
      ? this.requests.update(ctx, id, { state: ArticleRequestState.CANCELLED })
      : refuse('NOT_FOUND', 'You have no such request.');
  }

  private async hasDisclaimer(ctx: RequestContext): Promise<boolean> {
    return (await this.published.blocks(ctx, 'opac', [DISCLAIMER], {})).length > 0;
  }
}
