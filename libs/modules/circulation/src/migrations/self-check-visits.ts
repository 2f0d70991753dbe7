import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class SelfCheckVisits1798300000002 extends SqlMigration {
  protected readonly statements = [
    // No foreign keys: a row lasts minutes, and has no place in the bin of deleted patrons.
    `CREATE TABLE IF NOT EXISTS self_check_visit (
      token_digest BINARY(32) PRIMARY KEY,
      kiosk_id INT,
      patron_id INT NOT NULL,
      expires_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
