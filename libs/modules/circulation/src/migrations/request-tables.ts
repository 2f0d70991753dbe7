import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

// Like holds, both outlive their patron, record and item.
const SUBJECTS = `KEY by_patron (patron_id, ended_at),
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE SET NULL,
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE SET NULL,
      FOREIGN KEY (pickup_library_code) REFERENCES library (code) ON UPDATE CASCADE`;

export class RequestTables1798300000001 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS recall (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      record_id INT,
      requested_item_id INT,
      item_id INT,
      loan_id INT,
      pickup_library_code VARCHAR(10) NOT NULL,
      state VARCHAR(16) NOT NULL,
      note VARCHAR(1000),
      placed_at DATETIME(3) NOT NULL,
      expires_on DATE,
      waiting_since DATE,
      pickup_by DATE,
      ended_at DATETIME(3),
      needs_clearing BOOLEAN NOT NULL DEFAULT FALSE,
      KEY by_record (record_id, state),
      KEY by_state (state, pickup_library_code),
      FOREIGN KEY (requested_item_id) REFERENCES item (id) ON DELETE SET NULL,
      ${SUBJECTS}
    ) ${TABLE_OPTIONS}`,
    `CREATE TABLE IF NOT EXISTS article_request (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      record_id INT,
      item_id INT,
      pickup_library_code VARCHAR(10) NOT NULL,
      state VARCHAR(16) NOT NULL,
      format VARCHAR(16) NOT NULL,
      article_title VARCHAR(1000),
      author VARCHAR(1000),
      volume VARCHAR(1000),
      issue VARCHAR(1000),
      issue_date VARCHAR(1000),
      pages VARCHAR(1000),
      chapters VARCHAR(1000),
      wants_contents BOOLEAN NOT NULL DEFAULT FALSE,
      patron_note VARCHAR(1000),
      staff_note VARCHAR(1000),
      links VARCHAR(4000),
      cancellation_reason VARCHAR(1000),
      placed_at DATETIME(3) NOT NULL,
      updated_at DATETIME(3) NOT NULL,
      ended_at DATETIME(3),
      KEY by_state (state, pickup_library_code),
      ${SUBJECTS}
    ) ${TABLE_OPTIONS}`,
  ];
}
