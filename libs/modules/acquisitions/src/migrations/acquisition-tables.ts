import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const LIBRARY = 'FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE';
const LINE = 'FOREIGN KEY (order_line_id) REFERENCES order_line (id) ON DELETE CASCADE';
const PATRON = 'FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE';

export class AcquisitionTables1798200000001 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS vendor (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      address VARCHAR(1000),
      phone VARCHAR(100),
      url VARCHAR(255),
      account_number VARCHAR(255),
      delivery_days INT NOT NULL DEFAULT 30,
      note TEXT,
      is_retired BOOLEAN NOT NULL DEFAULT FALSE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS vendor_contact (
      id INT AUTO_INCREMENT PRIMARY KEY,
      vendor_id INT NOT NULL,
      name VARCHAR(255) NOT NULL,
      position VARCHAR(255),
      email VARCHAR(255),
      phone VARCHAR(100),
      note TEXT,
      is_primary BOOLEAN NOT NULL DEFAULT FALSE,
      takes_orders BOOLEAN NOT NULL DEFAULT FALSE,
      takes_order_claims BOOLEAN NOT NULL DEFAULT FALSE,
      takes_issue_claims BOOLEAN NOT NULL DEFAULT FALSE,
      FOREIGN KEY (vendor_id) REFERENCES vendor (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS fund (
      id INT AUTO_INCREMENT PRIMARY KEY,
      code VARCHAR(30) NOT NULL,
      name VARCHAR(255) NOT NULL,
      period VARCHAR(255),
      amount DECIMAL(18, 6) NOT NULL,
      note TEXT,
      is_closed BOOLEAN NOT NULL DEFAULT FALSE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS basket (
      id INT AUTO_INCREMENT PRIMARY KEY,
      vendor_id INT NOT NULL,
      name VARCHAR(255) NOT NULL,
      library_code VARCHAR(10) NOT NULL,
      staff_note TEXT,
      vendor_note TEXT,
      created_on DATE NOT NULL,
      ordered_on DATE,
      emailed_on DATE,
      FOREIGN KEY (vendor_id) REFERENCES vendor (id),
      ${LIBRARY}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS order_line (
      id INT AUTO_INCREMENT PRIMARY KEY,
      basket_id INT NOT NULL,
      record_id INT,
      title TEXT NOT NULL,
      fund_id INT NOT NULL,
      quantity INT NOT NULL,
      quantity_received INT NOT NULL DEFAULT 0,
      price DECIMAL(18, 6) NOT NULL,
      staff_note TEXT,
      vendor_note TEXT,
      created_on DATE NOT NULL,
      cancelled_on DATE,
      cancellation_reason TEXT,
      FOREIGN KEY (basket_id) REFERENCES basket (id),
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE SET NULL,
      FOREIGN KEY (fund_id) REFERENCES fund (id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS order_receipt (
      id INT AUTO_INCREMENT PRIMARY KEY,
      order_line_id INT NOT NULL,
      received_on DATE NOT NULL,
      quantity INT NOT NULL,
      price DECIMAL(18, 6) NOT NULL,
      invoice_number VARCHAR(255),
      ${LINE}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS order_item (
      item_id INT PRIMARY KEY,
      order_line_id INT NOT NULL,
      order_receipt_id INT,
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE CASCADE,
      FOREIGN KEY (order_receipt_id) REFERENCES order_receipt (id) ON DELETE SET NULL,
      ${LINE}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS order_claim (
      id INT AUTO_INCREMENT PRIMARY KEY,
      order_line_id INT NOT NULL,
      claimed_on DATE NOT NULL,
      ${LINE}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS order_follower (
      order_line_id INT NOT NULL,
      patron_id INT NOT NULL,
      PRIMARY KEY (order_line_id, patron_id),
      ${LINE},
      ${PATRON}
    ) ${TABLE_OPTIONS}`,

    // Its line has no foreign key, so that it can come back from the bin after the line has gone.
    `CREATE TABLE IF NOT EXISTS purchase_suggestion (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      title VARCHAR(255) NOT NULL,
      author VARCHAR(255),
      isbn VARCHAR(30),
      publisher VARCHAR(255),
      publication_year INT,
      note TEXT,
      status VARCHAR(16) NOT NULL,
      reason TEXT,
      suggested_on DATE NOT NULL,
      decided_on DATE,
      order_line_id INT,
      KEY by_status (status),
      KEY by_line (order_line_id),
      ${PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS serial_subscription (
      id INT AUTO_INCREMENT PRIMARY KEY,
      record_id INT NOT NULL,
      vendor_id INT,
      library_code VARCHAR(10) NOT NULL,
      frequency VARCHAR(20) NOT NULL,
      numbering VARCHAR(100) NOT NULL,
      first_issue_on DATE NOT NULL,
      first_volume INT NOT NULL DEFAULT 1,
      first_number INT NOT NULL DEFAULT 1,
      issues_per_volume INT,
      ends_on DATE,
      grace_days INT NOT NULL DEFAULT 7,
      item_type_code VARCHAR(10),
      call_number VARCHAR(255),
      note TEXT,
      is_closed BOOLEAN NOT NULL DEFAULT FALSE,
      predicted_until DATE,
      FOREIGN KEY (record_id) REFERENCES record (id),
      FOREIGN KEY (vendor_id) REFERENCES vendor (id),
      FOREIGN KEY (item_type_code) REFERENCES item_type (code) ON UPDATE CASCADE,
      ${LIBRARY}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS serial_issue (
      id INT AUTO_INCREMENT PRIMARY KEY,
      subscription_id INT NOT NULL,
      label VARCHAR(255) NOT NULL,
      expected_on DATE NOT NULL,
      status VARCHAR(16) NOT NULL,
      is_predicted BOOLEAN NOT NULL DEFAULT FALSE,
      received_on DATE,
      item_id INT,
      claim_count INT NOT NULL DEFAULT 0,
      claimed_on DATE,
      note TEXT,
      KEY by_status (status, expected_on),
      FOREIGN KEY (subscription_id) REFERENCES serial_subscription (id) ON DELETE CASCADE,
      FOREIGN KEY (item_id) REFERENCES item (id) ON DELETE SET NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
