export * from './calendar.module';
export { CLOSURE_TABLE, Closures } from './closures/closures';
export * from './days/calendar';
export { ClosureKind } from './days/closure-rule';
export * from './days/open-days';
export { CalendarImport } from './icalendar/calendar-import';
