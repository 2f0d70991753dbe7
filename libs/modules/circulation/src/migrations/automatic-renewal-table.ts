import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class AutomaticRenewalTable1797724808200 extends SqlMigration {
  protected readonly statements = [
    // How the last try at renewing a loan automatically went.
    `CREATE TABLE IF NOT EXISTS automatic_renewal (
      loan_id INT PRIMARY KEY,
      tried_on DATE NOT NULL,
      was_renewed BOOLEAN NOT NULL,
      renewals_after INT NOT NULL,
      reason VARCHAR(32),
      KEY by_day (tried_on),
      FOREIGN KEY (loan_id) REFERENCES loan (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
