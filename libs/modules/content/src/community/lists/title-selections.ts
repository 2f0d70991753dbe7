import { CatalogRecord, Titles } from '@carrel/catalog';
import {
  ApiError,
  Database,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  refuse,
  type RequestContext,
  type Result,
  toRowId,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, ID, InputType } from '@nestjs/graphql';
import { In } from 'typeorm';
import { MOST_IN_A_CART } from './list-rules';
import type { TitleList } from './title-list.entity';
import { noSuchList, TitleLists } from './title-lists';

/** The public gets no suppressed record, and nothing that is meant for staff. */
export type Audience = 'public' | 'staff';

@InputType({ description: 'A saved list, or the titles in a cart. Give one of the two.' })
export class TitleSelection {
  @Field(() => ID, { nullable: true, description: "A public list, or one of the caller's own." })
  listId?: string | null;

  @Field(() => [ID], { nullable: true, description: 'At most 500 titles.' })
  titleIds?: string[] | null;
}

export interface SelectedTitles {
  /** Null for a cart. */
  list: TitleList | null;
  /** In the order of their titles. */
  ids: number[];
}

export const SELECTED_RECORD_LIST = new List<CatalogRecord>({
  name: 'SelectedRecord',
  node: CatalogRecord,
  key: 'id',
  sorts: { TITLE: ['sortTitle'], AUTHOR: ['author'], PUBLICATION_YEAR: ['publicationYear'] },
  searches: ['title', 'author'],
});

/** Turns a cart or a list into the records that an audience may see. */
@Injectable()
export class TitleSelections {
  constructor(
    private readonly db: Database,
    private readonly pages: Lists,
    private readonly lists: TitleLists,
    private readonly titles: Titles,
  ) {}

  async resolve(
    ctx: RequestContext,
    { listId, titleIds }: TitleSelection,
    audience: Audience,
  ): Promise<Result<SelectedTitles>> {
    if ((listId == null) === (titleIds == null))
      return refuse('INVALID', 'Give either a list or titles.');
    if (titleIds && titleIds.length > MOST_IN_A_CART)
      return refuse('TOO_MANY', `A cart holds at most ${MOST_IN_A_CART} titles.`);
    const list = listId == null ? null : await this.lists.byId(ctx, toRowId(listId));
    if (!list && !titleIds) return noSuchList();
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT id FROM record WHERE id IN (${list ? 'SELECT record_id FROM title_list_entry WHERE list_id = ?' : '?'})
       AND ${await this.visibility(ctx, audience)} ORDER BY sort_title, id`,
      [list?.id ?? [0, ...(titleIds ?? []).map(toRowId)]],
    );
    return ok({ list, ids: rows.map(({ id }) => id) });
  }

  /** For a query or a download, which has no `userErrors`. */
  async demand(
    ctx: RequestContext,
    selection: TitleSelection,
    audience: Audience,
  ): Promise<SelectedTitles> {
    const selected = await this.resolve(ctx, selection, audience);
    if (selected.ok) return selected.value;
    const [{ code, message }] = selected.errors;
    throw new ApiError(code, message, code === 'NOT_FOUND' ? 404 : 400);
  }

  async page(
    ctx: RequestContext,
    selection: TitleSelection,
    audience: Audience,
    args: ListArgs,
  ): Promise<Page<CatalogRecord>> {
    const { ids } = await this.demand(ctx, selection, audience);
    return this.pages.page(ctx, SELECTED_RECORD_LIST, args, (query) =>
      query.where({ id: In(ids) }),
    );
  }

  async sizeOfList(ctx: RequestContext, listId: number, audience: Audience): Promise<number> {
    const size = await ctx.load(`size of list for ${audience}`, listId, async (ids) => {
      const rows = await this.db.query<{ id: number; n: number }>(
        ctx,
        `SELECT list_id AS id, COUNT(*) AS n FROM title_list_entry JOIN record ON record.id = record_id
         WHERE list_id IN (?) AND ${await this.visibility(ctx, audience)} GROUP BY list_id`,
        [ids],
      );
      return new Map(rows.map(({ id, n }) => [id, n]));
    });
    return size ?? 0;
  }

  private async visibility(ctx: RequestContext, audience: Audience): Promise<string> {
    return audience === 'staff' ? 'TRUE' : this.titles.visibility(ctx, 'record');
  }
}
