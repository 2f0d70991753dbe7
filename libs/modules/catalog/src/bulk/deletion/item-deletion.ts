import {
  type Changes,
  Database,
  type RequestContext,
  reversed,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ITEM } from '../../catalog-log';
import { ItemDeletionBlockers } from '../../deletion-blockers';
import { additionOf, ItemStore } from '../../items/item-store';
import type { Item } from '../../items/item.entity';
import { DeletionTool } from './deletion-tool';

/** Why a row of `deleted_item`, called `gone`, can't come back. */
const OBSTACLES = {
  'Its record has been deleted. Undo that first.':
    'NOT EXISTS (SELECT 1 FROM record WHERE id = gone.record_id)',
  'Another item has taken its barcode.': 'EXISTS (SELECT 1 FROM item WHERE barcode = gone.barcode)',
  'Its item type has been deleted.':
    'NOT EXISTS (SELECT 1 FROM item_type WHERE code = gone.item_type_code)',
  'Its library is no longer there.': ['home_library_code', 'current_library_code']
    .map((column) => `NOT EXISTS (SELECT 1 FROM library WHERE code = gone.${column})`)
    .join(' OR '),
};

@Injectable()
export class ItemDeletion extends DeletionTool<Item> {
  readonly name = 'item-deletion';
  readonly title = 'Item deletion';
  readonly permission = 'tools.items_batchdel';
  readonly subjectType = ITEM;

  constructor(
    private readonly db: Database,
    private readonly items: ItemStore,
    private readonly blockers: ItemDeletionBlockers,
  ) {
    super();
  }

  protected read(ctx: RequestContext, ids: number[]): Promise<Map<number, Item>> {
    return this.items.byIds(ctx, ids);
  }

  protected removalOf(item: Item): Changes {
    return reversed(additionOf(item));
  }

  protected whyNotDeleted(ctx: RequestContext, ids: number[]): Promise<Map<number, string[]>> {
    return this.blockers.reasons(ctx, ids);
  }

  protected async whyNotRestored(
    ctx: RequestContext,
    ids: number[],
  ): Promise<Map<number, string[]>> {
    const reasons = new Map<number, string[]>();
    for (const [reason, condition] of Object.entries(OBSTACLES)) {
      const sql = `SELECT id FROM deleted_item AS gone WHERE id IN (?) AND (${condition})`;
      for (const { id } of await this.db.query<{ id: number }>(ctx, sql, [ids]))
        reasons.set(id, [...(reasons.get(id) ?? []), reason]);
    }
    return reasons;
  }

  protected remove(tx: Transaction, subjects: [number, Item][]): Promise<void> {
    return this.items.remove(
      tx,
      subjects.map(([, item]) => item),
    );
  }

  protected restore(tx: Transaction, ids: number[]): Promise<void> {
    return this.items.restore(tx, ids);
  }
}
