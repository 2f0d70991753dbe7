import {
  Database,
  escapeLike,
  List,
  type ListArgs,
  Lists,
  normaliseCode,
  type Page,
  RequestContext,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { registerEnumType } from '@nestjs/graphql';
import { headingKeyOf, HeadingKind } from '../headings/record-headings';
import { CatalogRecord } from '../records/catalog-record.entity';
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

interface Condition {
  sql: string;
  parameters: Record<string, unknown>;
}

@Injectable()
export class RecordSearch {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
  ) {}

  async page(ctx: RequestContext, args: ListArgs<RecordFilter>): Promise<Page<CatalogRecord>> {
    const { index, itemTypeCode, libraryCode, author, subject } = args.filter ?? {};
    const search = args.search?.trim().slice(0, 500);
    const found = search ? await this.matching(ctx, search, index) : null;
    const ofItem = [
      itemTypeCode && 'item_type_code = :itemTypeCode',
      libraryCode && 'home_library_code = :libraryCode',
    ].filter(Boolean);
    return this.lists.page(ctx, RECORD_LIST, args, (query) => {
      if (found) query.andWhere(found.sql, found.parameters);
      for (const [kind, text] of [
        [HeadingKind.AUTHOR, author],
        [HeadingKind.SUBJECT, subject],
      ]) {
        if (!text) continue;
        const headed = `SELECT record_id FROM record_heading WHERE kind = '${kind}' AND sort_key = :${kind}`;
        query.andWhere(`node.id IN (${headed})`, { [`${kind}`]: headingKeyOf(text) });
      }
      if (ofItem.length === 0) return;
      const holders = `SELECT record_id FROM item WHERE ${ofItem.join(' AND ')}`;
      query.andWhere(`node.id IN (${holders})`, { itemTypeCode, libraryCode });
    });
  }

  /** A condition on the alias `node`. Two in one query need different `wordName`s. */
  async matching(
    ctx: RequestContext,
    search: string,
    index?: SearchIndex | null,
    wordName = 'word',
  ): Promise<Condition> {
    const kinds = index ? KINDS_OF[index] : Object.values(WORD_KINDS);
    const patterns = kinds.length > 0 ? searchPatternsOf(search) : [];
    const byWords = (column: string): string =>
      patterns
        .map(
          (_pattern, at) =>
            `${column} IN (SELECT record_id FROM record_search_word WHERE word LIKE :${wordName}${at} AND kind IN (:...${wordName}Kinds))`,
        )
        .join(' AND ') || 'FALSE';
    const code = normaliseCode(search);
    const barcode =
      escapeLike(code) + (index || code.length >= SHORTEST_BARCODE_BEGINNING ? '%' : '');
    const parameters = {
      [`${wordName}Kinds`]: kinds,
      ...Object.fromEntries(patterns.map((pattern, at) => [`${wordName}${at}`, pattern])),
    };
    const mayBeBarcode = !index || index === SearchIndex.BARCODE;
    if (!mayBeBarcode || !(await this.isBarcode(ctx, barcode)))
      return { sql: byWords('node.id'), parameters };
    // With OR in place of the UNION, MySQL would read every record.
    const either = `SELECT record_id FROM item WHERE barcode LIKE :barcode
      UNION SELECT worded.id FROM record worded WHERE ${byWords('worded.id')}`;
    return {
      sql: `node.id IN (SELECT record_id FROM (${either}) found)`,
      parameters: { ...parameters, barcode },
    };
  }

  private async isBarcode(ctx: RequestContext, pattern: string): Promise<boolean> {
    const rows = await this.db.query(ctx, 'SELECT 1 FROM item WHERE barcode LIKE ? LIMIT 1', [
      pattern,
    ]);
    return rows.length > 0;
  }
}
