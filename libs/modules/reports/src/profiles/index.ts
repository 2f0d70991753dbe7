export { DEFAULT_LAYOUT } from './csv-profile.entity';
export { CsvProfiles, type ProfileValues } from './csv-profiles';
export * from './csv-profiles.module';
export { parseMarcColumns } from './syntax/marc-columns';
export { Usage as CsvProfileUsage } from './usages';
export { MarcExports } from './writing/marc-exports';
export { MarcRows } from './writing/marc-rows';
export { SqlExports } from './writing/sql-exports';
export { spelledOut } from './syntax/separators';
