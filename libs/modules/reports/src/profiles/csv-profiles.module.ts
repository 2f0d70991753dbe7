import { AcquisitionsModule } from '@carrel/acquisitions';
import { AdminModule } from '@carrel/admin';
import { CatalogModule } from '@carrel/catalog';
import { CommunityModule } from '@carrel/content';
import type { ModuleManifest } from '@carrel/core';
import { NoticeWritingModule } from '@carrel/notices';
import { Module } from '@nestjs/common';
import { SqlReportsModule } from '../sql';
import { AcquisitionDownloadsController } from './acquisition-downloads.controller';
import { CsvProfile } from './csv-profile.entity';
import { CsvProfiles } from './csv-profiles';
import { CsvProfilesResolver } from './csv-profiles.resolver';
import { EXPORT_FORMAT_VIEW } from './export-format-view';
import { CsvProfileTable1797813000000 } from './migrations/csv-profile-table';
import { ProfileDownloadsController } from './profile-downloads.controller';
import { ProfileFormats } from './profile-formats';
import { ProfilePreviews } from './profile-previews';
import { CodeNames } from './writing/code-names';
import { LateOrderExports } from './writing/late-order-exports';
import { MarcExports } from './writing/marc-exports';
import { SqlExports } from './writing/sql-exports';

const SHARED = [CsvProfiles, MarcExports, SqlExports];

@Module({
  imports: [
    AcquisitionsModule,
    AdminModule,
    CatalogModule,
    CommunityModule,
    NoticeWritingModule,
    SqlReportsModule,
  ],
  controllers: [AcquisitionDownloadsController, ProfileDownloadsController],
  providers: [
    ...SHARED,
    CodeNames,
    CsvProfilesResolver,
    LateOrderExports,
    ProfileFormats,
    ProfilePreviews,
  ],
  exports: SHARED,
})
export class CsvProfilesModule {}

export const CSV_PROFILES: ModuleManifest = {
  module: CsvProfilesModule,
  entities: [CsvProfile],
  migrations: [CsvProfileTable1797813000000],
  views: [EXPORT_FORMAT_VIEW],
  preferences: [],
};
