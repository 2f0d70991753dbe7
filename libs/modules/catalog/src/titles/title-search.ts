import { Database, escapeLike, limitExceeded, pageByIds, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CatalogRecord } from '../records/catalog-record.entity';
import { RecordMatches, type RecordQuery, type Stretches } from '../search/record-matches';
import { SearchIndex, WordConditions } from '../search/word-conditions';
import type { Title } from './title';
import { MOST_TITLES, type TitleFilter, TitleOrder, type TitleQuery } from './title-query';
import { Titles } from './titles';

const LONGEST_SEARCH = 500;

const LENDABLE = `item.lost_state = 0 AND item.not_for_loan_state = 0
  AND item.item_type_code NOT IN (SELECT code FROM item_type WHERE is_not_for_loan)`;

// A title is filed without its article, so "the lord of" is also looked for under "lord of".
const BEGINS = 'node.sort_title LIKE :beginning';
const BEGINS_WITH_ARTICLE = 'node.sort_title LIKE :afterArticle AND node.title LIKE :beginning';
// Anything shorter begins too large a part of the catalogue.
const SHORTEST_AFTER_ARTICLE = 3;

const ORDERS: Record<TitleOrder, Record<string, 'ASC' | 'DESC'>> = {
  RELEVANCE: {
    ':words IN (node.title, node.sort_title)': 'DESC',
    [`(${BEGINS} OR ${BEGINS_WITH_ARTICLE})`]: 'DESC',
    'node.title LIKE :within': 'DESC',
    'node.sort_title': 'ASC',
    'node.id': 'ASC',
  },
  TITLE: { 'node.sort_title': 'ASC', 'node.id': 'ASC' },
  AUTHOR: {
    'node.author IS NULL': 'ASC',
    'node.author': 'ASC',
    'node.sort_title': 'ASC',
    'node.id': 'ASC',
  },
  NEWEST: { 'node.publication_year': 'DESC', 'node.id': 'DESC' },
  RECENTLY_ADDED: { 'node.id': 'DESC' },
};

const STRETCHES: Partial<Record<TitleOrder, Stretches>> = {
  RELEVANCE: [BEGINS, BEGINS_WITH_ARTICLE],
  TITLE: 'start',
};

@Injectable()
export class TitleSearch {
  private readonly onShelf = [LENDABLE];

  constructor(
    private readonly db: Database,
    private readonly words: WordConditions,
    private readonly titles: Titles,
  ) {}

  /** The port through which a later module says what else keeps an `item` from being borrowed. */
  requireForAvailability(condition: string): void {
    this.onShelf.push(condition);
  }

  /** Every visible record that the query finds, in no order. */
  async matches(
    ctx: RequestContext,
    { search, index, filter }: TitleQuery,
  ): Promise<RecordMatches> {
    const words = wordsOf(search);
    return new RecordMatches(
      await this.filtered(ctx, filter ?? {}),
      words ? await this.words.of(ctx, words, index) : null,
    );
  }

  /** As SQL on `item`, with the filter's fields as named parameters. */
  copyConditions({ library, itemType, location, isAvailable }: TitleFilter): string[] {
    return [
      ...(library ? ['item.current_library_code = :library'] : []),
      ...(itemType ? ['item.item_type_code = :itemType'] : []),
      ...(location ? ['item.location = :location'] : []),
      ...(isAvailable ? this.onShelf : []),
    ];
  }

  async page(
    matches: RecordMatches,
    { search, order, offset, limit }: TitleQuery,
  ): Promise<Title[]> {
    if (limit > MOST_TITLES)
      throw limitExceeded(
        'PAGE_SIZE',
        MOST_TITLES,
        `Ask for at most ${MOST_TITLES} titles at once.`,
      );
    if (limit <= 0) return [];
    const words = wordsOf(search);
    const pattern = escapeLike(words);
    const rest = pattern.replace(/^\S+\s*/, '');
    const parameters = {
      words,
      beginning: `${pattern}%`,
      afterArticle: rest.length < SHORTEST_AFTER_ARTICLE ? '' : `${rest}%`,
      within: `%${pattern.replace(/\s+/g, '%')}%`,
    };
    const chosen = order === TitleOrder.RELEVANCE && !words ? TitleOrder.TITLE : order;
    const stretches = STRETCHES[chosen] ?? [];
    const candidates = await matches.candidates(offset + limit, stretches, parameters);
    return pageByIds(candidates.orderBy(ORDERS[chosen]).setParameters(parameters), offset, limit);
  }

  private async filtered(ctx: RequestContext, filter: TitleFilter): Promise<RecordQuery> {
    const { author, subject, library, itemType, location } = filter;
    const query = this.db.repository(ctx, CatalogRecord).createQueryBuilder('node');
    query.where(await this.titles.visibility(ctx, 'node'));
    if (author) query.andWhere('node.author = :author', { author });
    if (subject) await this.narrowToSubject(ctx, query, wordsOf(subject));
    const ofCopy = this.copyConditions(filter);
    if (ofCopy.length === 0) return query;
    return query.andWhere(
      `node.id IN (SELECT record_id FROM item WHERE withdrawn_state = 0 AND ${ofCopy.join(' AND ')})`,
      { library, itemType, location },
    );
  }

  /** The index of words finds the candidates, and the headings themselves decide. */
  private async narrowToSubject(
    ctx: RequestContext,
    query: RecordQuery,
    subject: string,
  ): Promise<void> {
    const { sql, parameters } = await this.words.of(
      ctx,
      subject,
      SearchIndex.SUBJECT,
      'subjectWord',
    );
    const headings = "CONCAT('\\n', node.subjects, '\\n')";
    query
      .andWhere(sql, parameters)
      .andWhere(`(${headings} LIKE :whole OR ${headings} LIKE :divided)`, {
        whole: `%\n${escapeLike(subject)}\n%`,
        divided: `%\n${escapeLike(subject)} – %`,
      });
  }
}

function wordsOf(text: string | null | undefined): string {
  return text?.trim().slice(0, LONGEST_SEARCH) ?? '';
}
