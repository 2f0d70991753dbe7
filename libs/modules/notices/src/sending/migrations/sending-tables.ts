import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const OF_PATRON = 'FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE';
const OF_CATEGORY =
  'FOREIGN KEY (category_code) REFERENCES patron_category (code) ON DELETE CASCADE';

export class SendingTables1797744620000 extends SqlMigration {
  protected readonly statements = [
    // No foreign key to the library: a message is a record of what was sent, and outlives it.
    `CREATE TABLE IF NOT EXISTS message (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      library_code VARCHAR(10) NOT NULL,
      module VARCHAR(20) NOT NULL,
      code VARCHAR(20) NOT NULL,
      level INT,
      transport VARCHAR(8) NOT NULL,
      meant_for VARCHAR(8),
      state VARCHAR(16) NOT NULL,
      to_address VARCHAR(255),
      subject VARCHAR(998) NOT NULL,
      body MEDIUMTEXT NOT NULL,
      is_html BOOLEAN NOT NULL,
      recipe MEDIUMTEXT NOT NULL,
      cause VARCHAR(1000),
      attempts INT NOT NULL DEFAULT 0,
      queue_key CHAR(12) NOT NULL,
      created_at DATETIME(3) NOT NULL,
      send_after DATETIME(3) NOT NULL,
      sent_at DATETIME(3),
      KEY by_state (state, transport, send_after),
      KEY by_sending (sent_at),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    // The loans and holds that a message is about.
    `CREATE TABLE IF NOT EXISTS message_link (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      message_id INT NOT NULL,
      loan_id INT,
      hold_id INT,
      while_due_at DATETIME,
      while_waiting BOOLEAN NOT NULL DEFAULT FALSE,
      renewal_reason VARCHAR(32),
      KEY by_loan (loan_id),
      KEY by_hold (hold_id),
      FOREIGN KEY (message_id) REFERENCES message (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    // A row is a category's default or a patron's own choice.
    `CREATE TABLE IF NOT EXISTS messaging_choice (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT,
      category_code VARCHAR(10),
      topic VARCHAR(20) NOT NULL,
      transports VARCHAR(60) NOT NULL,
      wants_digest BOOLEAN NOT NULL,
      days_ahead INT,
      UNIQUE KEY by_patron (patron_id, topic),
      UNIQUE KEY by_category (category_code, topic),
      ${OF_PATRON},
      ${OF_CATEGORY}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS sms_provider (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(100) NOT NULL UNIQUE,
      domain VARCHAR(200) NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS overdue_trigger (
      id INT AUTO_INCREMENT PRIMARY KEY,
      library_code VARCHAR(10),
      category_code VARCHAR(10),
      item_type_code VARCHAR(10),
      levels TEXT NOT NULL,
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE ON DELETE CASCADE,
      FOREIGN KEY (item_type_code) REFERENCES item_type (code) ON DELETE CASCADE,
      ${OF_CATEGORY}
    ) ${TABLE_OPTIONS}`,

    // Each overdue level that a loan has had for a due date.
    `CREATE TABLE IF NOT EXISTS overdue_step (
      loan_id INT NOT NULL,
      due_at DATETIME NOT NULL,
      level INT NOT NULL,
      day DATE NOT NULL,
      trigger_id INT NOT NULL,
      letter_code VARCHAR(20),
      transports VARCHAR(60) NOT NULL,
      restricts BOOLEAN NOT NULL,
      PRIMARY KEY (loan_id, due_at, level),
      KEY by_day (day),
      FOREIGN KEY (loan_id) REFERENCES loan (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    // Each other notice that goes once for a loan and due date.
    `CREATE TABLE IF NOT EXISTS loan_reminder (
      loan_id INT NOT NULL,
      due_at DATETIME NOT NULL,
      occasion VARCHAR(40) NOT NULL,
      PRIMARY KEY (loan_id, due_at, occasion),
      FOREIGN KEY (loan_id) REFERENCES loan (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS membership_reminder (
      patron_id INT PRIMARY KEY,
      expires_on DATE NOT NULL,
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    // Rows to lock, so that two processes don't queue the same notices at once.
    `CREATE TABLE IF NOT EXISTS notice_turn (name VARCHAR(20) PRIMARY KEY) ${TABLE_OPTIONS}`,
    "INSERT IGNORE INTO notice_turn VALUES ('overdues'), ('reminders'), ('receipts')",
  ];
}
