import { addColumn, SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class TillTables1797748200000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS account_type (
      code VARCHAR(80) PRIMARY KEY,
      name VARCHAR(200) NOT NULL,
      is_credit BOOLEAN NOT NULL DEFAULT FALSE,
      default_amount DECIMAL(18, 6),
      is_manual BOOLEAN NOT NULL DEFAULT FALSE,
      is_sold BOOLEAN NOT NULL DEFAULT FALSE,
      is_system BOOLEAN NOT NULL DEFAULT FALSE,
      is_archived BOOLEAN NOT NULL DEFAULT FALSE
    ) ${TABLE_OPTIONS}`,

    `INSERT IGNORE INTO account_type (code, name, is_credit, is_manual, is_system) VALUES
      ('OVERDUE', 'Overdue fine', 0, 1, 1), ('LOST', 'Lost item', 0, 1, 1),
      ('PAYOUT', 'Paid out', 0, 0, 1), ('VOID', 'Void', 0, 0, 1),
      ('MANUAL', 'Other charge', 0, 1, 0), ('NEW_CARD', 'Replacement card', 0, 1, 0),
      ('PAYMENT', 'Payment', 1, 0, 1), ('PURCHASE', 'Sale', 1, 0, 1),
      ('WRITEOFF', 'Write-off', 1, 0, 1), ('REFUND', 'Refund', 1, 0, 1),
      ('CANCELLATION', 'Cancellation', 1, 0, 1), ('CREDIT', 'Credit', 1, 1, 0)`,

    'INSERT IGNORE INTO account_type (code, name) SELECT DISTINCT type, type FROM account_line',

    `CREATE TABLE IF NOT EXISTS payment_type (
      code VARCHAR(80) PRIMARY KEY,
      name VARCHAR(200) NOT NULL,
      is_cash BOOLEAN NOT NULL DEFAULT FALSE,
      is_archived BOOLEAN NOT NULL DEFAULT FALSE
    ) ${TABLE_OPTIONS}`,

    "INSERT IGNORE INTO payment_type (code, name, is_cash) VALUES ('CASH', 'Cash', 1), ('CARD', 'Card', 0)",

    `CREATE TABLE IF NOT EXISTS cash_register (
      id INT AUTO_INCREMENT PRIMARY KEY,
      library_code VARCHAR(10) NOT NULL,
      name VARCHAR(80) NOT NULL,
      description VARCHAR(255),
      starting_float DECIMAL(18, 6),
      is_default BOOLEAN NOT NULL DEFAULT FALSE,
      is_archived BOOLEAN NOT NULL DEFAULT FALSE,
      UNIQUE KEY by_name (library_code, name),
      FOREIGN KEY (library_code) REFERENCES library (code)
    ) ${TABLE_OPTIONS}`,

    // Each of these two is one statement, which is done whole or not at all.
    addColumn(
      'account_line',
      'is_credit',
      `BOOLEAN NOT NULL DEFAULT FALSE,
       ADD note VARCHAR(1000), ADD quantity INT, ADD corrects_id INT, ADD actor_id INT,
       ADD payment_type_code VARCHAR(80), ADD tendered DECIMAL(18, 6),
       ADD register_id INT, ADD COLUMN period INT,
       ADD KEY by_period (register_id, period), ADD KEY by_register_time (register_id, created_at),
       ADD FOREIGN KEY (type) REFERENCES account_type (code),
       ADD FOREIGN KEY (corrects_id) REFERENCES account_line (id),
       ADD FOREIGN KEY (payment_type_code) REFERENCES payment_type (code),
       ADD FOREIGN KEY (register_id) REFERENCES cash_register (id)`,
    ),
    addColumn(
      'account_entry',
      'other_line_id',
      'INT, ADD FOREIGN KEY (other_line_id) REFERENCES account_line (id)',
    ),

    `CREATE TABLE IF NOT EXISTS cash_up (
      id INT AUTO_INCREMENT PRIMARY KEY,
      register_id INT NOT NULL,
      period INT NOT NULL,
      register_name VARCHAR(80) NOT NULL,
      library_name VARCHAR(255) NOT NULL,
      currency CHAR(3) NOT NULL,
      note VARCHAR(1000),
      actor_id INT,
      actor_name VARCHAR(255) NOT NULL,
      recorded_with_id INT,
      since DATETIME(3),
      created_at DATETIME(3) NOT NULL,
      UNIQUE KEY by_period (register_id, period),
      KEY by_round (recorded_with_id),
      FOREIGN KEY (register_id) REFERENCES cash_register (id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS cash_up_total (
      id INT AUTO_INCREMENT PRIMARY KEY,
      cash_up_id INT NOT NULL,
      payment_type_code VARCHAR(80) NOT NULL,
      name VARCHAR(200) NOT NULL,
      is_cash BOOLEAN NOT NULL,
      starting_float DECIMAL(18, 6) NOT NULL,
      income DECIMAL(18, 6) NOT NULL,
      outgoings DECIMAL(18, 6) NOT NULL,
      counted DECIMAL(18, 6),
      FOREIGN KEY (cash_up_id) REFERENCES cash_up (id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS cash_up_purpose (
      id INT AUTO_INCREMENT PRIMARY KEY,
      cash_up_id INT NOT NULL,
      name VARCHAR(200) NOT NULL,
      income DECIMAL(18, 6) NOT NULL,
      outgoings DECIMAL(18, 6) NOT NULL,
      FOREIGN KEY (cash_up_id) REFERENCES cash_up (id)
    ) ${TABLE_OPTIONS}`,
  ];
}
