import { Database, type RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { AuditEntry } from './audit-entry.entity';

/** Koha's views, since the tables belong to later modules. */
type Places = Record<string, { views: string[]; key: string; column?: string } | undefined>;

const HOLDS = { views: ['reserves', 'old_reserves'], key: 'reserve_id' };
const ARTICLES = { views: ['article_requests'], key: 'id' };
const recalls = (column: string): Places[string] => ({
  views: ['recalls'],
  key: 'recall_id',
  column,
});

const OWNED: Record<'borrowernumber' | 'biblionumber', Places> = {
  borrowernumber: {
    loan: { views: ['issues', 'old_issues'], key: 'issue_id' },
    hold: HOLDS,
    recall: recalls('patron_id'),
    article_request: ARTICLES,
    'account line': { views: ['accountlines'], key: 'accountlines_id' },
  },
  biblionumber: {
    item: { views: ['items'], key: 'itemnumber' },
    hold: HOLDS,
    recall: recalls('biblio_id'),
    article_request: ARTICLES,
  },
};

/** Whose an entry's subject is. It is looked up, so anonymising a loan takes its link away too. */
@Injectable()
export class LogSubjects {
  constructor(private readonly db: Database) {}

  async ownerOf(
    ctx: RequestContext,
    { subjectType, subjectId }: AuditEntry,
    owner: keyof typeof OWNED,
  ): Promise<number | null> {
    const place = OWNED[owner][subjectType];
    if (!place) return null;
    const { views, key, column = owner } = place;
    return ctx.load(`${owner} of ${subjectType}`, toRowId(subjectId), async (ids) => {
      const rows = await this.db.query<{ id: number; owner: number | null }>(
        ctx,
        views
          .map((view) => `SELECT ${key} AS id, ${column} AS owner FROM ${view} WHERE ${key} IN (?)`)
          .join(' UNION ALL '),
        views.map(() => ids),
      );
      return new Map(rows.map((row) => [row.id, row.owner]));
    });
  }
}
