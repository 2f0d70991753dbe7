import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class PublishingTables1797800001000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS content_entry (
      id INT AUTO_INCREMENT PRIMARY KEY,
      kind VARCHAR(16) NOT NULL,
      code VARCHAR(100) NOT NULL,
      location VARCHAR(64) NOT NULL,
      library_code VARCHAR(10),
      title VARCHAR(250) NOT NULL,
      published_on DATE NOT NULL,
      expires_on DATE,
      position INT,
      author_id INT,
      updated_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_code (kind, code),
      KEY by_location (kind, location),
      KEY by_author (author_id),
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS content_text (
      id INT AUTO_INCREMENT PRIMARY KEY,
      entry_id INT NOT NULL,
      language VARCHAR(25) NOT NULL,
      title VARCHAR(250) NOT NULL,
      source MEDIUMTEXT NOT NULL,
      UNIQUE KEY by_language (entry_id, language),
      FOREIGN KEY (entry_id) REFERENCES content_entry (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS quote (
      id INT AUTO_INCREMENT PRIMARY KEY,
      source VARCHAR(255) NOT NULL,
      text TEXT NOT NULL,
      shown_on DATE,
      UNIQUE KEY one_a_day (shown_on),
      KEY by_source (source)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS stored_file (
      id INT AUTO_INCREMENT PRIMARY KEY,
      hash VARCHAR(40) NOT NULL,
      name VARCHAR(255) NOT NULL,
      size INT NOT NULL,
      category VARCHAR(80),
      is_public BOOLEAN NOT NULL DEFAULT FALSE,
      owner_id INT,
      created_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_hash (hash),
      KEY by_owner (owner_id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS stored_file_piece (
      file_id INT NOT NULL,
      position INT NOT NULL,
      bytes MEDIUMBLOB NOT NULL,
      PRIMARY KEY (file_id, position),
      FOREIGN KEY (file_id) REFERENCES stored_file (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS stored_file_record (
      file_id INT NOT NULL,
      record_id INT NOT NULL,
      PRIMARY KEY (file_id, record_id),
      FOREIGN KEY (file_id) REFERENCES stored_file (id) ON DELETE CASCADE,
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `INSERT IGNORE INTO authorised_value_category (code, description)
     VALUES ('UPLOAD', 'Categories of uploaded files. A file without one is temporary.')`,
  ];
}
