import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class SelfServiceTables1797802001000 extends SqlMigration {
  protected readonly statements = [
    // What a visitor typed, until a job has looked for whose it is.
    `CREATE TABLE IF NOT EXISTS password_reset_request (
      id INT AUTO_INCREMENT PRIMARY KEY,
      login VARCHAR(255) NOT NULL,
      created_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS password_reset (
      patron_id INT PRIMARY KEY,
      token_digest BINARY(32) NOT NULL UNIQUE,
      account_digest CHAR(64) NOT NULL,
      expires_at DATETIME(3) NOT NULL,
      FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_registration (
      id INT AUTO_INCREMENT PRIMARY KEY,
      record MEDIUMTEXT NOT NULL,
      token_digest BINARY(32) UNIQUE,
      created_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
