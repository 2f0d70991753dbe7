export * from './calendar.module';
export * from './days/calendar';
export { ClosureKind, type ClosureRule } from './days/closure-rule';
export * from './days/open-days';
