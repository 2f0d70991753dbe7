import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';
import { escape } from 'mysql2';

const STOCK_VALUES: Record<string, [description: string, labels: Record<string, string>]> = {
  LOC: [
    'Where an item is shelved',
    {
      GEN: 'General stacks',
      FIC: 'Fiction',
      CHILD: "Children's area",
      REF: 'Reference',
      AV: 'Audio-visual',
      NEW: 'New arrivals',
      DISPLAY: 'On display',
      STAFF: 'Staff office',
    },
  ],
  CCODE: [
    'The collection that an item belongs to',
    { FIC: 'Fiction', NFIC: 'Non-fiction', REF: 'Reference' },
  ],
  LOST: [
    'How an item is lost',
    { 1: 'Lost', 2: 'Long overdue', 3: 'Lost and paid for', 4: 'Missing' },
  ],
  DAMAGED: ['How an item is damaged', { 1: 'Damaged' }],
  WITHDRAWN: ['Why an item is withdrawn', { 1: 'Withdrawn' }],
  NOT_LOAN: [
    'Why an item is not lent',
    { '-1': 'On order', 1: 'Not for loan', 2: 'Staff collection' },
  ],
};

const STOCK_VALUE_STATEMENTS = Object.entries(STOCK_VALUES).flatMap(
  ([category, [description, labels]]) => [
    `INSERT IGNORE INTO authorised_value_category (code, description) VALUES (${escape([category, description])})`,
    `INSERT IGNORE INTO authorised_value (category_code, value, label)
   VALUES ${escape(Object.entries(labels).map((entry) => [category, ...entry]))}`,
  ],
);

export class CatalogTables1797724804000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS item_type (
      code VARCHAR(10) PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      is_not_for_loan BOOLEAN NOT NULL DEFAULT FALSE,
      default_price DECIMAL(18, 6)
    ) ${TABLE_OPTIONS}`,

    "INSERT IGNORE INTO item_type (code, name) VALUES ('BK', 'Book')",
    ...STOCK_VALUE_STATEMENTS,

    `CREATE TABLE IF NOT EXISTS record (
      id INT AUTO_INCREMENT PRIMARY KEY,
      title VARCHAR(500) NOT NULL,
      author VARCHAR(255),
      sort_title VARCHAR(100) NOT NULL DEFAULT '',
      publisher VARCHAR(255),
      publication_year INT,
      edition VARCHAR(255),
      isbns TEXT,
      subjects TEXT,
      summary TEXT,
      control_key VARCHAR(190) COLLATE utf8mb4_bin,
      version CHAR(32) CHARACTER SET ascii NOT NULL DEFAULT '',
      created_at DATETIME(3),
      updated_at DATETIME(3),
      KEY by_title (sort_title),
      KEY by_author (author),
      KEY by_year (publication_year),
      KEY by_control_key (control_key),
      KEY by_version (version)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS record_marc (
      record_id INT PRIMARY KEY,
      marcxml MEDIUMTEXT NOT NULL,
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS record_search_word (
      record_id INT NOT NULL,
      kind CHAR(1) CHARACTER SET ascii NOT NULL,
      word VARCHAR(64) COLLATE utf8mb4_bin NOT NULL,
      PRIMARY KEY (record_id, word, kind),
      KEY by_word (word, kind),
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS item (
      id INT AUTO_INCREMENT PRIMARY KEY,
      record_id INT NOT NULL,
      barcode VARCHAR(32),
      item_type_code VARCHAR(10) NOT NULL,
      home_library_code VARCHAR(10) NOT NULL,
      current_library_code VARCHAR(10) NOT NULL,
      location VARCHAR(80),
      call_number VARCHAR(255),
      price DECIMAL(18, 6),
      lost_state INT NOT NULL DEFAULT 0,
      damaged_state INT NOT NULL DEFAULT 0,
      withdrawn_state INT NOT NULL DEFAULT 0,
      not_for_loan_state INT NOT NULL DEFAULT 0,
      collection_code VARCHAR(80),
      copy_number VARCHAR(32),
      enumeration VARCHAR(255),
      acquired_on DATE,
      acquisition_price DECIMAL(18, 6),
      public_note VARCHAR(2000),
      staff_note VARCHAR(2000),
      url VARCHAR(2000),
      other_subfields TEXT,
      UNIQUE KEY by_barcode (barcode),
      KEY by_home (home_library_code, record_id),
      KEY by_type (item_type_code, record_id),
      FOREIGN KEY (record_id) REFERENCES record (id),
      FOREIGN KEY (item_type_code) REFERENCES item_type (code),
      FOREIGN KEY (home_library_code) REFERENCES library (code) ON UPDATE CASCADE,
      FOREIGN KEY (current_library_code) REFERENCES library (code) ON UPDATE CASCADE
    ) ${TABLE_OPTIONS}`,
  ];
}
