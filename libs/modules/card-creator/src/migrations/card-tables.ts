import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const OF_EXPORT = 'FOREIGN KEY (export_id) REFERENCES card_export (id) ON DELETE CASCADE';

export class CardTables1797748400000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS card_layout (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL UNIQUE,
      side VARCHAR(8) NOT NULL DEFAULT 'FRONT',
      unit VARCHAR(8) NOT NULL,
      card_width DOUBLE NOT NULL,
      card_height DOUBLE NOT NULL,
      scales_to_fit BOOLEAN NOT NULL DEFAULT FALSE,
      prints_outline BOOLEAN NOT NULL DEFAULT FALSE,
      prints_grid BOOLEAN NOT NULL DEFAULT FALSE,
      elements MEDIUMTEXT NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS printer_profile (
      id INT AUTO_INCREMENT PRIMARY KEY,
      printer_name VARCHAR(100) NOT NULL,
      paper_bin VARCHAR(100),
      unit VARCHAR(8) NOT NULL,
      offset_x DOUBLE NOT NULL DEFAULT 0,
      offset_y DOUBLE NOT NULL DEFAULT 0,
      creep_x DOUBLE NOT NULL DEFAULT 0,
      creep_y DOUBLE NOT NULL DEFAULT 0
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_template (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL UNIQUE,
      description VARCHAR(255),
      unit VARCHAR(8) NOT NULL,
      page_width DOUBLE NOT NULL,
      page_height DOUBLE NOT NULL,
      card_width DOUBLE NOT NULL,
      card_height DOUBLE NOT NULL,
      column_count INT NOT NULL,
      row_count INT NOT NULL,
      left_margin DOUBLE NOT NULL,
      top_margin DOUBLE NOT NULL,
      column_gap DOUBLE NOT NULL,
      row_gap DOUBLE NOT NULL,
      profile_id INT,
      FOREIGN KEY (profile_id) REFERENCES printer_profile (id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_image (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL UNIQUE,
      width INT NOT NULL,
      height INT NOT NULL,
      media_type VARCHAR(16) NOT NULL,
      bytes MEDIUMBLOB
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_batch (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL,
      created_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_batch_member (
      id INT AUTO_INCREMENT PRIMARY KEY,
      batch_id INT NOT NULL,
      patron_id INT NOT NULL,
      UNIQUE KEY once (batch_id, patron_id),
      FOREIGN KEY (batch_id) REFERENCES card_batch (id) ON DELETE CASCADE,
      FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_export (
      id INT AUTO_INCREMENT PRIMARY KEY,
      owner_id INT,
      state VARCHAR(8) NOT NULL,
      plan MEDIUMTEXT NOT NULL,
      total INT NOT NULL,
      done INT NOT NULL DEFAULT 0,
      printed INT NOT NULL DEFAULT 0,
      pages INT NOT NULL DEFAULT 0,
      without_photo INT NOT NULL DEFAULT 0,
      created_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_export_entry (
      export_id INT NOT NULL,
      position INT NOT NULL,
      patron_id INT,
      line INT,
      card_number VARCHAR(255),
      problem TEXT,
      PRIMARY KEY (export_id, position),
      KEY by_patron (patron_id),
      ${OF_EXPORT}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS card_export_piece (
      export_id INT NOT NULL,
      position INT NOT NULL,
      bytes MEDIUMBLOB NOT NULL,
      PRIMARY KEY (export_id, position),
      ${OF_EXPORT}
    ) ${TABLE_OPTIONS}`,
  ];
}
