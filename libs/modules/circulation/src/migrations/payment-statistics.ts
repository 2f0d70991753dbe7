import { addColumn, SqlMigration } from '@carrel/core';

export class PaymentStatistics1797811001000 extends SqlMigration {
  protected readonly statements = [addColumn('circulation_statistic', 'amount', 'DECIMAL(18, 6)')];
}
