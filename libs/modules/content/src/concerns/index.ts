import { CatalogModule } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { Allowances } from '../community/writing/allowances';
import { PublishingModule } from '../publishing/publishing.module';
import { ConcernForms } from './concern-form';
import { ConcernTables1798400000003 } from './concern-tables';
import { CatalogConcern, CatalogConcernReply } from './concern.entity';
import { Concerns } from './concerns';
import { ConcernRepliesResolver, ConcernsResolver } from './concerns.resolver';
import { CONCERN_VIEWS } from './koha-views';
import { CATALOG_CONCERNS, CATALOGER_EMAILS, OPAC_CATALOG_CONCERNS } from './preferences';

export { CONCERN_ANSWERED, CONCERN_REPORTED } from './concerns';
export { CATALOGER_EMAILS, Concerns };

@Module({
  imports: [CatalogModule, PatronsModule, PublishingModule],
  providers: [Allowances, ConcernForms, ConcernRepliesResolver, Concerns, ConcernsResolver],
})
class ConcernsModule {}

export const CONCERNS: ModuleManifest = {
  module: ConcernsModule,
  entities: [CatalogConcern, CatalogConcernReply],
  migrations: [ConcernTables1798400000003],
  views: CONCERN_VIEWS,
  preferences: [CATALOG_CONCERNS, OPAC_CATALOG_CONCERNS, CATALOGER_EMAILS],
};
