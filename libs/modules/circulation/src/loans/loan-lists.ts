import {
  Clock,
  escapeLike,
  IdFilter,
  List,
  type ListArgs,
  Lists,
  normaliseCode,
  type Page,
  RequestContext,
  StringFilter,
  toRowId,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ID } from '@nestjs/graphql';
import type { SelectQueryBuilder } from 'typeorm';
import { Loan } from './loan.entity';

export const LOAN_LIST = new List<Loan>({
  name: 'Loan',
  node: Loan,
  key: 'id',
  isLarge: true,
  sorts: { DUE_AT: ['dueAt'], CHECKED_OUT_AT: ['checkedOutAt'], ENDED_AT: ['endedAt'] },
  filters: {
    patronId: { type: () => IdFilter, description: 'By borrower.' },
    itemId: { type: () => IdFilter, description: 'By item.' },
    libraryCode: { type: () => StringFilter, description: 'By the library that lent.' },
    recordId: { type: () => ID, description: "By the item's record.", custom: true },
    isOpen: {
      type: () => Boolean,
      description: 'By being still out, or having ended.',
      custom: true,
    },
    isOverdue: {
      type: () => Boolean,
      description: 'By being still out and past its due time.',
      custom: true,
    },
  },
});

export const LOAN_TITLE =
  'SELECT title FROM item JOIN record ON record.id = record_id WHERE item.id = node.item_id';

export const RECORD_TITLE = 'SELECT title FROM record WHERE record.id = node.record_id';

/** Narrows a list of loans or holds to a whole barcode or card number, or a part of a title. */
export function matchSearch<T extends object>(
  query: SelectQueryBuilder<T>,
  search: string | null | undefined,
  title: string,
): void {
  if (!search?.trim()) return;
  query.andWhere(
    `(node.itemId = (SELECT id FROM item WHERE barcode = :code)
      OR node.patronId = (SELECT id FROM patron WHERE card_number = :code) OR (${title}) LIKE :part)`,
    { code: normaliseCode(search), part: `%${escapeLike(search.trim())}%` },
  );
}

@Injectable()
export class LoanLists {
  constructor(
    private readonly lists: Lists,
    private readonly clock: Clock,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Loan>> {
    const { recordId, isOpen, isOverdue } = args.filter ?? {};
    return this.lists.page(ctx, LOAN_LIST, args, (query) => {
      if (recordId != null) {
        query.andWhere('node.itemId IN (SELECT id FROM item WHERE record_id = :recordId)', {
          recordId: toRowId(String(recordId)),
        });
      }
      if (isOpen != null) query.andWhere(`node.endedAt IS ${isOpen ? '' : 'NOT'} NULL`);
      if (isOverdue != null) {
        query.andWhere(`${isOverdue ? '' : 'NOT'} (node.endedAt IS NULL AND node.dueAt < :now)`, {
          now: this.clock.now(),
        });
      }
      matchSearch(query, args.search, LOAN_TITLE);
    });
  }
}
