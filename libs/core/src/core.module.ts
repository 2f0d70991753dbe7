import { type DynamicModule, Global, Module } from '@nestjs/common';
import { ScheduleModule } from '@nestjs/schedule';
import { DataSource } from 'typeorm';
import { Identities } from './access/identities';
import { PermissionCatalogue } from './access/permission-catalogue';
import { Gatekeeper } from './api/gatekeeper';
import { Idempotency } from './api/idempotency';
import { LocalGraph } from './api/local-graph';
import { AUDIT_MODULES, AuditLog } from './audit/audit-log';
import { ChangeWordings } from './audit/changes';
import { BACKUPS_LOG } from './backups/backups-log';
import { BatchKinds } from './batches/batch-kind';
import { BatchReports } from './batches/batch-reports';
import { BatchRowStore } from './batches/batch-row-store';
import { BatchRow } from './batches/batch-row.entity';
import { BatchRunner } from './batches/batch-runner';
import { BatchStore } from './batches/batch-store';
import { Batch } from './batches/batch.entity';
import { Batches } from './batches/batches';
import { BatchesController } from './batches/batches.controller';
import { BatchesResolver, BatchRowResolver } from './batches/batches.resolver';
import { BatchErasure } from './batches/erased-rows';
import { ReportedCodes } from './batches/reported-codes';
import { Config } from './config/config';
import { type ModuleManifest, preferencesOf } from './config/module-manifest';
import { connect, connectionOf } from './database/data-source';
import { Database } from './database/database';
import { migrate } from './database/migrate';
import { RecordEditor } from './editing/record-editor';
import { EventStream } from './events/event-stream';
import { GatheredEvents } from './events/gathered-events';
import { Outbox } from './events/outbox';
import { Uploads } from './files/uploads';
import { UploadsController } from './files/uploads.controller';
import { Housekeeping } from './jobs/housekeeping';
import { JobQueue } from './jobs/job-queue';
import { Jobs } from './jobs/jobs';
import { Nightly } from './jobs/nightly';
import { Worker } from './jobs/worker';
import { Lists } from './lists/lists';
import { AuditIndexes1797809000000 } from './migrations/audit-indexes';
import { CoreTables1797724800000 } from './migrations/core-tables';
import { EventOrder1798500000000 } from './migrations/event-order';
import { Metrics } from './monitoring/metrics';
import { MetricsController } from './monitoring/metrics.controller';
import { OPAC_MAINTENANCE, TIME_ZONE, UNDO_DAYS } from './preferences/core-preferences';
import { PREFERENCE_DEFINITIONS, Preferences } from './preferences/preferences';
import { Redis } from './redis/redis';
import { Throttles } from './redis/throttles';
import { Clock } from './time/clock';

const SERVICES = [
  AuditLog,
  BatchErasure,
  Batches,
  BatchKinds,
  BatchReports,
  BatchStore,
  ChangeWordings,
  Clock,
  Database,
  EventStream,
  Gatekeeper,
  Housekeeping,
  Idempotency,
  Identities,
  Jobs,
  Lists,
  LocalGraph,
  Metrics,
  Nightly,
  Outbox,
  PermissionCatalogue,
  Preferences,
  RecordEditor,
  ReportedCodes,
  Throttles,
  Uploads,
  Worker,
];

@Global()
@Module({
  imports: [ScheduleModule.forRoot()],
  controllers: [BatchesController, MetricsController, UploadsController],
  providers: [
    ...SERVICES,
    BatchRowStore,
    BatchRunner,
    GatheredEvents,
    JobQueue,
    BatchesResolver,
    BatchRowResolver,
  ],
  exports: SERVICES,
})
export class CoreModule {
  /** Connects and migrates before any module starts, so that a failure is one plain error. */
  static async connected(config: Config, modules: ModuleManifest[]): Promise<DynamicModule> {
    const manifests = [CORE, ...modules];
    const dataSource = await connect(config.databaseUrl, manifests);
    try {
      await migrate(dataSource, manifests);
      const prefix = `carrel:${connectionOf(config.databaseUrl).database}`;
      const redis = await Redis.connect(config.redisUrl, prefix);
      return {
        module: CoreModule,
        providers: [
          { provide: Config, useValue: config },
          { provide: DataSource, useFactory: () => dataSource },
          { provide: Redis, useFactory: () => redis },
          { provide: PREFERENCE_DEFINITIONS, useValue: preferencesOf(manifests) },
          { provide: AUDIT_MODULES, useValue: manifests.flatMap(({ logs }) => logs ?? []) },
        ],
        exports: [Config, Redis],
      };
    } catch (error) {
      await dataSource.destroy();
      throw error;
    }
  }
}

const CORE: ModuleManifest = {
  module: CoreModule,
  entities: [Batch, BatchRow],
  migrations: [CoreTables1797724800000, AuditIndexes1797809000000, EventOrder1798500000000],
  views: [],
  preferences: [TIME_ZONE, UNDO_DAYS, OPAC_MAINTENANCE],
  logs: [BACKUPS_LOG],
};

export function migrationNamesOf(modules: ModuleManifest[]): string[] {
  return [CORE, ...modules].flatMap(({ migrations }) => migrations.map(({ name }) => name));
}
