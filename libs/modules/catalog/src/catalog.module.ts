import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { ItemDeletionBlockers, RecordDeletionBlockers } from './deletion-blockers';
import { Item } from './items/item.entity';
import { Items } from './items/items';
import { CatalogTables1797724804000 } from './migrations/catalog-tables';
import { CatalogRecord } from './records/catalog-record.entity';

const SHARED = [ItemDeletionBlockers, Items, RecordDeletionBlockers];

@Module({ providers: SHARED, exports: SHARED })
export class CatalogModule {}

export const CATALOG: ModuleManifest = {
  module: CatalogModule,
  entities: [CatalogRecord, Item],
  migrations: [CatalogTables1797724804000],
  views: [],
  preferences: [],
};
