import { Items } from '@carrel/catalog';
import {
  AuditLog,
  switchedLog,
  Clock,
  Database,
  type EditableTable,
  List,
  type ListArgs,
  Lists,
  normaliseCode,
  ok,
  type Page,
  quoted,
  refuse,
  RequestContext,
  type Result,
  SortDirection,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { unknownBarcode } from '../desk/desk-refusals';
import { type ItemState, ItemStates } from '../items/item-states';
import { RotatingCollection, RotatingCollectionItem } from './rotating-collection.entity';

export const COLLECTIONS_LOG = switchedLog(
  'COLLECTIONS',
  'Rotating collections',
  'CollectionsLog',
  'rotating collections',
);

export const ROTATING_COLLECTION_TABLE: EditableTable<RotatingCollection> = {
  entity: RotatingCollection,
  key: 'id',
  noun: 'rotating collection',
  auditModule: COLLECTIONS_LOG,
  uniqueField: 'title',
  inUseWhile: 'it has items',
};

export const COLLECTION_LIST = new List<RotatingCollection>({
  name: 'RotatingCollection',
  node: RotatingCollection,
  key: 'id',
  sorts: { TITLE: ['title'], LIBRARY: ['libraryCode'] },
  searches: ['title', 'description'],
});

export const COLLECTION_ITEM_LIST = new List<RotatingCollectionItem>({
  name: 'RotatingCollectionItem',
  node: RotatingCollectionItem,
  key: 'itemId',
  sorts: { ADDED_AT: ['addedAt'] },
  defaultDirection: SortDirection.DESC,
});

/** Which items a collection has. Adding and removing give the item's id. */
@Injectable()
export class RotatingCollections {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  itemsOf(
    ctx: RequestContext,
    collectionId: number,
    args: ListArgs,
  ): Promise<Page<RotatingCollectionItem>> {
    const barcode = normaliseCode(args.search ?? '');
    return this.lists.page(ctx, COLLECTION_ITEM_LIST, args, (query) => {
      query.where({ collectionId });
      if (barcode)
        query.andWhere('node.itemId = (SELECT id FROM item WHERE barcode = :barcode)', { barcode });
    });
  }

  async sizeOf(ctx: RequestContext, id: number): Promise<number> {
    const size = await ctx.load('collection size', id, async (ids) => {
      const sql =
        'SELECT collection_id AS id, COUNT(*) AS size FROM rotating_collection_item WHERE collection_id IN (?) GROUP BY 1';
      const rows = await this.db.query<{ id: number; size: number }>(ctx, sql, [ids]);
      return new Map(rows.map((row) => [row.id, row.size]));
    });
    return size ?? 0;
  }

  addItem(ctx: RequestContext, id: number, barcode: string): Promise<Result<number>> {
    return this.withItem(ctx, id, barcode, async (tx, state) => {
      if (state.collectionId) {
        const where =
          state.collectionId === id
            ? 'this collection'
            : `the collection ${quoted(state.collectionTitle ?? '')}`;
        return refuse('ALREADY_IN_COLLECTION', `The item is already in ${where}.`, 'barcode');
      }
      await this.db
        .repository(tx, RotatingCollectionItem)
        .insert({ itemId: state.id, collectionId: id, addedAt: this.clock.now() });
      return this.logged(tx, 'ADD_ITEM', state.id, [null, id]);
    });
  }

  removeItem(ctx: RequestContext, id: number, barcode: string): Promise<Result<number>> {
    return this.withItem(ctx, id, barcode, async (tx, state) => {
      if (state.collectionId !== id)
        return refuse('NOT_IN_COLLECTION', 'The item is not in this collection.', 'barcode');
      await this.db.repository(tx, RotatingCollectionItem).delete({ itemId: state.id });
      return this.logged(tx, 'REMOVE_ITEM', state.id, [id, null]);
    });
  }

  private withItem(
    ctx: RequestContext,
    id: number,
    barcode: string,
    work: (tx: Transaction, state: ItemState) => Promise<Result<number>>,
  ): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.db.repository(tx, RotatingCollection).existsBy({ id })))
        return refuse('NOT_FOUND', 'There is no such collection.');
      const item = await this.items.lockByBarcode(tx, barcode);
      return item ? work(tx, await this.states.of(tx, item.id)) : unknownBarcode(barcode);
    });
  }

  private async logged(
    tx: Transaction,
    action: string,
    itemId: number,
    collection: [unknown, unknown],
  ): Promise<Result<number>> {
    await this.audit.record(tx, COLLECTIONS_LOG, [
      {
        action,
        subjectType: 'item',
        subjectId: itemId,
        changes: { rotatingCollection: collection },
      },
    ]);
    return ok(itemId);
  }
}
