import {
  Clock,
  Database,
  indexBy,
  normaliseCode,
  RequestContext,
  type RowUpdate,
  snakeCase,
  Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CatalogRecord } from '../records/catalog-record.entity';
import { stampsOf } from './item-stamps';
import { Item } from './item.entity';

/** What lending needs to know about an item. */
export interface ItemFacts {
  id: number;
  recordId: number;
  barcode: string | null;
  title: string;
  itemTypeCode: string;
  homeLibraryCode: string;
  currentLibraryCode: string;
  location: string | null;
  callNumber: string | null;
  /** The item's own price, else its type's. */
  price: string | null;
  isLost: 0 | 1;
  isDamaged: 0 | 1;
  isWithdrawn: 0 | 1;
  /** Because of the item, or of its type. */
  isNotForLoan: 0 | 1;
}

export type Whereabouts = Partial<Pick<Item, 'currentLibraryCode' | 'lostState'>>;

// Subqueries rather than joins, so that FOR UPDATE locks the item and not its type or record too.
const FACTS = `SELECT id, record_id AS recordId, barcode, item_type_code AS itemTypeCode,
    location, call_number AS callNumber,
    home_library_code AS homeLibraryCode, current_library_code AS currentLibraryCode,
    lost_state <> 0 AS isLost, damaged_state <> 0 AS isDamaged, withdrawn_state <> 0 AS isWithdrawn,
    (SELECT title FROM record WHERE record.id = record_id) AS title,
    COALESCE(price, (SELECT default_price FROM item_type WHERE code = item_type_code)) AS price,
    not_for_loan_state <> 0 OR (SELECT is_not_for_loan FROM item_type WHERE code = item_type_code) AS isNotForLoan
  FROM item`;

/** Items and records as the later modules use them. */
@Injectable()
export class Items {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  byId(ctx: RequestContext, id: number): Promise<Item | null> {
    return ctx.load('item', id, async (ids) =>
      indexBy(await this.db.find(ctx, Item, ids), (item) => item.id),
    );
  }

  recordById(ctx: RequestContext, id: number): Promise<CatalogRecord | null> {
    return ctx.load('record', id, async (ids) =>
      indexBy(await this.db.find(ctx, CatalogRecord, ids), (record) => record.id),
    );
  }

  async lockByBarcode(tx: Transaction, barcode: string): Promise<ItemFacts | undefined> {
    const [item] = await this.db.query<ItemFacts>(tx, `${FACTS} WHERE barcode = ? FOR UPDATE`, [
      normaliseCode(barcode),
    ]);
    return item;
  }

  async lock(tx: Transaction, ids: number[]): Promise<Map<number, ItemFacts>> {
    return indexBy(await this.factsBy(tx, 'id', ids, 'FOR UPDATE'), ({ id }) => id);
  }

  async facts(ctx: RequestContext, ids: number[]): Promise<Map<number, ItemFacts>> {
    return indexBy(await this.factsBy(ctx, 'id', ids), ({ id }) => id);
  }

  factsOfRecords(ctx: RequestContext, recordIds: number[]): Promise<ItemFacts[]> {
    return this.factsBy(ctx, 'record_id', recordIds);
  }

  /** Notes where items are, or that they are lost or found. The caller audits the event behind it. */
  setWhereabouts(tx: Transaction, changes: (Whereabouts & { id: number })[]): Promise<void> {
    const now = this.clock.now();
    const updates = changes.map(({ id, ...values }): RowUpdate => ({
      key: id,
      values: {
        ...Object.fromEntries(
          Object.entries(values).map(([field, value]) => [snakeCase(field), value]),
        ),
        ...stampsOf({}, values, now),
      },
    }));
    return updateRows(tx, { table: 'item', key: 'id', inEveryRow: { updated_at: now } }, updates);
  }

  private async factsBy(
    ctx: RequestContext,
    column: string,
    ids: number[],
    locking = '',
  ): Promise<ItemFacts[]> {
    return ids.length === 0
      ? []
      : this.db.query(ctx, `${FACTS} WHERE ${column} IN (?) ORDER BY id ${locking}`, [ids]);
  }
}
