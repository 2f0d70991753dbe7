export {
  AlwaysPublic,
  AlwaysSignedIn,
  demandAccess,
  describeAccess,
  Public,
  Requires,
  SignedIn,
  Staff,
} from './access/access';
export * from './access/identities';
export * from './access/permission-catalogue';
export * from './access/permissions';
export { admitRequests } from './api/admission';
export { ApiModule } from './api/api.module';
export * from './api/arguments';
export * from './api/idempotency';
export * from './api/local-graph';
export * from './audit/audit-log';
export * from './audit/changes';
export * from './backups/back-up';
export { BackupError } from './backups/backup-file';
export * from './backups/backups-log';
export * from './backups/restore';
export * from './batches/batch-invariants';
export * from './batches/batch-kind';
export { BatchReports, type LineProblem, PROBLEM_COLUMN } from './batches/batch-reports';
export { refusalOf } from './batches/batch-runner';
export { BatchStore } from './batches/batch-store';
export { Batch, BatchState, RUNNING_STATES } from './batches/batch.entity';
export * from './batches/batch-tool';
export * from './batches/batches';
export { BatchErasure } from './batches/erased-rows';
export * from './batches/field-updates';
export * from './batches/reported-codes';
export { BatchPayload } from './batches/batches.resolver';
export * from './checks/invariant';
export * from './config/config';
export * from './config/module-manifest';
export { contextOf, Ctx, type GraphqlContext } from './context/ctx.decorator';
export * from './context/request-context';
export * from './core.module';
export * from './database/bulk-sql';
export { connectionOf, snakeCase } from './database/data-source';
export * from './database/database';
export {
  type KohaView,
  localDay,
  localTime,
  nullColumns,
  sqlCase,
  sqlRows,
  sqlText,
} from './database/koha-views';
export { TABLE_OPTIONS } from './database/migrate';
export * from './database/outage';
export { giveWay } from './database/right-of-way';
export * from './database/rows';
export * from './database/sql-migration';
export * from './editing/blockers';
export * from './editing/columns';
export * from './editing/record-editor';
export * from './events/event-stream';
export * from './events/outbox';
export * from './files/download';
export { MAX_UPLOAD_BYTES, type Upload, Uploads, uploadTooLarge } from './files/uploads';
export * from './jobs/housekeeping';
export { type Job, type JobHandler, Jobs } from './jobs/jobs';
export * from './jobs/nightly';
export * from './jobs/worker';
export { DateFilter, enumFilter, IdFilter, StringFilter } from './lists/filters';
export * from './lists/list';
export * from './lists/lists';
export { countOf, CountUpTo, idsOf, pageByIds } from './lists/paging';
export * from './lists/page-info';
export * from './money/money';
export * from './monitoring/metrics';
export { LOG_LEVELS, logFault, serverLog } from './monitoring/server-log';
export * from './preferences/core-preferences';
export * from './preferences/preference';
export { Preferences } from './preferences/preferences';
export * from './redis/redis';
export * from './redis/throttles';
export * from './results/api-error';
export * from './results/result';
export * from './text/codes';
export * from './text/email';
export * from './text/wording';
export * from './time/clock';
export * from './time/local-date';
export * from './time/zone';
