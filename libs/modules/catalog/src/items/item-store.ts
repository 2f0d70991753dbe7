import {
  AuditLog,
  type Changes,
  changesTo,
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
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, In } from 'typeorm';
import { CATALOGUING_LOG, ITEM } from '../catalog-log';
import { insertNumbered } from '../insert-numbered';
import { BLANK_ITEM, filledIn, type ItemValues } from './item-values';
import { Item } from './item.entity';

export type NewItem = Partial<ItemValues> & { recordId: number };

function columnsOf(values: Partial<Item>): Record<string, SqlValue> {
  return Object.fromEntries(
    Object.entries(values).map(([field, value]) => [
      snakeCase(field),
      Array.isArray(value) ? JSON.stringify(value) : value,
    ]),
  );
}

const additionOf = (item: NewItem): Changes =>
  changesTo({}, { recordId: item.recordId, ...filledIn(item) });

/** Reads items, and writes them in bulk with their audit entries. It checks nothing. */
@Injectable()
export class ItemStore {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
  ) {}

  /** In a transaction, it locks the items. */
  find(ctx: RequestContext, where: FindOptionsWhere<Item>): Promise<Item[]> {
    const lock = ctx instanceof Transaction ? ({ mode: 'pessimistic_write' } as const) : undefined;
    return this.db.repository(ctx, Item).find({ where, order: { id: 'ASC' }, lock });
  }

  async ofRecords(ctx: RequestContext, ids: number[]): Promise<Map<number, Item[]>> {
    const items = ids.length > 0 ? await this.find(ctx, { recordId: In(ids) }) : [];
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
    const rows = items.map((item) =>
      columnsOf({ ...BLANK_ITEM, ...filledIn(item), recordId: item.recordId }),
    );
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
    const updates = edits.map(({ before, values }) => ({
      key: before.id,
      values: columnsOf(values),
    }));
    await updateRows(tx, { table: 'item', key: 'id' }, updates);
    await this.log(
      tx,
      'MODIFY',
      edits.map(({ before, values }) => [before.id, changesTo(before, values)]),
    );
  }

  async remove(tx: Transaction, items: Item[]): Promise<void> {
    if (items.length === 0) return;
    await this.db.execute(tx, 'DELETE FROM item WHERE id IN (?)', [items.map(({ id }) => id)]);
    await this.log(
      tx,
      'DELETE',
      items.map((item) => [item.id, reversed(additionOf(item))]),
    );
  }

  private log(tx: Transaction, action: string, entries: [number, Changes][]): Promise<void> {
    const records = entries.map(([subjectId, changes]) => ({
      action,
      subjectType: ITEM,
      subjectId,
      changes,
    }));
    return this.audit.record(tx, CATALOGUING_LOG, records);
  }
}
