import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const library = (column: string): string =>
  `FOREIGN KEY (${column}) REFERENCES library (code) ON UPDATE CASCADE`;

export class CirculationTables1797724806000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS circulation_rule (
      id INT AUTO_INCREMENT PRIMARY KEY,
      library_code VARCHAR(10),
      category_code VARCHAR(10),
      item_type_code VARCHAR(10),
      loan_length INT NOT NULL,
      unit VARCHAR(8) NOT NULL DEFAULT 'DAYS',
      max_loans INT,
      renewals_allowed INT NOT NULL DEFAULT 0,
      renewal_length INT,
      renews_automatically BOOLEAN NOT NULL DEFAULT FALSE,
      max_holds INT,
      fine DECIMAL(18, 6),
      fine_interval INT NOT NULL DEFAULT 1,
      charges_at_start BOOLEAN NOT NULL DEFAULT FALSE,
      grace_length INT NOT NULL DEFAULT 0,
      fine_cap DECIMAL(18, 6),
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE ON DELETE CASCADE,
      FOREIGN KEY (category_code) REFERENCES patron_category (code) ON DELETE CASCADE,
      FOREIGN KEY (item_type_code) REFERENCES item_type (code) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    // A new library can lend at once.
    'INSERT IGNORE INTO circulation_rule (id, loan_length, renewals_allowed) VALUES (1, 21, 2)',

    // `open_item_id` is null once a loan has ended, so its index allows one open loan for an item.
    `CREATE TABLE IF NOT EXISTS loan (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      item_id INT,
      library_code VARCHAR(10) NOT NULL,
      checked_out_at DATETIME(3) NOT NULL,
      due_at DATETIME NOT NULL,
      is_hourly BOOLEAN NOT NULL,
      renewals INT NOT NULL DEFAULT 0,
      renewed_at DATETIME(3),
      ended_at DATETIME(3),
      was_lost BOOLEAN NOT NULL DEFAULT FALSE,
      open_item_id INT UNIQUE,
      KEY by_patron (patron_id, ended_at),
      KEY by_due (ended_at, due_at),
      FOREIGN KEY (patron_id) REFERENCES patron (id),
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE SET NULL,
      FOREIGN KEY (open_item_id) REFERENCES item (id),
      ${library('library_code')}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS hold (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      record_id INT,
      requested_item_id INT,
      item_id INT,
      item_type_code VARCHAR(10) NOT NULL,
      pickup_library_code VARCHAR(10) NOT NULL,
      state VARCHAR(16) NOT NULL,
      sort_key INT NOT NULL,
      note VARCHAR(1000),
      placed_at DATETIME(3) NOT NULL,
      expires_on DATE,
      waiting_since DATE,
      pickup_by DATE,
      ended_at DATETIME(3),
      needs_clearing BOOLEAN NOT NULL DEFAULT FALSE,
      KEY by_record (record_id, state),
      KEY by_state (state, pickup_library_code),
      KEY by_clearing (needs_clearing),
      FOREIGN KEY (patron_id) REFERENCES patron (id),
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE SET NULL,
      FOREIGN KEY (requested_item_id) REFERENCES item (id) ON DELETE SET NULL,
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE SET NULL,
      ${library('pickup_library_code')}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS transfer (
      id INT AUTO_INCREMENT PRIMARY KEY,
      item_id INT NOT NULL,
      from_library_code VARCHAR(10) NOT NULL,
      to_library_code VARCHAR(10) NOT NULL,
      reason VARCHAR(16) NOT NULL,
      sent_at DATETIME(3) NOT NULL,
      arrived_at DATETIME(3),
      cancelled_at DATETIME(3),
      open_item_id INT UNIQUE,
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE CASCADE,
      ${library('from_library_code')},
      ${library('to_library_code')}
    ) ${TABLE_OPTIONS}`,

    // No foreign keys: the counts outlive the patrons, items and libraries that they are about.
    `CREATE TABLE IF NOT EXISTS circulation_statistic (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      happened_at DATETIME(3) NOT NULL,
      type VARCHAR(16) NOT NULL,
      library_code VARCHAR(10) NOT NULL,
      patron_id INT,
      category_code VARCHAR(10),
      item_id INT,
      item_type_code VARCHAR(10),
      location VARCHAR(80),
      KEY by_time (happened_at),
      KEY by_patron (patron_id),
      KEY by_item (item_id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS rotating_collection (
      id INT AUTO_INCREMENT PRIMARY KEY,
      title VARCHAR(100) NOT NULL UNIQUE,
      description VARCHAR(2000),
      library_code VARCHAR(10),
      ${library('library_code')} ON DELETE SET NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS rotating_collection_item (
      item_id INT PRIMARY KEY,
      collection_id INT NOT NULL,
      added_at DATETIME(3) NOT NULL,
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE CASCADE,
      FOREIGN KEY (collection_id) REFERENCES rotating_collection (id)
    ) ${TABLE_OPTIONS}`,
  ];
}
