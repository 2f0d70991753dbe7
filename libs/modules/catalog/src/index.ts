export * from './catalog.module';
export * from './deletion-blockers';
export { Item } from './items/item.entity';
export * from './items/items';
export { CatalogRecord } from './records/catalog-record.entity';
