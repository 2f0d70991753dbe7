import { AdminModule } from '@carrel/admin';
import { CatalogModule } from '@carrel/catalog';
import type { ModuleManifest } from '@carrel/core';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { ContentEntries } from './entries/content-entries';
import { ContentEntriesResolver } from './entries/content-entries.resolver';
import { ContentEntry, ContentText } from './entries/content-entry.entity';
import { FileLinks } from './files/file-links';
import { StoredFile } from './files/stored-file.entity';
import { StoredFiles } from './files/stored-files';
import { StoredFilesController } from './files/stored-files.controller';
import { StoredFilesResolver } from './files/stored-files.resolver';
import { PUBLISHING_VIEWS } from './koha-views';
import { PublishingTables1797800001000 } from './migrations/publishing-tables';
import { People } from './people';
import { UPLOADS_LOG, NEWS_LOG, PUBLISHING_PREFERENCES } from './preferences';
import { PublicAddress } from './public-address';
import { Quote } from './quotes/quote.entity';
import { Quotes } from './quotes/quotes';
import { QuotesResolver } from './quotes/quotes.resolver';
import { CustomCodeController } from './reading/custom-code.controller';
import { Customisations } from './reading/customisations';
import { Published } from './reading/published';
import { PublishedController } from './reading/published.controller';
import { PublishedResolver } from './reading/published.resolver';

@Module({
  imports: [AdminModule, CatalogModule, PatronsModule],
  controllers: [CustomCodeController, PublishedController, StoredFilesController],
  providers: [
    ContentEntries,
    ContentEntriesResolver,
    Customisations,
    FileLinks,
    People,
    PublicAddress,
    Published,
    PublishedResolver,
    Quotes,
    QuotesResolver,
    StoredFiles,
    StoredFilesResolver,
  ],
  exports: [Published],
})
export class PublishingModule {}

export const PUBLISHING: ModuleManifest = {
  module: PublishingModule,
  entities: [ContentEntry, ContentText, Quote, StoredFile],
  migrations: [PublishingTables1797800001000],
  views: PUBLISHING_VIEWS,
  preferences: PUBLISHING_PREFERENCES,
  logs: [NEWS_LOG, UPLOADS_LOG],
};
