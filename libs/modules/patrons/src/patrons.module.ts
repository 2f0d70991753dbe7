import { AdminModule } from '@carrel/admin';
import { ChangeWordings, type ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { AttributeType } from './attribute-types/attribute-type.entity';
import { AttributeTypesResolver } from './attribute-types/attribute-types.resolver';
import { PatronBatchRows } from './batches/patron-batch-rows';
import { OverdueNoticesColumn1797724808100 } from './categories/overdue-notices-column';
import { PatronCategoriesResolver } from './categories/patron-categories.resolver';
import { PatronCategory } from './categories/patron-category.entity';
import { PatronEditingResolver } from './editing/patron-editing.resolver';
import { PatronEditor } from './editing/patron-editor';
import { PatronExport } from './export/patron-export';
import { PatronFilesController } from './export/patron-files.controller';
import { ImportInspector } from './import/inspection/import-inspector';
import { SavedMapping, SavedMappings } from './import/mappings/saved-mappings';
import { PatronImport } from './import/patron-import';
import { PatronImportResolver } from './import/patron-import.resolver';
import { ImportPlanner } from './import/planning/import-planner';
import { ImportPreview } from './import/planning/import-preview';
import { PATRON_VIEWS } from './koha-views';
import { PatronTables1797724802000 } from './migrations/patron-tables';
import { PATRON_PREFERENCES } from './preferences';
import { PatronStore } from './records/patron-store';
import { PATRON, PATRON_WORDING } from './records/patron-wording';
import { PatronWriter } from './records/patron-writer';
import { Patron } from './records/patron.entity';
import { PatronRestriction } from './restrictions/patron-restriction.entity';
import { PatronDeletionBlockers } from './rules/deletion-blockers';
import { PatronIntegrity } from './rules/patron-integrity';
import { PatronPolicies } from './rules/patron-policy';
import { Usernames } from './rules/usernames';
import { PatronSearch } from './search/patron-search';
import { SearchIndex } from './search/search-index';
import { FirstAdministrator } from './sign-in/first-administrator';
import { Sessions } from './sign-in/sessions';
import { SignIn } from './sign-in/sign-in';
import { ViewerResolver } from './sign-in/viewer.resolver';
import { PatronFormResolver } from './viewing/patron-form.resolver';
import { PatronRelations } from './viewing/patron-relations';
import { PatronStandings } from './viewing/patron-standings';
import { PatronResolver, PatronRestrictionResolver } from './viewing/patron.resolver';

const SHARED = [
  PatronDeletionBlockers,
  FirstAdministrator,
  PatronEditor,
  PatronExport,
  PatronImport,
  PatronSearch,
  PatronStandings,
  PatronStore,
  PatronWriter,
  SavedMappings,
];

@Module({
  imports: [AdminModule],
  controllers: [PatronFilesController],
  providers: [
    ...SHARED,
    AttributeTypesResolver,
    ImportInspector,
    ImportPlanner,
    ImportPreview,
    PatronBatchRows,
    PatronCategoriesResolver,
    PatronEditingResolver,
    PatronFormResolver,
    PatronImportResolver,
    PatronIntegrity,
    PatronPolicies,
    PatronRelations,
    PatronResolver,
    PatronRestrictionResolver,
    SearchIndex,
    Sessions,
    SignIn,
    Usernames,
    ViewerResolver,
  ],
  exports: SHARED,
})
export class PatronsModule {
  constructor(wordings: ChangeWordings) {
    wordings.register(PATRON, PATRON_WORDING);
  }
}

export const PATRONS: ModuleManifest = {
  module: PatronsModule,
  entities: [AttributeType, Patron, PatronCategory, PatronRestriction, SavedMapping],
  migrations: [PatronTables1797724802000, OverdueNoticesColumn1797724808100],
  views: PATRON_VIEWS,
  preferences: PATRON_PREFERENCES,
};
