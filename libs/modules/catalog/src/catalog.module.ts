import { AdminModule } from '@carrel/admin';
import { ChangeWordings, type ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { BulkToolsResolver } from './bulk/bulk-tools.resolver';
import { CatalogTies } from './bulk/deletion/catalog-ties';
import { ItemDeletion } from './bulk/deletion/item-deletion';
import { RecordDeletion } from './bulk/deletion/record-deletion';
import { ItemModification } from './bulk/modification/item-modification';
import { ItemUpdates } from './bulk/modification/item-updates';
import { RecordModification } from './bulk/modification/record-modification';
import { CatalogSelections } from './bulk/selection/catalog-selections';
import { CATALOGUING_LOG, CATALOGUING_LOG_SWITCH, ITEM, RECORD } from './catalog-log';
import { ITEM_WORDING, RECORD_WORDING } from './catalog-wording';
import {
  ItemDeletionBlockers,
  ItemRetirementBlockers,
  RecordDeletionBlockers,
} from './deletion-blockers';
import { CatalogExport } from './export/catalog-export';
import { CatalogExportController } from './export/catalog-export.controller';
import { CatalogExportResolver } from './export/catalog-export.resolver';
import { Heading } from './headings/heading.entity';
import { BROWSE_HEADINGS, Headings } from './headings/headings';
import { HeadingsResolver } from './headings/headings.resolver';
import { CatalogBatchRows } from './import/catalog-batch-rows';
import { CatalogImport } from './import/catalog-import';
import { CatalogImportResolver } from './import/catalog-import.resolver';
import { ImportPreview } from './import/import-preview';
import { RecordMatcher } from './import/record-matcher';
import { ItemType } from './item-types/item-type.entity';
import { ItemTypes } from './item-types/item-types';
import { ItemTypesResolver } from './item-types/item-types.resolver';
import { ItemEditing } from './items/item-editing';
import { ItemRelationsResolver } from './items/item-relations.resolver';
import { ItemStore } from './items/item-store';
import { Item } from './items/item.entity';
import { Items } from './items/items';
import { ItemsResolver } from './items/items.resolver';
import { CATALOG_VIEWS } from './koha-views';
import { CatalogHistory1797811000000 } from './migrations/catalog-history';
import { HeadingTables1798400000004 } from './migrations/heading-tables';
import { TitleProper1798090000000 } from './migrations/title-proper';
import { CatalogTables1797724804000 } from './migrations/catalog-tables';
import { RecordSuppression1797799000000 } from './migrations/record-suppression';
import { CatalogRecord } from './records/catalog-record.entity';
import { RecordEditing } from './records/record-editing';
import { RecordStore } from './records/record-store';
import { RecordsResolver } from './records/records.resolver';
import { RecordSearch } from './search/record-search';
import { WordConditions } from './search/word-conditions';
import { CopiesResolver } from './titles/copies.resolver';
import { TitleFacets } from './titles/title-facets';
import { TitleSearch } from './titles/title-search';
import { TitleSearchResolver } from './titles/title-search.resolver';
import { OPAC_SUPPRESSION, OPAC_SUPPRESSION_REDIRECT, Titles } from './titles/titles';
import { TitlesResolver } from './titles/titles.resolver';

const SHARED = [
  CatalogExport,
  CatalogImport,
  CatalogTies,
  ItemDeletionBlockers,
  ItemEditing,
  ItemRetirementBlockers,
  Items,
  ItemStore,
  ItemTypes,
  RecordDeletionBlockers,
  RecordEditing,
  RecordStore,
  Titles,
  TitleSearch,
];

@Module({
  imports: [AdminModule],
  controllers: [CatalogExportController],
  providers: [
    ...SHARED,
    BulkToolsResolver,
    CatalogSelections,
    ItemDeletion,
    ItemModification,
    ItemUpdates,
    RecordDeletion,
    RecordModification,
    Headings,
    HeadingsResolver,
    CatalogBatchRows,
    CatalogExportResolver,
    CatalogImportResolver,
    CopiesResolver,
    ImportPreview,
    ItemRelationsResolver,
    ItemsResolver,
    ItemTypesResolver,
    RecordMatcher,
    RecordSearch,
    WordConditions,
    RecordsResolver,
    TitleFacets,
    TitleSearchResolver,
    TitlesResolver,
  ],
  exports: SHARED,
})
export class CatalogModule {
  constructor(wordings: ChangeWordings) {
    wordings.register(RECORD, RECORD_WORDING);
    wordings.register(ITEM, ITEM_WORDING);
  }
}

export const CATALOG: ModuleManifest = {
  module: CatalogModule,
  entities: [CatalogRecord, Heading, Item, ItemType],
  migrations: [
    CatalogTables1797724804000,
    RecordSuppression1797799000000,
    CatalogHistory1797811000000,
    TitleProper1798090000000,
    HeadingTables1798400000004,
  ],
  views: CATALOG_VIEWS,
  preferences: [
    BROWSE_HEADINGS,
    CATALOGUING_LOG_SWITCH,
    OPAC_SUPPRESSION,
    OPAC_SUPPRESSION_REDIRECT,
  ],
  logs: [CATALOGUING_LOG],
};
