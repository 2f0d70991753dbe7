import { addColumn, SqlMigration } from '@carrel/core';

export class OverdueNoticesColumn1797724808100 extends SqlMigration {
  protected readonly statements = [
    addColumn('patron_category', 'gets_overdue_notices', 'BOOLEAN NOT NULL DEFAULT TRUE'),
  ];
}
