export { ATTRIBUTE_TYPE_TABLE } from './attribute-types/attribute-types';
export { PatronCategory } from './categories/patron-category.entity';
export * from './deletion/deletion-ports';
export type { DeletionCriteria } from './deletion/deletion-rules';
export { PatronBelongings } from './deletion/patron-belongings';
export { PatronDeletion } from './deletion/patron-deletion';
export { PatronErasure, PRIVACY_LOG } from './deletion/patron-erasure';
export { PatronEditor } from './editing/patron-editor';
export type { PatronInput } from './editing/patron-input';
export { EXPORT_COLUMNS, PatronExport } from './export/patron-export';
export type { ImportSettings } from './import/import-settings';
export { SavedMappings } from './import/mappings/saved-mappings';
export { PatronImport } from './import/patron-import';
export { PatronLists } from './lists/patron-lists';
export { AttributeAction } from './modification/modification-input';
export { type ColumnChange, ModificationReader } from './modification/modification-reader';
export { PatronModification } from './modification/patron-modification';
export * from './patrons.module';
export { PatronPhotos } from './photos/patron-photos';
export { isReadableImage } from './photos/photo-image';
export { PhotoUpload } from './photos/photo-upload';
export { PATRONS_LOG } from './records/patron-audit';
export * from './records/patron-record';
export { PatronStore } from './records/patron-store';
export { PATRONS_CHANGED } from './records/patron-writer';
export { PatronWriter } from './records/patron-writer';
export { Patron } from './records/patron.entity';
export { PatronRestriction } from './restrictions/patron-restriction.entity';
export { NO_END } from './restrictions/restriction-summary';
export { PatronDeletionBlockers } from './rules/deletion-blockers';
export { PatronSearch } from './search/patron-search';
export {
  idsIn,
  PatronCodeKind,
  PatronSelection,
  rowIdOf,
  type Selected,
} from './selection/patron-selection';
export { PatronSelections } from './selection/patron-selections';
export {
  ADMIN_USERNAME,
  FirstAdministrator,
  generatePassword,
} from './sign-in/first-administrator';
export { SignIn } from './sign-in/sign-in';
export { digestOf, newToken } from './sign-in/tokens';
export * from './viewing/patron-standings';
export * from './self-service';
export * from './two-factor';
export { KOHA_FLAG_BITS } from './permissions/koha-flags';
export { asPhoto } from './photos/photo-image';
export { FieldKind, PATRON_FIELDS, type PatronField } from './records/patron-fields';
export { searchWordsOf } from './search/search-words';
export { isPasswordHash, oldKohaHash } from './sign-in/passwords';
