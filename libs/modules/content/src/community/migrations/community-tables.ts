import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const OF_PATRON = 'FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE';
const OF_RECORD = 'FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE CASCADE';

export class CommunityTables1797801001000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS title_comment (
      id INT AUTO_INCREMENT PRIMARY KEY,
      record_id INT NOT NULL,
      patron_id INT NOT NULL,
      text TEXT NOT NULL,
      is_approved BOOLEAN NOT NULL DEFAULT FALSE,
      written_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_record (record_id, patron_id),
      KEY by_approval (is_approved, written_at),
      ${OF_RECORD},
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    // A decision outlives its reviewer, so reviewer_id has no foreign key.
    `CREATE TABLE IF NOT EXISTS tag (
      id INT AUTO_INCREMENT PRIMARY KEY,
      term VARCHAR(191) NOT NULL,
      state VARCHAR(16) NOT NULL,
      reviewer_id INT,
      reviewed_at DATETIME(3),
      UNIQUE KEY by_term (term),
      KEY by_state (state),
      KEY by_reviewer (reviewer_id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS tagging (
      id INT AUTO_INCREMENT PRIMARY KEY,
      tag_id INT NOT NULL,
      record_id INT NOT NULL,
      patron_id INT NOT NULL,
      added_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_tag (tag_id, record_id, patron_id),
      FOREIGN KEY (tag_id) REFERENCES tag (id) ON DELETE CASCADE,
      ${OF_RECORD},
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS problem_report (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      library_code VARCHAR(10),
      subject VARCHAR(255) NOT NULL,
      message TEXT NOT NULL,
      page VARCHAR(2000),
      state VARCHAR(16) NOT NULL,
      reported_at DATETIME(3) NOT NULL,
      KEY by_state (state, reported_at),
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE ON DELETE SET NULL,
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS title_list (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      name VARCHAR(255) NOT NULL,
      is_public BOOLEAN NOT NULL DEFAULT FALSE,
      created_at DATETIME(3) NOT NULL,
      updated_at DATETIME(3) NOT NULL,
      KEY by_name (is_public, name),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS title_list_entry (
      id INT AUTO_INCREMENT PRIMARY KEY,
      list_id INT NOT NULL,
      record_id INT NOT NULL,
      added_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_list (list_id, record_id),
      FOREIGN KEY (list_id) REFERENCES title_list (id) ON DELETE CASCADE,
      ${OF_RECORD}
    ) ${TABLE_OPTIONS}`,
  ];
}
