import { AdminModule } from '@carrel/admin';
import { ChangeWordings, type ModuleManifest } from '@carrel/core';
import { Module } from '@nestjs/common';
import { AttributeType } from './attribute-types/attribute-type.entity';
import { AttributeTypesResolver } from './attribute-types/attribute-types.resolver';
import { PatronBatchRows } from './batches/patron-batch-rows';
import { OverdueNoticesColumn1797724808100 } from './categories/overdue-notices-column';
import { PatronCategoriesResolver } from './categories/patron-categories.resolver';
import { PatronCategory } from './categories/patron-category.entity';
import { BinSelections } from './deletion/bin-selection';
import { DeletedPatron } from './deletion/deleted-patron.entity';
import { PatronBorrowing, PatronErasers, PatronUseBlockers } from './deletion/deletion-ports';
import { PatronBelongings } from './deletion/patron-belongings';
import { PatronBin } from './deletion/patron-bin';
import { PatronDeletion } from './deletion/patron-deletion';
import { PatronDeletionResolver } from './deletion/patron-deletion.resolver';
import { PRIVACY_LOG, PatronErasure } from './deletion/patron-erasure';
import { PatronRestoration } from './deletion/patron-restoration';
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
import { PatronListAccess } from './lists/patron-list-access';
import { PatronList } from './lists/patron-list.entity';
import { PatronLists } from './lists/patron-lists';
import { PatronListsResolver } from './lists/patron-lists.resolver';
import { PatronTables1797724802000 } from './migrations/patron-tables';
import { PatronTools1797744600000 } from './migrations/patron-tools';
import { SecondFactorTables1798400000001 } from './migrations/second-factor-tables';
import { SelfServiceTables1797802001000 } from './migrations/self-service-tables';
import { ModificationReader } from './modification/modification-reader';
import { PatronModification } from './modification/patron-modification';
import { PatronModificationResolver } from './modification/patron-modification.resolver';
import { StaffMembersResolver } from './permissions/staff-members.resolver';
import { PatronPhotos } from './photos/patron-photos';
import { PatronPhotosController } from './photos/patron-photos.controller';
import { PatronPhotosResolver } from './photos/patron-photos.resolver';
import { PhotoRows } from './photos/photo-rows';
import { PhotoUpload } from './photos/photo-upload';
import { PATRON_PREFERENCES } from './preferences';
import { PERMISSIONS_LOG, PATRONS_LOG } from './records/patron-audit';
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
import { PatronCodes } from './selection/patron-codes';
import { PatronSelections } from './selection/patron-selections';
import { SELF_SERVICES } from './self-service';
import { SELF_SERVICE_VIEWS } from './self-service/koha-views';
import { SELF_SERVICE_PREFERENCES } from './self-service/preferences';
import { FirstAdministrator } from './sign-in/first-administrator';
import { Sessions } from './sign-in/sessions';
import { SignIn } from './sign-in/sign-in';
import { ViewerResolver } from './sign-in/viewer.resolver';
import { PATRON_TOOL_VIEWS } from './tools-views';
import { TWO_FACTOR, TWO_FACTOR_SERVICES } from './two-factor';
import { PatronFormResolver } from './viewing/patron-form.resolver';
import { PatronRelations } from './viewing/patron-relations';
import { PatronStandings } from './viewing/patron-standings';
import { PatronResolver, PatronRestrictionResolver } from './viewing/patron.resolver';

const SHARED = [
  FirstAdministrator,
  PatronBelongings,
  PatronBorrowing,
  PatronDeletionBlockers,
  PatronEditor,
  PatronErasers,
  PatronExport,
  PatronImport,
  PatronPhotos,
  PatronSearch,
  PatronSelections,
  PatronStandings,
  PatronStore,
  PatronUseBlockers,
  SignIn,
  PatronWriter,
  SavedMappings,
  ...SELF_SERVICES,
  ...TWO_FACTOR_SERVICES,
];

@Module({
  imports: [AdminModule],
  controllers: [PatronFilesController, PatronPhotosController],
  providers: [
    ...SHARED,
    AttributeTypesResolver,
    BinSelections,
    ImportInspector,
    ImportPlanner,
    ImportPreview,
    ModificationReader,
    PatronBatchRows,
    PatronBin,
    PatronCategoriesResolver,
    PatronCodes,
    PatronDeletion,
    PatronDeletionResolver,
    PatronEditingResolver,
    PatronErasure,
    PatronFormResolver,
    PatronImportResolver,
    PatronIntegrity,
    PatronListAccess,
    PatronLists,
    PatronListsResolver,
    PatronModification,
    PatronModificationResolver,
    PatronPhotosResolver,
    PatronPolicies,
    PatronRelations,
    PatronResolver,
    PatronRestoration,
    PatronRestrictionResolver,
    PhotoRows,
    PhotoUpload,
    SearchIndex,
    Sessions,
    Usernames,
    StaffMembersResolver,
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
  entities: [
    AttributeType,
    DeletedPatron,
    Patron,
    PatronCategory,
    PatronList,
    PatronRestriction,
    SavedMapping,
  ],
  migrations: [
    PatronTables1797724802000,
    OverdueNoticesColumn1797724808100,
    PatronTools1797744600000,
    SelfServiceTables1797802001000,
    SecondFactorTables1798400000001,
  ],
  views: [...PATRON_VIEWS, ...PATRON_TOOL_VIEWS, ...SELF_SERVICE_VIEWS],
  preferences: [...PATRON_PREFERENCES, TWO_FACTOR, ...SELF_SERVICE_PREFERENCES],
  logs: [PATRONS_LOG, PERMISSIONS_LOG, PRIVACY_LOG],
};
