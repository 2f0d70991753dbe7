import { addIndexes, SqlMigration } from '@carrel/core';

/** For the list of all loans, open or ended, in its usual order. */
export class LoansByDueDate1798600001000 extends SqlMigration {
  protected readonly statements = [addIndexes('loan', { by_due_date: 'due_at' })];
}
