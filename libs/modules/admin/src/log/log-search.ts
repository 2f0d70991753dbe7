import { addDays, Clock, Database, escapeLike, RequestContext, toRowId } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { AuditEntry } from './audit-entry.entity';
import type { LogArgs, LogCriteria } from './log-filter';

export const MOST_COUNTED = 10_000;
const CHUNK = 2000;

export type LogMatches = SelectQueryBuilder<AuditEntry>;

@Injectable()
export class LogSearch {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** The entries that pass, in no order. */
  async matches(ctx: RequestContext, { filter, search }: LogCriteria): Promise<LogMatches> {
    const { from, to, actorId, batchId, ...texts } = filter ?? {};
    const query = this.db.repository(ctx, AuditEntry).createQueryBuilder('entry');
    for (const [field, value] of Object.entries(texts))
      if (value) query.andWhere({ [field]: value });
    if (batchId) query.andWhere({ batchId: toRowId(batchId) });
    if (actorId)
      query.andWhere({
        actorId: actorId.startsWith('-') ? -toRowId(actorId.slice(1)) : toRowId(actorId),
      });
    const zone = await this.clock.zone(ctx);
    if (from) query.andWhere('entry.createdAt >= :from', { from: zone.startOf(from) });
    if (to && to < '9999')
      query.andWhere('entry.createdAt < :to', { to: zone.startOf(addDays(to, 1)) });
    if (search?.trim()) {
      // As the words stand in the stored JSON.
      const words = `%${escapeLike(JSON.stringify(search.trim()).slice(1, -1))}%`;
      query.andWhere('(entry.changes LIKE :words OR entry.actorName LIKE :words)', { words });
    }
    // These indexes begin with another column, and are used only if that is given too.
    if (texts.subjectId && !texts.subjectType) await this.allowAny(ctx, query, 'subject_type');
    if (texts.action && !texts.module) await this.allowAny(ctx, query, 'module');
    return query;
  }

  page(matches: LogMatches, { offset, limit }: LogArgs): Promise<AuditEntry[]> {
    return limit > 0
      ? newestFirst(matches).offset(offset).limit(limit).getMany()
      : Promise.resolve([]);
  }

  /** Counting millions would take longer than anyone waits for a page. */
  async count(ctx: RequestContext, matches: LogMatches): Promise<number> {
    const [sql, parameters] = matches
      .clone()
      .select('1')
      .limit(MOST_COUNTED)
      .getQueryAndParameters();
    const [{ count }] = await this.db.query<{ count: number }>(
      ctx,
      `SELECT COUNT(*) AS count FROM (${sql}) found`,
      parameters,
    );
    return count;
  }

  async *all(matches: LogMatches): AsyncIterable<AuditEntry[]> {
    for (let last: AuditEntry | undefined; ;) {
      const query = newestFirst(matches).limit(CHUNK);
      if (last)
        query.andWhere('entry.createdAt <= :at AND (entry.createdAt < :at OR entry.id < :id)', {
          at: last.createdAt,
          id: last.id,
        });
      const entries = await query.getMany();
      yield entries;
      if (entries.length < CHUNK) return;
      last = entries.at(-1);
    }
  }

  /** Read from the head of an index, so it is quick however long the log is. */
  async valuesOf(ctx: RequestContext, column: 'subject_type' | 'module'): Promise<string[]> {
    const rows = await this.db.query<{ value: string }>(
      ctx,
      `SELECT ${column} AS value FROM audit_entry GROUP BY ${column} ORDER BY ${column}`,
    );
    return rows.map(({ value }) => value);
  }

  private async allowAny(
    ctx: RequestContext,
    query: LogMatches,
    column: 'subject_type' | 'module',
  ): Promise<void> {
    query.andWhere(`entry.${column} IN (:...${column})`, {
      [column]: ['', ...(await this.valuesOf(ctx, column))],
    });
  }
}

function newestFirst(matches: LogMatches): LogMatches {
  return matches.clone().orderBy({ 'entry.createdAt': 'DESC', 'entry.id': 'DESC' });
}
