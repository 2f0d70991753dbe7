import { ADMINISTRATION_LOG } from '@carrel/admin';
import {
  codeErrors,
  codeKey,
  Database,
  type EditableTable,
  indexBy,
  List,
  RequestContext,
  userError,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ItemType } from './item-type.entity';

export const ITEM_TYPE_LIST = new List<ItemType>({
  name: 'ItemType',
  node: ItemType,
  key: 'code',
  sorts: { NAME: ['name'], CODE: ['code'] },
  searches: ['code', 'name'],
});

export const ITEM_TYPE_TABLE: EditableTable<ItemType> = {
  entity: ItemType,
  key: 'code',
  noun: 'item type',
  auditModule: ADMINISTRATION_LOG,
  inUseWhile: 'items have it',
  check: ({ code, defaultPrice }) => [
    ...codeErrors(code),
    ...(defaultPrice?.startsWith('-')
      ? [userError('INVALID', "A price can't be negative.", 'defaultPrice')]
      : []),
  ],
};

@Injectable()
export class ItemTypes {
  constructor(private readonly db: Database) {}

  /** Every item type, by the `codeKey` of its code. Read once per request. */
  all(ctx: RequestContext): Promise<Map<string, ItemType>> {
    return ctx.once(this, async () =>
      indexBy(await this.db.repository(ctx, ItemType).find(), ({ code }) => codeKey(code)),
    );
  }

  async find(ctx: RequestContext, code: string | null): Promise<ItemType | null> {
    return (await this.all(ctx)).get(codeKey(code ?? '')) ?? null;
  }
}
