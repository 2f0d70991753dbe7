import { Items } from '@carrel/catalog';
import {
  addDays,
  AuditLog,
  type AuditRecord,
  type Changes,
  Clock,
  Database,
  DateScalar,
  enumFilter,
  escapeLike,
  List,
  type ListArgs,
  Lists,
  type LocalDate,
  ok,
  type Page,
  refuse,
  type RequestContext,
  type Result,
  SortDirection,
  type Transaction,
} from '@carrel/core';
import { PatronErasers } from '@carrel/patrons';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { In, LessThan, MoreThanOrEqual } from 'typeorm';
import { MODERATION_LOG, overBulkLimit } from '../moderation/moderation';
import { type RangeArgs, selectPage } from '../paging';
import { tidyLine } from '../writing/typed-text';
import { TagDictionary } from './tag-dictionary';
import type { TaggedRecord, TagSummary, TagTest } from './tag-types';
import { Tag, TagState } from './tag.entity';
import { termIn } from './terms';

const StateFilter = enumFilter('TagState', TagState);

export interface TagFilter {
  reviewer?: string | null;
  reviewedFrom?: LocalDate | null;
  reviewedTo?: LocalDate | null;
}

export const TAG_LIST = new List<Tag>({
  name: 'Tag',
  node: Tag,
  key: 'id',
  // The weight is counted, and the service sorts by it.
  sorts: { TERM: ['term'], WEIGHT: [], REVIEWED_AT: ['reviewedAt'] },
  searches: ['term'],
  filters: {
    state: { type: () => StateFilter, description: 'By what has been decided.' },
    reviewer: {
      type: () => String,
      description: "By a part of the reviewer's name.",
      custom: true,
    },
    reviewedFrom: {
      type: () => DateScalar,
      description: 'Reviewed on or after this day.',
      custom: true,
    },
    reviewedTo: {
      type: () => DateScalar,
      description: 'Reviewed on or before this day.',
      custom: true,
    },
  },
});

/** A pending term that is on no title needs no decision. It is kept for a patron back from the bin. */
const MATTERS =
  "(node.state <> 'PENDING' OR EXISTS (SELECT 1 FROM tagging WHERE tag_id = node.id))";

const about = ({ term }: Tag, action: string, changes: Changes): AuditRecord => ({
  action,
  subjectType: 'tag',
  subjectId: term,
  changes,
});

