import { type Title, Titles } from '@carrel/catalog';
import { Database, type Page, Preferences, type RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { NO_ROWS, type RangeArgs, selectPage } from '../paging';
import { TAGS_ENABLED } from '../preferences';
import { tidyLine } from '../writing/typed-text';
import type { OwnTag, TagWeight } from './tag-types';

const MOST_SHOWN = 100;

/** Tags as the public reads them. */
@Injectable()
export class TitleTags {
  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly titles: Titles,
  ) {}

  /** The most used approved tags, of one title or of all, in the order of the alphabet. */
  async weights(ctx: RequestContext, recordId?: number): Promise<TagWeight[]> {
    const from = await this.visibleTaggings(ctx);
    if (!from) return [];
    return this.db.query(
      ctx,
      `SELECT * FROM (
         SELECT term, COUNT(*) AS weight ${from} AND state = 'APPROVED'
           ${recordId === undefined ? '' : 'AND record_id = ?'}
         GROUP BY term ORDER BY weight DESC, term LIMIT ${MOST_SHOWN}) heaviest ORDER BY term`,
      recordId === undefined ? [] : [recordId],
    );
  }

  async titlesOf(ctx: RequestContext, term: string, range: RangeArgs): Promise<Page<Title>> {
    const from = await this.visibleTaggings(ctx);
    if (!from) return NO_ROWS;
    const select = `SELECT record.id ${from} AND state = 'APPROVED' AND term = ? GROUP BY record.id, sort_title`;
    const found = {
      select,
      order: 'COUNT(*) DESC, sort_title, record.id',
      values: [tidyLine(term)],
    };
    const { nodes, totalCount } = await selectPage<{ id: number }>(this.db, ctx, found, range);
    return {
      nodes: await this.titles.byIds(
        ctx,
        nodes.map(({ id }) => id),
      ),
      totalCount,
    };
  }

  async own(ctx: RequestContext, recordId: number | null, range: RangeArgs): Promise<Page<OwnTag>> {
    const from = await this.visibleTaggings(ctx);
    if (!from) return NO_ROWS;
    const select = `SELECT tagging.id, term, state, record_id AS recordId ${from}
      AND patron_id = ? AND record_id = COALESCE(?, record_id)`;
    const values = [ctx.actor?.id ?? 0, recordId];
    return selectPage(
      this.db,
      ctx,
      { select, order: 'term, sort_title, tagging.id', values },
      range,
    );
  }

  /** The FROM and WHERE of the taggings on titles that the public sees. Null while tags are off. */
  private async visibleTaggings(ctx: RequestContext): Promise<string | null> {
    if (!(await this.preferences.get(ctx, TAGS_ENABLED))) return null;
    return `FROM tagging JOIN tag ON tag.id = tag_id JOIN record ON record.id = record_id
      WHERE ${await this.titles.visibility(ctx, 'record')}`;
  }
}
