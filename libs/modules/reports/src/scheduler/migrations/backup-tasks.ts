import { addColumn, SqlMigration } from '@carrel/core';

export class BackupTasks1798500002000 extends SqlMigration {
  protected readonly statements = [addColumn('scheduled_task', 'copies_kept', 'INT')];
}
