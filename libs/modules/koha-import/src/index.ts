export * from './koha-import.module';
export { KohaImport } from './moving/koha-import';
export { type MoveReport, ProblemOutcome } from './report/move-report';
export type { KohaSource } from './source/read-source';
