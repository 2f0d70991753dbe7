import { Injectable } from '@nestjs/common';
import { BackupTask } from '../backups/backup-task';
import { ImportTask } from '../imports/import-task';
import { ReportTask } from '../reports/report-task';
import type { TaskKind } from '../tasks/scheduled-task.entity';
import type { TaskWork } from './task-work';

@Injectable()
export class TaskWorks {
  readonly byKind: Record<TaskKind, TaskWork>;

  constructor(report: ReportTask, patronImport: ImportTask, backup: BackupTask) {
    this.byKind = { REPORT: report, PATRON_IMPORT: patronImport, BACKUP: backup };
  }
}
