import { countOf, idsOf } from '@carrel/core';
import type { SelectQueryBuilder } from 'typeorm';
import type { CatalogRecord } from '../records/catalog-record.entity';
import type { WordCondition } from './word-conditions';

/** On the alias `node`. */
export type RecordQuery = SelectQueryBuilder<CatalogRecord>;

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
  private readonly sampled: Promise<number[]>;

  constructor(
    private readonly filtered: RecordQuery,
    private readonly words: WordCondition | null,
  ) {
    // Begun at once, beside the page. A failure is thrown to whoever asks for it.
    this.sampled = idsOf(this.streamed(), SAMPLE_SIZE + 1);
    this.sampled.catch(() => undefined);
  }

  /** The ids of all of them, or of one more than `SAMPLE_SIZE`. */
  sample(): Promise<number[]> {
    return this.sampled;
  }

  async count(upTo?: number | null): Promise<number> {
    const { length } = await this.sampled;
    const most = Math.max(0, upTo ?? Infinity);
    return length <= SAMPLE_SIZE || most <= length
      ? Math.min(length, most)
      : countOf(this.all(), upTo);
  }

  /** A query that holds the first `needed` results, and as few others as it can. */
  async candidates(needed: number, stretches: Stretches, parameters = {}): Promise<RecordQuery> {
    const plan = this.words?.plan;
    if (!plan || needed <= 0 || needed > SAMPLE_SIZE) return this.all();
    if (stretches === 'start' && !plan.isCommon) return this.all();
    const inOrder = this.filtered
      .clone()
      .andWhere(plan.probe, { ...this.words?.parameters, ...parameters })
      .orderBy({ 'node.sort_title': 'ASC', 'node.id': 'ASC' });
    const ranges =
      stretches === 'start'
        ? [await this.atTheStart(inOrder)]
        : stretches.map((stretch) => inOrder.clone().andWhere(stretch));
    const firsts = await Promise.all(ranges.map((range) => idsOf(range, needed)));
    const ids = [...new Set(firsts.flat())];
    if (ids.length >= needed) return this.only(ids);
    const sample = await this.sampled;
    return sample.length <= SAMPLE_SIZE ? this.only(sample) : this.all();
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

  /** The same as `all`, in a form that MySQL can stop early. It would gather a subquery whole. */
  private streamed(): RecordQuery {
    if (!this.words?.plan) return this.all();
    return this.filtered
      .clone()
      .distinct()
      .innerJoin('record_search_word', 'rarest', this.words.plan.join, this.words.parameters);
  }

  private only(ids: number[]): RecordQuery {
    return this.filtered.clone().where('node.id IN (:...found)', { found: [0, ...ids] });
  }
}
