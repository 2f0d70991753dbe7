import {
  type Changes,
  isEmpty,
  isSameValue,
  Outcome,
  type PlannedRow,
  type RequestContext,
  reversed,
  type RowWriter,
  skipped,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ItemRetirementBlockers } from '../../deletion-blockers';
import { retiringField } from '../../items/item-editing';
import { ItemStore } from '../../items/item-store';
import { ITEM_FIELDS, type ItemField, type ItemValues } from '../../items/item-values';
import type { Item } from '../../items/item.entity';
import { subjectIdsOf } from '../catalog-tool';

const valuesIn = (changes: Changes = {}): Partial<ItemValues> =>
  Object.fromEntries(Object.entries(changes).map(([field, [, after]]) => [field, after]));

/** The fields that no longer hold what the changes expect to find. */
const staleFields = (item: Item, changes: Changes = {}): ItemField[] =>
  (Object.keys(changes) as ItemField[]).filter(
    (field) => !isSameValue(item[field], changes[field][0]),
  );

/** Writes and undoes rows that each change the fields of one item. */
@Injectable()
export class ItemUpdates implements RowWriter {
  constructor(
    private readonly items: ItemStore,
    private readonly retirementBlockers: ItemRetirementBlockers,
  ) {}

  /** Lets `decide` plan the row of each item that is still there, and then asks the blockers. */
  async plan(
    ctx: RequestContext,
    rows: PlannedRow[],
    decide: (row: PlannedRow, item: Item) => PlannedRow,
  ): Promise<PlannedRow[]> {
    const items = await this.items.byIds(ctx, subjectIdsOf(rows));
    const retiring: number[] = [];
    const planned = rows.map((row) => {
      const item = items.get(row.subjectId ?? 0);
      if (!item) return skipped(row, ['The item has been deleted.']);
      const decided = decide(row, item);
      if (retiringField(item, valuesIn(decided.changes))) retiring.push(item.id);
      return decided;
    });
    const blocks = await this.retirementBlockers.reasons(ctx, retiring);
    return planned.map((row) => {
      const reasons = blocks.get(row.subjectId ?? 0);
      return reasons ? skipped(row, reasons) : row;
    });
  }

  async write(tx: Transaction, rows: PlannedRow[]): Promise<PlannedRow[]> {
    const befores = new Map<number | null, Item>();
    const ended = await this.plan(tx, rows, (row, item) => {
      befores.set(item.id, item);
      return staleFields(item, row.changes).length > 0
        ? skipped(row, ['The item has changed since the preview, and is left as it is.'])
        : row;
    });
    const edits = ended.flatMap(({ outcome, subjectId, changes }) => {
      const before = befores.get(subjectId);
      return before && outcome === Outcome.UPDATED ? { before, values: valuesIn(changes) } : [];
    });
    await this.items.change(tx, edits);
    return ended;
  }

  planUndo(ctx: RequestContext, rows: PlannedRow[]): Promise<PlannedRow[]> {
    return this.plan(ctx, rows, (row, item) => {
      const back = reversed(row.changes ?? {});
      const kept = staleFields(item, back);
      const changes = Object.fromEntries(
        Object.entries(back).filter(([field]) => !kept.includes(field as ItemField)),
      );
      const messages = kept.map(
        (field) => `${ITEM_FIELDS[field].label} has changed since, and is left as it is.`,
      );
      if (isEmpty(changes)) return skipped(row, messages);
      const problems = messages.map((message) => ({ column: null, message }));
      return { ...row, reason: 'Changed by the batch.', problems, changes };
    });
  }
}
