export { ATTRIBUTE_TYPE_TABLE } from './attribute-types/attribute-types';
export { PatronEditor } from './editing/patron-editor';
export type { PatronInput } from './editing/patron-input';
export { EXPORT_COLUMNS, PatronExport } from './export/patron-export';
export type { ImportSettings } from './import/import-settings';
export { SavedMappings } from './import/mappings/saved-mappings';
export { PatronImport } from './import/patron-import';
export * from './patrons.module';
export { PATRONS_CHANGED } from './records/patron-writer';
export { Patron } from './records/patron.entity';
export { PatronDeletionBlockers } from './rules/deletion-blockers';
export { PatronSearch } from './search/patron-search';
export {
  ADMIN_USERNAME,
  FirstAdministrator,
  generatePassword,
} from './sign-in/first-administrator';
export * from './viewing/patron-standings';
export { NO_END } from './restrictions/restriction-summary';
export { PatronCategory } from './categories/patron-category.entity';
export { PatronRestriction } from './restrictions/patron-restriction.entity';
export * from './records/patron-record';
export { PatronStore } from './records/patron-store';
export { PatronWriter } from './records/patron-writer';
