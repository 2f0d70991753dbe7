import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class SchedulerTables1797812000000 extends SqlMigration {
  protected readonly statements = [
    // No foreign key to the owner: a task outlives them, and says so when it fails.
    `CREATE TABLE IF NOT EXISTS scheduled_task (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      kind VARCHAR(16) NOT NULL,
      owner_id INT,
      library_code VARCHAR(10) NOT NULL,
      recipients TEXT NOT NULL,
      recurrence VARCHAR(16) NOT NULL,
      time CHAR(5) NOT NULL,
      date DATE,
      weekdays VARCHAR(40) NOT NULL,
      day_of_month INT,
      is_paused BOOLEAN NOT NULL DEFAULT FALSE,
      due_on DATE,
      retry_at DATETIME(3),
      report_id INT,
      answers MEDIUMTEXT NOT NULL,
      delivery VARCHAR(8),
      skips_empty BOOLEAN NOT NULL DEFAULT FALSE,
      folder VARCHAR(255),
      file_pattern VARCHAR(255),
      mapping_name VARCHAR(80),
      match_target VARCHAR(80),
      default_library_code VARCHAR(10),
      default_category_code VARCHAR(10),
      overwrites BOOLEAN NOT NULL DEFAULT FALSE,
      keeps_on_blank BOOLEAN NOT NULL DEFAULT FALSE,
      renews_expiry BOOLEAN NOT NULL DEFAULT FALSE,
      max_change_percent INT,
      FOREIGN KEY (report_id) REFERENCES report (id),
      FOREIGN KEY (mapping_name) REFERENCES patron_import_mapping (name)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS task_run (
      id INT AUTO_INCREMENT PRIMARY KEY,
      task_id INT NOT NULL,
      is_by_hand BOOLEAN NOT NULL,
      outcome VARCHAR(16) NOT NULL,
      detail TEXT,
      result_id INT,
      batch_id INT,
      fingerprint CHAR(64),
      started_at DATETIME(3) NOT NULL,
      finished_at DATETIME(3),
      KEY by_task (task_id, id),
      FOREIGN KEY (task_id) REFERENCES scheduled_task (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS nightly_job (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(80) NOT NULL UNIQUE,
      last_run_at DATETIME(3),
      changed INT
    ) ${TABLE_OPTIONS}`,
  ];
}
