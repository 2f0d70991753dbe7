import { Database, insertRows, type SqlValue, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type PatronChange, withChanges } from '../records/patron-record';
import type { Records } from '../records/patron-store';
import { SEARCHED_FIELDS, searchWordsOf } from './search-words';

/** Keeps each patron's words in a table of its own, so that a search is a range of an index. */
@Injectable()
export class SearchIndex {
  constructor(private readonly db: Database) {}

  async update(
    tx: Transaction,
    written: (PatronChange & { subjectId: number })[],
    before: Records,
  ): Promise<void> {
    const stale: number[] = [];
    const rows: SqlValue[][] = [];
    for (const { subjectId, changes } of written) {
      if (!SEARCHED_FIELDS.some((field) => field in changes)) continue;
      const old = before.get(subjectId);
      if (old) stale.push(subjectId);
      for (const word of searchWordsOf(withChanges(old ?? {}, changes)))
        rows.push([subjectId, word]);
    }
    if (stale.length > 0) {
      await this.db.execute(tx, 'DELETE FROM patron_search_word WHERE patron_id IN (?)', [stale]);
    }
    await insertRows(tx, 'patron_search_word', ['patron_id', 'word'], rows);
  }
}
