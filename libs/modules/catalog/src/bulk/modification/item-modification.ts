import {
  type Batch,
  changesTo,
  isEmpty,
  Outcome,
  type PlannedRow,
  refuse,
  type RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ITEM } from '../../catalog-log';
import { type ItemEdit, ItemEditing } from '../../items/item-editing';
import type { ItemValues } from '../../items/item-values';
import { CatalogTool } from '../catalog-tool';
import type { CatalogSelection } from '../selection/catalog-selection';
import { ItemUpdates } from './item-updates';

/** Gives many items the same values. */
@Injectable()
export class ItemModification extends CatalogTool<Partial<ItemValues>> {
  readonly name = 'item-modification';
  readonly title = 'Item modification';
  readonly permission = 'tools.items_batchmod';
  readonly subjectType = ITEM;

  constructor(
    private readonly editing: ItemEditing,
    protected readonly rows: ItemUpdates,
  ) {
    super();
  }

  async start(
    ctx: RequestContext,
    selection: CatalogSelection,
    input: Omit<ItemEdit, 'barcode'>,
  ): Promise<Result<Batch>> {
    const values = await this.editing.checked(ctx, null, input);
    if (!values.ok) return values;
    return Object.keys(values.value).length > 0
      ? this.begin(ctx, selection, values.value)
      : refuse('REQUIRED', 'Choose at least one change.');
  }

  protected plan(
    ctx: RequestContext,
    rows: PlannedRow[],
    values: Partial<ItemValues>,
  ): Promise<PlannedRow[]> {
    return this.rows.plan(ctx, rows, (row, item) => {
      const changes = changesTo(item, values);
      return isEmpty(changes) ? row : { ...row, outcome: Outcome.UPDATED, changes };
    });
  }
}
