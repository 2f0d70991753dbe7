import {
  Database,
  DEFAULT_PAGE_SIZE,
  escapeLike,
  List,
  type ListArgs,
  normaliseCode,
  type Page,
  RequestContext,
  SortDirection,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { registerEnumType } from '@nestjs/graphql';
import { headingKeyOf, HeadingKind } from '../headings/record-headings';
import { CatalogRecord } from '../records/catalog-record.entity';
import { RecordMatches, type RecordQuery, type WordCondition } from './record-matches';
import { searchPatternsOf, WORD_KINDS } from './search-words';

export enum SearchIndex {
  TITLE = 'TITLE',
  AUTHOR = 'AUTHOR',
  SUBJECT = 'SUBJECT',
  ISBN = 'ISBN',
  BARCODE = 'BARCODE',
}
registerEnumType(SearchIndex, { name: 'RecordSearchIndex', description: 'Where a search looks.' });

const KINDS_OF: Record<SearchIndex, string[]> = {
  TITLE: [WORD_KINDS.title],
  AUTHOR: [WORD_KINDS.author],
  SUBJECT: [WORD_KINDS.subject],
  ISBN: [WORD_KINDS.isbn, WORD_KINDS.cancelledIsbn],
  BARCODE: [],
};

// A library's barcodes all begin alike, so a short beginning would find every one of them.
const SHORTEST_BARCODE_BEGINNING = 7;

export interface RecordFilter {
  index?: SearchIndex | null;
  itemTypeCode?: string | null;
  libraryCode?: string | null;
  author?: string | null;
  subject?: string | null;
}

export const RECORD_LIST = new List<CatalogRecord>({
  name: 'CatalogRecord',
  node: CatalogRecord,
  key: 'id',
  isLarge: true,
  sorts: {
    TITLE: ['sortTitle'],
    AUTHOR: ['author'],
    PUBLICATION_YEAR: ['publicationYear'],
    ID: ['id'],
  },
  filters: {
    index: { type: () => SearchIndex, description: 'Keeps `search` to one index.', custom: true },
    itemTypeCode: {
      type: () => String,
      description: 'By having an item of this type.',
      custom: true,
    },
    author: { type: () => String, description: 'By the key or text of a heading.', custom: true },
    subject: { type: () => String, description: 'By the key or text of a heading.', custom: true },
    libraryCode: {
      type: () => String,
      description: 'By having an item that this library owns.',
      custom: true,
    },
  },
});

@Injectable()
export class RecordSearch {
  constructor(private readonly db: Database) {}

  async page(ctx: RequestContext, args: ListArgs<RecordFilter>): Promise<Page<CatalogRecord>> {
    const search = args.search?.trim().slice(0, 500);
    const matches = new RecordMatches(
      this.filtered(ctx, args.filter ?? {}),
      search ? await this.matching(ctx, search, args.filter?.index) : null,
    );
    const needed = (args.offset ?? 0) + (args.limit ?? DEFAULT_PAGE_SIZE);
    const isByTitle =
      !args.sort || (args.sort.field === 'TITLE' && args.sort.direction !== SortDirection.DESC);
    const candidates = await matches.candidates(needed, isByTitle ? 'start' : []);
    return {
      nodes: (await RECORD_LIST.page(candidates, args)).nodes,
      get totalCount() {
        return matches.count(args.countUpTo);
      },
    };
  }

  /** Two in one query need different `wordName`s. */
  async matching(
    ctx: RequestContext,
    search: string,
    index?: SearchIndex | null,
    wordName = 'word',
  ): Promise<WordCondition> {
    const kinds = index ? KINDS_OF[index] : Object.values(WORD_KINDS);
    const patterns = kinds.length > 0 ? searchPatternsOf(search) : [];
    // A longer word is most often the rarer, and so the one to try first.
    patterns.sort((a, b) => b.length - a.length);
    const withEachWord = (test: (words: string) => string): string =>
      patterns
        .map((_pattern, at) =>
          test(
            `record_search_word WHERE word LIKE :${wordName}${at} AND kind IN (:...${wordName}Kinds)`,
          ),
        )
        .join(' AND ') || 'FALSE';
    const byWords = (column: string): string =>
      withEachWord((words) => `${column} IN (SELECT record_id FROM ${words})`);
    const code = normaliseCode(search);
    const barcode =
      escapeLike(code) + (index || code.length >= SHORTEST_BARCODE_BEGINNING ? '%' : '');
    const parameters = {
      [`${wordName}Kinds`]: kinds,
      ...Object.fromEntries(patterns.map((pattern, at) => [`${wordName}${at}`, pattern])),
    };
    const mayBeBarcode = !index || index === SearchIndex.BARCODE;
    if (!mayBeBarcode || !(await this.isBarcode(ctx, barcode))) {
      const probe = withEachWord(
        (words) => `(SELECT 1 FROM ${words} AND record_id = node.id LIMIT 1)`,
      );
      return { sql: byWords('node.id'), probe, parameters };
    }
    // With OR in place of the UNION, MySQL would read every record.
    const either = `SELECT record_id FROM item WHERE barcode LIKE :barcode
      UNION SELECT worded.id FROM record worded WHERE ${byWords('worded.id')}`;
    return {
      sql: `node.id IN (SELECT record_id FROM (${either}) found)`,
      parameters: { ...parameters, barcode },
    };
  }

  private filtered(ctx: RequestContext, filter: RecordFilter): RecordQuery {
    const { itemTypeCode, libraryCode, author, subject } = filter;
    const query = this.db.repository(ctx, CatalogRecord).createQueryBuilder('node');
    for (const [kind, text] of [
      [HeadingKind.AUTHOR, author],
      [HeadingKind.SUBJECT, subject],
    ]) {
      if (!text) continue;
      const headed = `SELECT record_id FROM record_heading WHERE kind = '${kind}' AND sort_key = :${kind}`;
      query.andWhere(`node.id IN (${headed})`, { [`${kind}`]: headingKeyOf(text) });
    }
    const ofItem = [
      itemTypeCode && 'item_type_code = :itemTypeCode',
      libraryCode && 'home_library_code = :libraryCode',
    ].filter(Boolean);
    if (ofItem.length === 0) return query;
    const holders = `SELECT record_id FROM item WHERE ${ofItem.join(' AND ')}`;
    return query.andWhere(`node.id IN (${holders})`, { itemTypeCode, libraryCode });
  }

  private async isBarcode(ctx: RequestContext, pattern: string): Promise<boolean> {
    const rows = await this.db.query(ctx, 'SELECT 1 FROM item WHERE barcode LIKE ? LIMIT 1', [
      pattern,
    ]);
    return rows.length > 0;
  }
}
