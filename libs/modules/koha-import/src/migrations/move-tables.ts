import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class MoveTables1798100000000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS koha_move (
      id INT AUTO_INCREMENT PRIMARY KEY,
      state VARCHAR(16) NOT NULL,
      is_dry_run BOOLEAN NOT NULL,
      step VARCHAR(80) NOT NULL,
      share DOUBLE NOT NULL,
      refusal TEXT,
      summary MEDIUMTEXT,
      request TEXT,
      created_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,
    `CREATE TABLE IF NOT EXISTS koha_move_problem (
      id INT AUTO_INCREMENT PRIMARY KEY,
      outcome VARCHAR(16) NOT NULL,
      koha_table VARCHAR(64) NOT NULL,
      koha_row VARCHAR(255) NOT NULL,
      koha_column VARCHAR(64),
      message TEXT NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
