import { countOf, idsOf } from '@carrel/core';
import type { SelectQueryBuilder } from 'typeorm';
import type { CatalogRecord } from '../records/catalog-record.entity';

/** On the alias `node`. */
export type RecordQuery = SelectQueryBuilder<CatalogRecord>;

export interface WordCondition {
  sql: string;
  /** The same, in a form that MySQL can only try on one record after another. */
  probe?: string;
  parameters: Record<string, unknown>;
}

export const SAMPLE_SIZE = 1000;

// Trying this many takes about as long as sorting the results of a search that they don't fill.
const MOST_TITLES_TRIED = 10_000;

/**
 * Where an order has its first results: at the start of the titles, or in the ranges of titles that
 * these conditions name. What a range holds must come before all else, and by title.
 */
export type Stretches = 'start' | string[];

/**
 * What a search finds. A common word finds a tenth of the catalogue, which is too much to sort for
 * one page. But the more it finds, the sooner a page fills when the titles are read in their order.
 */
export class RecordMatches {
  private sampled?: Promise<number[]>;

  constructor(
    private readonly filtered: RecordQuery,
    private readonly words: WordCondition | null,
  ) {}

  /** The ids of all of them, or of one more than `SAMPLE_SIZE`. */
  sample(): Promise<number[]> {
    return (this.sampled ??= idsOf(this.all(), SAMPLE_SIZE + 1));
  }

  async count(upTo?: number | null): Promise<number> {
    const { length } = await this.sample();
    const most = Math.max(0, upTo ?? Infinity);
    return length <= SAMPLE_SIZE || most <= length
      ? Math.min(length, most)
      : countOf(this.all(), upTo);
  }

  /** A query that holds the first `needed` results, and as few others as it can. */
  async candidates(needed: number, stretches: Stretches, parameters = {}): Promise<RecordQuery> {
    if (!this.words || needed <= 0) return this.all();
    const sample = await this.sample();
    if (sample.length <= SAMPLE_SIZE) return this.only(sample);
    const { probe } = this.words;
    if (!probe || needed > SAMPLE_SIZE) return this.all();
    const inOrder = this.filtered
      .clone()
      .andWhere(probe, { ...this.words.parameters, ...parameters })
      .orderBy({ 'node.sort_title': 'ASC', 'node.id': 'ASC' });
    const ranges =
      stretches === 'start'
        ? [await this.atTheStart(inOrder)]
        : stretches.map((stretch) => inOrder.clone().andWhere(stretch));
    const firsts = await Promise.all(ranges.map((range) => idsOf(range, needed)));
    const ids = [...new Set(firsts.flat())];
    return ids.length >= needed ? this.only(ids) : this.all();
  }

  private async atTheStart(query: RecordQuery): Promise<RecordQuery> {
    const last = await query
      .clone()
      .where('TRUE')
      .select('node.sort_title', 'title')
      .offset(MOST_TITLES_TRIED)
      .limit(1)
      .getRawOne<{ title: string }>();
    return last ? query.andWhere('node.sort_title <= :last', { last: last.title }) : query;
  }

  private all(): RecordQuery {
    const query = this.filtered.clone();
    return this.words ? query.andWhere(this.words.sql, this.words.parameters) : query;
  }

  private only(ids: number[]): RecordQuery {
    return this.filtered.clone().where('node.id IN (:...found)', { found: [0, ...ids] });
  }
}
