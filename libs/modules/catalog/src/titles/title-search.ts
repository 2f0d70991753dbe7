import { Database, escapeLike, limitExceeded, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { CatalogRecord } from '../records/catalog-record.entity';
import { RecordSearch, SearchIndex } from '../search/record-search';
import type { Title } from './title';
import { MOST_TITLES, type TitleFilter, TitleOrder, type TitleQuery } from './title-query';
import { Titles } from './titles';

const LONGEST_SEARCH = 500;

const LENDABLE = `item.lost_state = 0 AND item.not_for_loan_state = 0
  AND item.item_type_code NOT IN (SELECT code FROM item_type WHERE is_not_for_loan)`;

const ORDERS: Record<TitleOrder, Record<string, 'ASC' | 'DESC'>> = {
  RELEVANCE: {
    ':words IN (node.title, node.sort_title)': 'DESC',
    'node.sort_title LIKE :beginning': 'DESC',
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

export type Matches = SelectQueryBuilder<CatalogRecord>;

@Injectable()
export class TitleSearch {
  private readonly onShelf = [LENDABLE];

  constructor(
    private readonly db: Database,
    private readonly records: RecordSearch,
    private readonly titles: Titles,
  ) {}

  /** The port through which a later module says what else keeps an `item` from being borrowed. */
  requireForAvailability(condition: string): void {
    this.onShelf.push(condition);
  }

  /** Every visible record that the query finds, in no order. */
  async matches(ctx: RequestContext, { search, index, filter }: TitleQuery): Promise<Matches> {
    const matches = this.db.repository(ctx, CatalogRecord).createQueryBuilder('node');
    matches.where(await this.titles.visibility(ctx, 'node'));
    if (wordsOf(search)) {
      const { sql, parameters } = await this.records.matching(ctx, wordsOf(search), index);
      matches.andWhere(sql, parameters);
    }
    if (filter?.author) matches.andWhere('node.author = :author', { author: filter.author });
    if (filter?.subject) await this.narrowToSubject(ctx, matches, wordsOf(filter.subject));
    const ofCopy = this.copyConditions(filter ?? {});
    if (ofCopy.length === 0) return matches;
    const { library, itemType, location } = filter ?? {};
    return matches.andWhere(
      `node.id IN (SELECT record_id FROM item WHERE withdrawn_state = 0 AND ${ofCopy.join(' AND ')})`,
      { library, itemType, location },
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

  async page(matches: Matches, { search, order, offset, limit }: TitleQuery): Promise<Title[]> {
    if (limit > MOST_TITLES)
      throw limitExceeded(
        'PAGE_SIZE',
        MOST_TITLES,
        `Ask for at most ${MOST_TITLES} titles at once.`,
      );
    if (limit <= 0) return [];
    const words = wordsOf(search);
    const pattern = escapeLike(words);
    return matches
      .clone()
      .orderBy(ORDERS[order === TitleOrder.RELEVANCE && !words ? TitleOrder.TITLE : order])
      .setParameters({
        words,
        beginning: `${pattern}%`,
        within: `%${pattern.replace(/\s+/g, '%')}%`,
      })
      .offset(offset)
      .limit(limit)
      .getMany();
  }

  /** The index of words finds the candidates, and the headings themselves decide. */
  private async narrowToSubject(
    ctx: RequestContext,
    matches: Matches,
    subject: string,
  ): Promise<void> {
    const { sql, parameters } = await this.records.matching(
      ctx,
      subject,
      SearchIndex.SUBJECT,
      'subjectWord',
    );
    const headings = "CONCAT('\\n', node.subjects, '\\n')";
    matches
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
