export { ADMINISTRATION_LOG } from './admin-log';
export * from './admin.module';
export { AuthorisedValue } from './authorised-values/authorised-value.entity';
export {
  AuthorisedValues,
  CATEGORY_TABLE as AUTHORISED_VALUE_CATEGORY_TABLE,
  checkValueCategory,
  VALUE_TABLE as AUTHORISED_VALUE_TABLE,
} from './authorised-values/authorised-values';
export { Libraries, LIBRARY_TABLE } from './libraries/libraries';
export { Library } from './libraries/library.entity';
export { PublicLibrary } from './libraries/public-library';
export * from './preferences/library-preferences';
export { PreferenceEditor } from './preferences/preference-editor';
export { ChoiceType } from './preferences/preferences.resolver';
export { SiteService } from './site/site';
