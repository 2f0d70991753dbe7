import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class ConcernTables1798400000003 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS catalog_concern (
      id INT AUTO_INCREMENT PRIMARY KEY,
      record_id INT NOT NULL,
      patron_id INT NOT NULL,
      subject VARCHAR(255) NOT NULL,
      message TEXT NOT NULL,
      reported_at DATETIME(3) NOT NULL,
      resolver_id INT,
      resolved_at DATETIME(3),
      KEY by_resolution (resolved_at, reported_at),
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE CASCADE,
      FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS catalog_concern_reply (
      id INT AUTO_INCREMENT PRIMARY KEY,
      concern_id INT NOT NULL,
      author_id INT,
      message TEXT NOT NULL,
      is_for_reporter BOOLEAN NOT NULL,
      written_at DATETIME(3) NOT NULL,
      FOREIGN KEY (concern_id) REFERENCES catalog_concern (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
