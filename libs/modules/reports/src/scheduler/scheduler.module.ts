import type { ModuleManifest } from '@carrel/core';
import { NoticeSendingModule } from '@carrel/notices';
import { PatronsModule } from '@carrel/patrons';
import { Module } from '@nestjs/common';
import { SqlReportsModule } from '../sql';
import { BackupTask } from './backups/backup-task';
import { BackupTasks1798500002000 } from './migrations/backup-tasks';
import { ImportTask } from './imports/import-task';
import { SchedulerTables1797812000000 } from './migrations/scheduler-tables';
import { NightlyJobs } from './nightly/nightly-jobs';
import { NightlyJobsResolver } from './nightly/nightly-jobs.resolver';
import { ReportTask } from './reports/report-task';
import { TaskMail } from './runs/task-mail';
import { TaskRun } from './runs/task-run.entity';
import { TaskRunner } from './runs/task-runner';
import { TaskRunsResolver } from './runs/task-runs.resolver';
import { TaskTimer } from './runs/task-timer';
import { TaskWorks } from './runs/task-works';
import { SCHEDULER_LOG } from './scheduler-log';
import { ScheduledTask } from './tasks/scheduled-task.entity';
import { ScheduledTasks } from './tasks/scheduled-tasks';
import { ScheduledTasksResolver } from './tasks/scheduled-tasks.resolver';

@Module({
  imports: [NoticeSendingModule, PatronsModule, SqlReportsModule],
  providers: [
    BackupTask,
    ImportTask,
    NightlyJobs,
    NightlyJobsResolver,
    ReportTask,
    ScheduledTasks,
    ScheduledTasksResolver,
    TaskMail,
    TaskRunner,
    TaskRunsResolver,
    TaskTimer,
    TaskWorks,
  ],
})
export class SchedulerModule {}

export const SCHEDULER: ModuleManifest = {
  module: SchedulerModule,
  entities: [ScheduledTask, TaskRun],
  migrations: [SchedulerTables1797812000000, BackupTasks1798500002000],
  views: [],
  preferences: [],
  logs: [SCHEDULER_LOG],
};
