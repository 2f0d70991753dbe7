import { addColumn, SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class SecondFactorTables1798400000001 extends SqlMigration {
  protected readonly statements = [
    // No foreign key: the secret stays out of the bin, and still guards a patron who is restored.
    `CREATE TABLE IF NOT EXISTS second_factor (
      patron_id INT PRIMARY KEY,
      secret BINARY(20) NOT NULL,
      enabled_at DATETIME(3),
      last_step INT NOT NULL DEFAULT 0,
      mailed_code_digest BINARY(32),
      mailed_code_expires_at DATETIME(3)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS recovery_code (
      patron_id INT NOT NULL,
      digest BINARY(32) NOT NULL,
      PRIMARY KEY (patron_id, digest),
      FOREIGN KEY (patron_id) REFERENCES second_factor (patron_id) ON UPDATE CASCADE ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    addColumn('session', 'has_second_factor', 'BOOLEAN NOT NULL DEFAULT FALSE'),
  ];
}
