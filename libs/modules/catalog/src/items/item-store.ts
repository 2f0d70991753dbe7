import {
  AuditLog,
  type Changes,
  changesTo,
  Clock,
  codeKey,
  Database,
  groupBy,
  inChunks,
  indexBy,
  RequestContext,
  reversed,
  snakeCase,
  type SqlValue,
  Transaction,
  updateRows,
  Outbox,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, In } from 'typeorm';
import { ITEMS_CHANGED, tellOf } from '../catalog-events';
import { CATALOGUING_LOG, ITEM } from '../catalog-log';
import { insertNumbered } from '../insert-numbered';
import { NO_STAMPS, stampsOf } from './item-stamps';
import { BLANK_ITEM, filledIn, type ItemValues } from './item-values';
import { Item } from './item.entity';
import { shelfKeyOf } from './shelf-key';

export type NewItem = Partial<ItemValues> & { recordId: number };

function columnsOf(values: Partial<Item>): Record<string, SqlValue> {
  return Object.fromEntries(
    Object.entries(values).map(([field, value]) => [
      snakeCase(field),
      Array.isArray(value) ? JSON.stringify(value) : value,
    ]),
  );
}

const KEPT_AFTER_DELETION = `id, record_id, barcode, item_type_code, home_library_code, current_library_code,
  location, call_number, shelf_key, price, lost_state, damaged_state, withdrawn_state, not_for_loan_state,
  collection_code, copy_number, enumeration, acquired_on, acquisition_price, public_note, staff_note, url,
  other_subfields, lost_at, damaged_at, withdrawn_at`;

export const additionOf = (item: NewItem): Changes =>
  changesTo({}, { recordId: item.recordId, ...filledIn(item) });

/** Reads items, and writes them in bulk with their audit entries. It checks nothing. */
@Injectable()
export class ItemStore {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** In a transaction, it locks the items. */
  find(ctx: RequestContext, where: FindOptionsWhere<Item>): Promise<Item[]> {
    const lock = ctx instanceof Transaction ? ({ mode: 'pessimistic_write' } as const) : undefined;
    return this.db.repository(ctx, Item).find({ where, order: { id: 'ASC' }, lock });
  }

  async byIds(ctx: RequestContext, ids: number[]): Promise<Map<number, Item>> {
    return indexBy(ids.length > 0 ? await this.find(ctx, { id: In(ids) }) : [], ({ id }) => id);
  }

  async ofRecords(ctx: RequestContext, ids: number[]): Promise<Map<number, Item[]>> {
    const items =
      ctx instanceof Transaction && ids.length > 0
        ? await this.find(ctx, { recordId: In(ids) })
        : (await this.db.find(ctx, Item, ids, 'record_id')).sort((a, b) => a.id - b.id);
    return groupBy(items, ({ recordId }) => recordId);
  }

  /** By the `codeKey` of the barcode. */
  async byBarcodes(ctx: RequestContext, barcodes: string[]): Promise<Map<string, Item>> {
    const items: Item[] = [];
    for (const part of inChunks(barcodes))
      items.push(...(await this.find(ctx, { barcode: In(part) })));
    return indexBy(items, ({ barcode }) => codeKey(barcode ?? ''));
  }

  async add(tx: Transaction, items: NewItem[]): Promise<number[]> {
    const now = this.clock.now();
    const rows = items.map((item) => ({
      ...columnsOf({ ...BLANK_ITEM, ...filledIn(item), recordId: item.recordId }),
      ...NO_STAMPS,
      ...stampsOf({}, item, now),
      shelf_key: shelfKeyOf(item),
      updated_at: now,
    }));
    const ids = await insertNumbered(tx, 'item', rows);
    await this.log(
      tx,
      'CREATE',
      items.map((item, index) => [ids[index], additionOf(item)]),
    );
    return ids;
  }

  async change(
    tx: Transaction,
    edits: { before: Item; values: Partial<ItemValues> }[],
  ): Promise<void> {
    const now = this.clock.now();
    const updates = edits.map(({ before, values }) => ({
      key: before.id,
      values: {
        ...columnsOf(values),
        ...stampsOf(before, values, now),
        shelf_key: shelfKeyOf({ ...before, ...values }),
      },
    }));
    await updateRows(tx, { table: 'item', key: 'id', inEveryRow: { updated_at: now } }, updates);
    await this.log(
      tx,
      'MODIFY',
      edits.map(({ before, values }) => [before.id, changesTo(before, values)]),
    );
  }

  async remove(tx: Transaction, items: Item[]): Promise<void> {
    if (items.length === 0) return;
    const ids = items.map(({ id }) => id);
    await this.db.execute(
      tx,
      `REPLACE INTO deleted_item (${KEPT_AFTER_DELETION}, deleted_at)
       SELECT ${KEPT_AFTER_DELETION}, ? FROM item WHERE id IN (?)`,
      [this.clock.now(), ids],
    );
    await this.db.execute(tx, 'DELETE FROM item WHERE id IN (?)', [ids]);
    await this.log(
      tx,
      'DELETE',
      items.map((item) => [item.id, reversed(additionOf(item))]),
    );
  }

  /** Brings deleted items back under their numbers. */
  async restore(tx: Transaction, ids: number[]): Promise<void> {
    await this.db.execute(
      tx,
      `INSERT INTO item (${KEPT_AFTER_DELETION}, updated_at)
       SELECT ${KEPT_AFTER_DELETION}, ? FROM deleted_item WHERE id IN (?)`,
      [this.clock.now(), ids],
    );
    await this.db.execute(tx, 'DELETE FROM deleted_item WHERE id IN (?)', [ids]);
    const items = await this.find(tx, { id: In(ids) });
    await this.log(
      tx,
      'CREATE',
      items.map((item) => [item.id, additionOf(item)]),
    );
  }

  private async log(tx: Transaction, action: string, entries: [number, Changes][]): Promise<void> {
    const records = entries.map(([subjectId, changes]) => ({
      action,
      subjectType: ITEM,
      subjectId,
      changes,
    }));
    await this.audit.record(tx, CATALOGUING_LOG, records);
    await tellOf(this.outbox, tx, ITEMS_CHANGED, records);
  }
}
