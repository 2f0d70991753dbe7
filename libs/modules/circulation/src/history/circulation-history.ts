import {
  AuditLog,
  type AuditModule,
  type Changes,
  Clock,
  EventType,
  groupBy,
  insertRows,
  Outbox,
  sqlTime,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ARTICLE_REQUESTS_LOG } from '../article-requests/preferences';
import { HOLDS_LOG, ISSUE_LOG, RETURN_LOG } from '../preferences';
import { RECALLS_LOG } from '../recalls/preferences';

export const LENDING: AuditModule = {
  name: 'CIRCULATION',
  label: 'Circulation',
  switch: ISSUE_LOG,
};
export const RETURNING: AuditModule = {
  name: 'CIRCULATION',
  label: 'Circulation',
  switch: RETURN_LOG,
};
export const HOLDING: AuditModule = { name: 'HOLDS', label: 'Holds', switch: HOLDS_LOG };
export const RECALLING: AuditModule = { name: 'RECALLS', label: 'Recalls', switch: RECALLS_LOG };
export const COPYING: AuditModule = {
  name: 'ARTICLE_REQUESTS',
  label: 'Article requests',
  switch: ARTICLE_REQUESTS_LOG,
};

const OF_RECALL = { subjectType: 'recall', log: RECALLING };
const OF_ARTICLE = { subjectType: 'article_request', log: COPYING };

/** Each thing that can happen: what it is about, and where it is logged. */
const HAPPENINGS = {
  CHECKOUT: { subjectType: 'loan', log: LENDING },
  RENEWAL: { subjectType: 'loan', log: LENDING },
  DUE_DATE_MOVED: { subjectType: 'loan', log: LENDING },
  NOTE_WRITTEN: { subjectType: 'loan', log: LENDING },
  NOTE_MARKED: { subjectType: 'loan', log: LENDING },
  CHECKIN: { subjectType: 'loan', log: RETURNING },
  LOST: { subjectType: 'loan', log: RETURNING },
  SEEN: { subjectType: 'item', log: RETURNING },
  MISSING: { subjectType: 'item', log: RETURNING },
  ITEM_MOVED: { subjectType: 'item', log: RETURNING },
  TRANSFER_SENT: { subjectType: 'item', log: RETURNING },
  TRANSFER_ENDED: { subjectType: 'item', log: RETURNING },
  HOLD_PLACED: { subjectType: 'hold', log: HOLDING },
  HOLD_CHANGED: { subjectType: 'hold', log: HOLDING },
  HOLD_WAITING: { subjectType: 'hold', log: HOLDING },
  HOLD_FILLED: { subjectType: 'hold', log: HOLDING },
  HOLD_CANCELLED: { subjectType: 'hold', log: HOLDING },
  HOLD_EXPIRED: { subjectType: 'hold', log: HOLDING },
  RECALL: OF_RECALL,
  RECALL_CHANGED: OF_RECALL,
  RECALL_WAITING: OF_RECALL,
  RECALL_FULFILLED: OF_RECALL,
  RECALL_CANCELLED: OF_RECALL,
  RECALL_EXPIRED: OF_RECALL,
  ARTICLE_REQUESTED: OF_ARTICLE,
  ARTICLE_CHANGED: OF_ARTICLE,
  ARTICLE_PENDING: OF_ARTICLE,
  ARTICLE_PROCESSING: OF_ARTICLE,
  ARTICLE_COMPLETED: OF_ARTICLE,
  ARTICLE_CANCELLED: OF_ARTICLE,
};

export type HappeningType = keyof typeof HAPPENINGS;

export function subjectTypeOf(type: HappeningType): string {
  return HAPPENINGS[type].subjectType;
}

/** Tells later modules what happened to which loans, holds, requests or items. */
export const CIRCULATION_EVENTS = Object.fromEntries(
  Object.keys(HAPPENINGS).map((type) => [type, new EventType(`Circulation.${type}`)]),
) as Record<HappeningType, EventType<{ ids: number[]; isAutomatic?: true }>>;

/** What a statistics row says. It names no title, and outlives its patron and item. */
export interface Counted {
  libraryCode: string;
  patronId?: number | null;
  categoryCode?: string | null;
  itemId?: number | null;
  itemTypeCode?: string | null;
  location?: string | null;
  /** Now, unless it is backdated. */
  at?: Date;
}

export interface Happening {
  type: HappeningType;
  subjectId: number;
  changes: Changes;
  counted?: Counted;
  /** Carrel did it unasked, as it renews loans at night. */
  isAutomatic?: true;
}

const STATISTIC_COLUMNS = [
  'happened_at',
  'type',
  'library_code',
  'patron_id',
  'category_code',
  'item_id',
  'item_type_code',
  'location',
];

/** Everything that circulation does leaves its audit entry, its event and its statistics row here. */
@Injectable()
export class CirculationHistory {
  constructor(
    private readonly audit: AuditLog,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async record(tx: Transaction, happenings: Happening[]): Promise<void> {
    const now = this.clock.now();
    const statistics = happenings.flatMap(({ type, counted }) => {
      if (!counted) return [];
      const {
        at = now,
        libraryCode,
        patronId,
        categoryCode,
        itemId,
        itemTypeCode,
        location,
      } = counted;
      return [
        [
          sqlTime(at),
          type,
          libraryCode,
          patronId,
          categoryCode,
          itemId,
          itemTypeCode,
          location,
        ].map((value) => value ?? null),
      ];
    });
    await insertRows(tx, 'circulation_statistic', STATISTIC_COLUMNS, statistics);
    for (const [type, ofType] of groupBy(happenings, (happening) => happening.type)) {
      const { subjectType, log } = HAPPENINGS[type];
      await this.audit.record(
        tx,
        log,
        ofType.map(({ subjectId, changes }) => ({ action: type, subjectType, subjectId, changes })),
      );
      await this.outbox.add(tx, CIRCULATION_EVENTS[type], {
        ids: ofType.map(({ subjectId }) => subjectId),
        isAutomatic: ofType[0].isAutomatic,
      });
    }
  }
}

export function countedItem(
  item: { id: number; itemTypeCode: string; location: string | null },
  libraryCode: string,
): Counted {
  return { libraryCode, itemId: item.id, itemTypeCode: item.itemTypeCode, location: item.location };
}
