import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class NoticeTemplateTables1797724820000 extends SqlMigration {
  protected readonly statements = [
    // `scope` is the library's code or empty, because a unique index lets nulls repeat.
    `CREATE TABLE IF NOT EXISTS notice (
      id INT AUTO_INCREMENT PRIMARY KEY,
      module VARCHAR(20) NOT NULL,
      code VARCHAR(20) NOT NULL,
      library_code VARCHAR(10),
      scope VARCHAR(10) NOT NULL,
      name VARCHAR(100) NOT NULL,
      updated_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_code (code, module, scope),
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS notice_template (
      id INT AUTO_INCREMENT PRIMARY KEY,
      notice_id INT NOT NULL,
      language VARCHAR(25) NOT NULL,
      transport VARCHAR(8) NOT NULL,
      version INT NOT NULL,
      syntax VARCHAR(16) NOT NULL,
      is_html BOOLEAN NOT NULL,
      subject VARCHAR(1000) NOT NULL,
      body MEDIUMTEXT NOT NULL,
      UNIQUE KEY by_form (notice_id, language, transport),
      FOREIGN KEY (notice_id) REFERENCES notice (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS notice_template_version (
      id INT AUTO_INCREMENT PRIMARY KEY,
      template_id INT NOT NULL,
      version INT NOT NULL,
      syntax VARCHAR(16) NOT NULL,
      is_html BOOLEAN NOT NULL,
      subject VARCHAR(1000) NOT NULL,
      body MEDIUMTEXT NOT NULL,
      note VARCHAR(300),
      saved_by VARCHAR(255) NOT NULL,
      saved_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_version (template_id, version),
      FOREIGN KEY (template_id) REFERENCES notice_template (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
