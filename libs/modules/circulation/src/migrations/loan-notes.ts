import { addColumn, SqlMigration } from '@carrel/core';

export class LoanNotes1797802002000 extends SqlMigration {
  protected readonly statements = [
    addColumn('loan', 'note', 'VARCHAR(1000)'),
    addColumn('loan', 'noted_at', 'DATETIME(3), ADD KEY by_note (noted_at)'),
    addColumn('loan', 'is_note_seen', 'BOOLEAN'),
  ];
}
