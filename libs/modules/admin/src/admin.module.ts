import type { ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { PREFERENCES_LOG, ADMINISTRATION_LOG } from './admin-log';
import {
  AuthorisedValue,
  AuthorisedValueCategory,
} from './authorised-values/authorised-value.entity';
import { AuthorisedValues } from './authorised-values/authorised-values';
import { AuthorisedValuesResolver } from './authorised-values/authorised-values.resolver';
import { ADMIN_VIEWS } from './koha-views';
import { Libraries } from './libraries/libraries';
import { LibrariesResolver } from './libraries/libraries.resolver';
import { Library } from './libraries/library.entity';
import { PublicLibrariesResolver } from './libraries/public-libraries.resolver';
import { AuditEntry } from './log/audit-entry.entity';
import { AuditTrail } from './log/audit-trail';
import { AuditTrailResolver } from './log/audit-trail.resolver';
import { LogExportController } from './log/log-export.controller';
import { LogModules } from './log/log-modules';
import { LogSearch } from './log/log-search';
import { LogSubjects } from './log/log-subjects';
import { LogViewerResolver } from './log/log-viewer.resolver';
import { AdminTables1797724801000 } from './migrations/admin-tables';
import { CURRENCY, DATE_FORMAT, LIBRARY_NAME } from './preferences/library-preferences';
import { PreferenceEditor } from './preferences/preference-editor';
import { PreferencesResolver } from './preferences/preferences.resolver';
import { SiteService } from './site/site';
import { SiteResolver } from './site/site.resolver';
import { TableSetting, TableSettings } from './table-settings/table-settings';
import { TableSettingsResolver } from './table-settings/table-settings.resolver';

@Module({
  controllers: [LogExportController],
  providers: [
    AuditTrail,
    AuditTrailResolver,
    AuthorisedValues,
    AuthorisedValuesResolver,
    Libraries,
    LibrariesResolver,
    LogModules,
    LogSearch,
    LogSubjects,
    LogViewerResolver,
    PreferenceEditor,
    PreferencesResolver,
    PublicLibrariesResolver,
    SiteResolver,
    SiteService,
    TableSettings,
    TableSettingsResolver,
  ],
  exports: [AuthorisedValues, Libraries, PreferenceEditor, SiteService],
})
export class AdminModule {}

export const ADMIN: ModuleManifest = {
  module: AdminModule,
  entities: [AuditEntry, AuthorisedValue, AuthorisedValueCategory, Library, TableSetting],
  migrations: [AdminTables1797724801000],
  views: ADMIN_VIEWS,
  preferences: [LIBRARY_NAME, DATE_FORMAT, CURRENCY],
  logs: [ADMINISTRATION_LOG, PREFERENCES_LOG],
};
