import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class CatalogTables1797724804000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS item_type (
      code VARCHAR(10) PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      is_not_for_loan BOOLEAN NOT NULL DEFAULT FALSE,
      default_price DECIMAL(18, 6)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS record (
      id INT AUTO_INCREMENT PRIMARY KEY,
      title VARCHAR(500) NOT NULL,
      author VARCHAR(255)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS item (
      id INT AUTO_INCREMENT PRIMARY KEY,
      record_id INT NOT NULL,
      barcode VARCHAR(32),
      item_type_code VARCHAR(10) NOT NULL,
      home_library_code VARCHAR(10) NOT NULL,
      current_library_code VARCHAR(10) NOT NULL,
      location VARCHAR(80),
      call_number VARCHAR(255),
      price DECIMAL(18, 6),
      lost_state INT NOT NULL DEFAULT 0,
      damaged_state INT NOT NULL DEFAULT 0,
      withdrawn_state INT NOT NULL DEFAULT 0,
      not_for_loan_state INT NOT NULL DEFAULT 0,
      UNIQUE KEY by_barcode (barcode),
      FOREIGN KEY (record_id) REFERENCES record (id),
      FOREIGN KEY (item_type_code) REFERENCES item_type (code),
      FOREIGN KEY (home_library_code) REFERENCES library (code) ON UPDATE CASCADE,
      FOREIGN KEY (current_library_code) REFERENCES library (code) ON UPDATE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
