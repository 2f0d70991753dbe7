import {
  Database,
  DEFAULT_PAGE_SIZE,
  List,
  type ListArgs,
  type Page,
  RequestContext,
  SortDirection,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { headingKeyOf, HeadingKind } from '../headings/record-headings';
import { CatalogRecord } from '../records/catalog-record.entity';
import { RecordMatches, type RecordQuery } from './record-matches';
import { SearchIndex, WordConditions } from './word-conditions';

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
  constructor(
    private readonly db: Database,
    private readonly words: WordConditions,
  ) {}

  async page(ctx: RequestContext, args: ListArgs<RecordFilter>): Promise<Page<CatalogRecord>> {
    const search = args.search?.trim().slice(0, 500);
    const matches = new RecordMatches(
      this.filtered(ctx, args.filter ?? {}),
      search ? await this.words.of(ctx, search, args.filter?.index) : null,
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
}
