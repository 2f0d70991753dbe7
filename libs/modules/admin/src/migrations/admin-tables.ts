import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class AdminTables1797724801000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS library (
      code VARCHAR(10) PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      address VARCHAR(255),
      address2 VARCHAR(255),
      city VARCHAR(255),
      state VARCHAR(255),
      postcode VARCHAR(25),
      country VARCHAR(255),
      phone VARCHAR(255),
      email VARCHAR(255),
      url VARCHAR(255),
      notes VARCHAR(2000)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS authorised_value_category (
      code VARCHAR(32) PRIMARY KEY,
      description VARCHAR(255)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS authorised_value (
      id INT AUTO_INCREMENT PRIMARY KEY,
      category_code VARCHAR(32) NOT NULL,
      value VARCHAR(80) NOT NULL,
      label VARCHAR(200) NOT NULL,
      public_label VARCHAR(200),
      UNIQUE KEY by_value (category_code, value),
      FOREIGN KEY (category_code) REFERENCES authorised_value_category (code)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS table_setting (
      owner_id INT NOT NULL,
      table_id VARCHAR(64) NOT NULL,
      hidden_columns TEXT NOT NULL,
      page_size INT NOT NULL,
      PRIMARY KEY (owner_id, table_id)
    ) ${TABLE_OPTIONS}`,
  ];
}