@Injectable()
export class TagModeration implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly items: Items,
    private readonly dictionary: TagDictionary,
    private readonly erasers: PatronErasers,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.erasers.register((tx, ids) =>
      this.db.repository(tx, Tag).update({ reviewerId: In(ids) }, { reviewerId: null }),
    );
  }

  async page(ctx: RequestContext, args: ListArgs<TagFilter>): Promise<Page<Tag>> {
    const { reviewer, reviewedFrom, reviewedTo } = args.filter ?? {};
    const zone = await this.clock.zone(ctx);
    return this.lists.page(ctx, TAG_LIST, args, (query) => {
      query.where(MATTERS);
      if (reviewer) {
        query.andWhere(
          "EXISTS (SELECT 1 FROM patron WHERE id = node.reviewerId AND CONCAT_WS(' ', first_name, surname) LIKE :name)",
          { name: `%${escapeLike(reviewer.trim())}%` },
        );
      }
      if (reviewedFrom) query.andWhere({ reviewedAt: MoreThanOrEqual(zone.startOf(reviewedFrom)) });
      if (reviewedTo)
        query.andWhere({ reviewedAt: LessThan(zone.startOf(addDays(reviewedTo, 1))) });
      if (args.sort?.field === 'WEIGHT') {
        query.addSelect('(SELECT COUNT(*) FROM tagging WHERE tag_id = node.id)', 'weight');
        query.orderBy('weight', args.sort.direction ?? SortDirection.ASC);
      }
    });
  }

  byId(ctx: RequestContext, id: number): Promise<Tag | null> {
    return this.db.repository(ctx, Tag).findOneBy({ id });
  }

  async weightOf(ctx: RequestContext, tagId: number): Promise<number> {
    const weight = await ctx.load('weight of tag', tagId, async (ids) => {
      const sql =
        'SELECT tag_id AS id, COUNT(*) AS n FROM tagging WHERE tag_id IN (?) GROUP BY tag_id';
      const rows = await this.db.query<{ id: number; n: number }>(ctx, sql, [ids]);
      return new Map(rows.map(({ id, n }) => [id, n]));
    });
    return weight ?? 0;
  }

  async summary(ctx: RequestContext): Promise<TagSummary> {
    return {
      pending: await this.count(ctx, TagState.PENDING),
      approved: await this.count(ctx, TagState.APPROVED),
      rejected: await this.count(ctx, TagState.REJECTED),
    };
  }

  count(ctx: RequestContext, state: TagState): Promise<number> {
    return this.db
      .repository(ctx, Tag)
      .createQueryBuilder('node')
      .where({ state })
      .andWhere(MATTERS)
      .getCount();
  }

  async test(ctx: RequestContext, typed: string): Promise<TagTest> {
    const term = tidyLine(typed);
    return {
      tag: await this.db.repository(ctx, Tag).findOneBy({ term }),
      isInDictionary: await this.dictionary.knows(ctx, term),
    };
  }

  async recordsOf(
    ctx: RequestContext,
    tagId: number,
    range: RangeArgs,
  ): Promise<Page<TaggedRecord>> {
    const select = `SELECT record.id, COUNT(*) AS weight FROM tagging JOIN record ON record.id = record_id
      WHERE tag_id = ? GROUP BY record.id, sort_title`;
    const found = { select, order: 'sort_title, record.id', values: [tagId] };
    const page = await selectPage<{ id: number; weight: number }>(this.db, ctx, found, range);
    const nodes = await Promise.all(
      page.nodes.map(async ({ id, weight }) => {
        const record = await this.items.recordById(ctx, id);
        return record ? [{ record, weight }] : [];
      }),
    );
    return { nodes: nodes.flat(), totalCount: page.totalCount };
  }

  decide(ctx: RequestContext, ids: number[], state: TagState): Promise<Result<number>> {
    return this.withLocked(ctx, ids, async (tx, tags) => {
      const changed = tags.filter((tag) => tag.state !== state);
      const review =
        state === TagState.PENDING
          ? { reviewerId: null, reviewedAt: null }
          : { reviewerId: tx.actor?.id ?? null, reviewedAt: this.clock.now() };
      await this.db
        .repository(tx, Tag)
        .update({ id: In(changed.map(({ id }) => id)) }, { state, ...review });
      const entries = changed.map((tag) => about(tag, 'MODIFY', { state: [tag.state, state] }));
      await this.audit.record(tx, MODERATION_LOG, entries);
      return changed.length;
    });
  }

  /** Puts a term on a list, whether or not anyone has used it yet. */
  async decideTerm(ctx: RequestContext, typed: string, state: TagState): Promise<Result<number>> {
    const term = termIn(typed, 'term');
    if (!term.ok) return term;
    return this.db.transaction(ctx, async (tx) => {
      await this.db.execute(tx, "INSERT IGNORE INTO tag (term, state) VALUES (?, 'PENDING')", [
        term.value,
      ]);
      const { id } = await this.db.repository(tx, Tag).findOneByOrFail({ term: term.value });
      return this.decide(tx, [id], state);
    });
  }

  delete(ctx: RequestContext, ids: number[]): Promise<Result<number>> {
    return this.withLocked(ctx, ids, async (tx, tags) => {
      await this.db.repository(tx, Tag).delete({ id: In(ids) });
      const entries = tags.map((tag) => about(tag, 'DELETE', { state: [tag.state, null] }));
      await this.audit.record(tx, MODERATION_LOG, entries);
      return tags.length;
    });
  }

  removeFrom(ctx: RequestContext, id: number, recordId: number): Promise<Result<null>> {
    return this.db.transaction(ctx, async (tx) => {
      const tag = await this.byId(tx, id);
      const sql = 'DELETE FROM tagging WHERE tag_id = ? AND record_id = ?';
      const { affectedRows } = await this.db.execute(tx, sql, [id, recordId]);
      if (!tag || affectedRows === 0)
        return refuse('NOT_FOUND', 'The record does not have this tag.');
      await this.audit.record(tx, MODERATION_LOG, [
        about(tag, 'REMOVE', { record: [recordId, null] }),
      ]);
      return ok();
    });
  }

  private async withLocked(
    ctx: RequestContext,
    ids: number[],
    work: (tx: Transaction, tags: Tag[]) => Promise<number>,
  ): Promise<Result<number>> {
    return (
      overBulkLimit(ids) ??
      this.db.transaction(ctx, async (tx) => {
        const tags = await this.db.repository(tx, Tag).find({
          where: { id: In(ids) },
          order: { id: 'ASC' },
          lock: { mode: 'pessimistic_write' },
        });
        return ok(await work(tx, tags));
      })
    );
  }
}
