import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class PluginTable1797814000000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS plugin (
      name VARCHAR(64) PRIMARY KEY,
      is_enabled BOOLEAN NOT NULL,
      settings MEDIUMTEXT NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
