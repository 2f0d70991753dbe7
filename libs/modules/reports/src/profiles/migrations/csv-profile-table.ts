import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class CsvProfileTable1797813000000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS csv_profile (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL UNIQUE,
      description VARCHAR(1000),
      used_for VARCHAR(20) NOT NULL,
      content MEDIUMTEXT NOT NULL,
      csv_separator VARCHAR(2) NOT NULL,
      field_separator VARCHAR(10) NOT NULL,
      subfield_separator VARCHAR(10) NOT NULL,
      encoding VARCHAR(40) NOT NULL,
      is_staff_only BOOLEAN NOT NULL DEFAULT FALSE
    ) ${TABLE_OPTIONS}`,
  ];
}
