import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class CashTables1797724805000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS account_line (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      type VARCHAR(80) NOT NULL,
      description VARCHAR(1000),
      item_id INT,
      loan_id INT,
      library_code VARCHAR(10),
      source_key VARCHAR(64) UNIQUE,
      created_at DATETIME(3) NOT NULL,
      KEY by_loan (loan_id),
      FOREIGN KEY (patron_id) REFERENCES patron (id),
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE SET NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS account_entry (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      line_id INT NOT NULL,
      kind VARCHAR(16) NOT NULL,
      amount DECIMAL(18, 6) NOT NULL,
      reason VARCHAR(255),
      actor_id INT,
      created_at DATETIME(3) NOT NULL,
      FOREIGN KEY (line_id) REFERENCES account_line (id)
    ) ${TABLE_OPTIONS}`,
  ];
}
