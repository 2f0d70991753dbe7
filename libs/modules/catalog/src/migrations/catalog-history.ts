import { addColumn, SqlMigration, TABLE_OPTIONS } from '@carrel/core';

/** What Koha's reports ask about the past: when an item changed, and what has been deleted. */
export class CatalogHistory1797811000000 extends SqlMigration {
  protected readonly statements = [
    addColumn('item', 'shelf_key', 'VARCHAR(255)'),
    ...['lost_at', 'damaged_at', 'withdrawn_at', 'updated_at'].map((column) =>
      addColumn('item', column, 'DATETIME(3)'),
    ),

    `CREATE TABLE IF NOT EXISTS deleted_item (
      id INT PRIMARY KEY,
      record_id INT NOT NULL,
      barcode VARCHAR(32),
      item_type_code VARCHAR(10) NOT NULL,
      home_library_code VARCHAR(10) NOT NULL,
      current_library_code VARCHAR(10) NOT NULL,
      location VARCHAR(80),
      call_number VARCHAR(255),
      shelf_key VARCHAR(255),
      price DECIMAL(18, 6),
      lost_state INT NOT NULL,
      damaged_state INT NOT NULL,
      withdrawn_state INT NOT NULL,
      not_for_loan_state INT NOT NULL,
      collection_code VARCHAR(80),
      copy_number VARCHAR(32),
      enumeration VARCHAR(255),
      acquired_on DATE,
      acquisition_price DECIMAL(18, 6),
      public_note VARCHAR(2000),
      staff_note VARCHAR(2000),
      url VARCHAR(2000),
      other_subfields TEXT,
      lost_at DATETIME(3),
      damaged_at DATETIME(3),
      withdrawn_at DATETIME(3),
      deleted_at DATETIME(3) NOT NULL,
      KEY by_record (record_id),
      KEY by_barcode (barcode),
      KEY by_home (home_library_code)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS deleted_record (
      id INT PRIMARY KEY,
      title VARCHAR(500) NOT NULL,
      author VARCHAR(255),
      publisher VARCHAR(255),
      publication_year INT,
      edition VARCHAR(255),
      isbns TEXT,
      summary TEXT,
      is_suppressed BOOLEAN NOT NULL,
      marcxml MEDIUMTEXT NOT NULL,
      created_at DATETIME(3),
      deleted_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
