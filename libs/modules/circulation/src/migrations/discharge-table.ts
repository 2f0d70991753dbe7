import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class DischargeTable1798400000002 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS discharge (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      requested_at DATETIME(3),
      granted_at DATETIME(3),
      KEY by_granting (granted_at),
      FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
