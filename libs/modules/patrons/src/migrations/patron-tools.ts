import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const OF_PATRON = 'FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE';

export class PatronTools1797744600000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS patron_list (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      is_shared BOOLEAN NOT NULL DEFAULT FALSE,
      owner_id INT
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_list_member (
      id INT AUTO_INCREMENT PRIMARY KEY,
      list_id INT NOT NULL,
      patron_id INT NOT NULL,
      UNIQUE KEY by_list (list_id, patron_id),
      FOREIGN KEY (list_id) REFERENCES patron_list (id) ON DELETE CASCADE,
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    // No keys to libraries or categories: the bin must not keep one from being deleted.
    `CREATE TABLE IF NOT EXISTS deleted_patron (
      id INT PRIMARY KEY,
      card_number VARCHAR(32),
      surname VARCHAR(255),
      first_name VARCHAR(255),
      library_code VARCHAR(10) NOT NULL,
      category_code VARCHAR(10) NOT NULL,
      history_privacy VARCHAR(16) NOT NULL,
      deleted_at DATETIME(3) NOT NULL,
      batch_id INT,
      record MEDIUMTEXT NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS deleted_patron_belonging (
      patron_id INT NOT NULL,
      table_name VARCHAR(64) NOT NULL,
      saved_rows LONGTEXT NOT NULL,
      PRIMARY KEY (patron_id, table_name),
      FOREIGN KEY (patron_id) REFERENCES deleted_patron (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    // An image that is not, or no longer, someone's photo waits until `kept_until` for its batch.
    `CREATE TABLE IF NOT EXISTS patron_image (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      digest CHAR(64) NOT NULL,
      kept_until DATETIME(3),
      bytes MEDIUMBLOB NOT NULL,
      UNIQUE KEY by_patron (patron_id, digest),
      KEY by_expiry (kept_until)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_photo (
      patron_id INT PRIMARY KEY,
      image_id INT NOT NULL,
      FOREIGN KEY (image_id) REFERENCES patron_image (id),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,
  ];
}
