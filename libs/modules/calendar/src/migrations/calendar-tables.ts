import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class CalendarTables1797724803000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS closure (
      id INT AUTO_INCREMENT PRIMARY KEY,
      library_code VARCHAR(10),
      kind VARCHAR(16) NOT NULL,
      title VARCHAR(255) NOT NULL,
      description VARCHAR(2000),
      starts_on DATE,
      ends_on DATE,
      weekday INT,
      month INT,
      nth INT,
      days_after_easter INT,
      not_before DATE,
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
