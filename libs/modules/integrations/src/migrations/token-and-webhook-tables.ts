import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class TokenAndWebhookTables1798500001000 extends SqlMigration {
  protected readonly statements = [
    // A token is never deleted, since the log and the ledger name it by its id.
    `CREATE TABLE IF NOT EXISTS api_token (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL,
      digest BINARY(32) NOT NULL UNIQUE,
      ending CHAR(4) NOT NULL,
      permissions TEXT NOT NULL,
      library_codes TEXT NOT NULL,
      expires_on DATE,
      created_at DATETIME(3) NOT NULL,
      last_used_at DATETIME(3),
      revoked_at DATETIME(3)
    ) ${TABLE_OPTIONS}`,
    `CREATE TABLE IF NOT EXISTS webhook (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL UNIQUE,
      url VARCHAR(1000) NOT NULL,
      subjects VARCHAR(255) NOT NULL,
      is_paused BOOLEAN NOT NULL DEFAULT FALSE,
      secret VARCHAR(80) NOT NULL DEFAULT '',
      feed_cursor VARCHAR(80) NOT NULL DEFAULT ''
    ) ${TABLE_OPTIONS}`,
    `CREATE TABLE IF NOT EXISTS webhook_delivery (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      webhook_id INT NOT NULL,
      message_id VARCHAR(40) NOT NULL,
      type VARCHAR(16) NOT NULL,
      body MEDIUMTEXT NOT NULL,
      change_count INT NOT NULL,
      state VARCHAR(16) NOT NULL,
      attempts INT NOT NULL,
      outcome VARCHAR(255),
      created_at DATETIME(3) NOT NULL,
      tried_at DATETIME(3),
      next_try_at DATETIME(3),
      KEY by_webhook (webhook_id, state, id),
      KEY by_time (created_at),
      FOREIGN KEY (webhook_id) REFERENCES webhook (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
