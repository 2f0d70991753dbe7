import { dropForeignKey, SqlMigration } from '@carrel/core';

/** An order goes on naming a deleted item, so that undoing the deletion finds the link still there. */
export class LastingOrderItems1798500003000 extends SqlMigration {
  protected readonly statements = [dropForeignKey('order_item', 'item_id')];
}
