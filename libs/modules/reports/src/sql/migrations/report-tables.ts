import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class ReportTables1797810000000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS report (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      group_name VARCHAR(80),
      notes TEXT,
      sql_text MEDIUMTEXT NOT NULL,
      author_id INT,
      created_at DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
      updated_at DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
      last_run_at DATETIME(3),
      KEY by_name (name)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS report_result (
      id INT AUTO_INCREMENT PRIMARY KEY,
      report_id INT,
      name VARCHAR(255) NOT NULL,
      runner_id INT,
      answers MEDIUMTEXT NOT NULL,
      columns MEDIUMTEXT NOT NULL,
      builds_markup BOOLEAN NOT NULL,
      row_count INT,
      milliseconds INT NOT NULL DEFAULT 0,
      ran_at DATETIME(3) NOT NULL,
      expires_at DATETIME(3) NOT NULL,
      KEY by_expiry (expires_at),
      FOREIGN KEY (report_id) REFERENCES report (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS report_result_part (
      result_id INT NOT NULL,
      first_row INT NOT NULL,
      cells LONGTEXT NOT NULL,
      PRIMARY KEY (result_id, first_row),
      FOREIGN KEY (result_id) REFERENCES report_result (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS report_account (
      id TINYINT PRIMARY KEY,
      password VARCHAR(80) NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
