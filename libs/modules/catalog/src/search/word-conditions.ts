import { Database, escapeLike, normaliseCode, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { registerEnumType } from '@nestjs/graphql';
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
// Sorting the records of a word that is used this often takes about 50 ms.
const USES_OF_A_COMMON_WORD = 6000;

/** That the record `node` is one that a search finds. */
export interface WordCondition {
  sql: string;
  parameters: Record<string, unknown>;
  /** The same in other forms, unless the search may be a barcode. */
  plan?: {
    /** What MySQL can only try on one record after another. */
    probe: string;
    /** The condition of a join with `record_search_word` as `rarest`. */
    join: string;
    /** Whether even its rarest word is common. */
    isCommon: boolean;
  };
}

/** Turns what was typed into SQL on the index of words. */
@Injectable()
export class WordConditions {
  constructor(private readonly db: Database) {}

  /** Two in one query need different `name`s. */
  async of(
    ctx: RequestContext,
    search: string,
    index?: SearchIndex | null,
    name = 'word',
  ): Promise<WordCondition> {
    const kinds = index ? KINDS_OF[index] : Object.values(WORD_KINDS);
    const code = normaliseCode(search);
    const barcode =
      escapeLike(code) + (index || code.length >= SHORTEST_BARCODE_BEGINNING ? '%' : '');
    const [words, isBarcode] = await Promise.all([
      this.rarestFirst(ctx, kinds.length > 0 ? searchPatternsOf(search) : []),
      (!index || index === SearchIndex.BARCODE) && this.isBarcode(ctx, barcode),
    ]);
    const parameters = {
      [`${name}Kinds`]: kinds,
      ...Object.fromEntries(words.map(({ pattern }, at) => [`${name}${at}`, pattern])),
    };
    const tests = words.map(
      (_word, at) => (table: string) =>
        `${table}.word LIKE :${name}${at} AND ${table}.kind IN (:...${name}Kinds)`,
    );
    const among = (id: string): string =>
      tests
        .map((test) => `${id} IN (SELECT record_id FROM record_search_word w WHERE ${test('w')})`)
        .join(' AND ') || 'FALSE';
    const probes = (id: string): string[] =>
      tests.map(
        (test) =>
          `(SELECT 1 FROM record_search_word w WHERE ${test('w')} AND w.record_id = ${id} LIMIT 1)`,
      );
    if (isBarcode) {
      // With OR in place of the UNION, MySQL would read every record.
      const either = `SELECT record_id FROM item WHERE barcode LIKE :barcode
        UNION SELECT worded.id FROM record worded WHERE ${among('worded.id')}`;
      return {
        sql: `node.id IN (SELECT record_id FROM (${either}) found)`,
        parameters: { ...parameters, barcode },
      };
    }
    if (words.length === 0) return { sql: 'FALSE', parameters };
    const others = probes('rarest.record_id').slice(1);
    const plan = {
      probe: probes('node.id').join(' AND '),
      join: ['rarest.record_id = node.id', tests[0]('rarest'), ...others].join(' AND '),
      isCommon: words[0].uses >= USES_OF_A_COMMON_WORD,
    };
    return { sql: among('node.id'), parameters, plan };
  }

  /** Among common words, the longer is taken to be the rarer. */
  private async rarestFirst(
    ctx: RequestContext,
    patterns: string[],
  ): Promise<{ pattern: string; uses: number }[]> {
    if (patterns.length === 0) return [];
    const count = `SELECT ? AS pattern, COUNT(*) AS uses FROM (
      SELECT 1 FROM record_search_word WHERE word LIKE ? LIMIT ${USES_OF_A_COMMON_WORD}) used`;
    const words = await this.db.query<{ pattern: string; uses: number }>(
      ctx,
      patterns.map(() => count).join(' UNION ALL '),
      patterns.flatMap((pattern) => [pattern, pattern]),
    );
    return words.sort((a, b) => a.uses - b.uses || b.pattern.length - a.pattern.length);
  }

  private async isBarcode(ctx: RequestContext, pattern: string): Promise<boolean> {
    const rows = await this.db.query(ctx, 'SELECT 1 FROM item WHERE barcode LIKE ? LIMIT 1', [
      pattern,
    ]);
    return rows.length > 0;
  }
}
