import { TABLE_OPTIONS } from '../database/migrate';
import { SqlMigration } from '../database/sql-migration';

export class CoreTables1797724800000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS schema_view (
      name VARCHAR(64) PRIMARY KEY,
      digest CHAR(64) NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS preference (
      name VARCHAR(64) PRIMARY KEY,
      value MEDIUMTEXT NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS audit_entry (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      created_at DATETIME(3) NOT NULL,
      actor_id INT,
      actor_name VARCHAR(255) NOT NULL,
      channel VARCHAR(16) NOT NULL,
      library_code VARCHAR(10),
      address VARCHAR(45),
      batch_id INT,
      module VARCHAR(32) NOT NULL,
      action VARCHAR(32) NOT NULL,
      subject_type VARCHAR(32) NOT NULL,
      subject_id VARCHAR(120) NOT NULL,
      changes MEDIUMTEXT NOT NULL,
      KEY by_subject (subject_type, subject_id),
      KEY by_batch (batch_id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS job (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      kind VARCHAR(80) NOT NULL,
      subject_id BIGINT NOT NULL,
      state VARCHAR(16) NOT NULL DEFAULT 'PENDING',
      starts INT NOT NULL DEFAULT 0,
      failures INT NOT NULL DEFAULT 0,
      run_at DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3),
      once_key VARCHAR(120) UNIQUE,
      KEY by_state (state, run_at),
      KEY by_subject (subject_id, kind)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS event (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      created_at DATETIME(3) NOT NULL,
      type VARCHAR(64) NOT NULL,
      payload MEDIUMTEXT NOT NULL,
      KEY by_time (created_at)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS idempotent_request (
      key_digest CHAR(64) PRIMARY KEY,
      request_digest CHAR(64) NOT NULL,
      result_id BIGINT NOT NULL,
      created_at DATETIME(3) NOT NULL,
      KEY by_time (created_at)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS upload (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      size INT NOT NULL,
      owner_id INT,
      sealing_key BINARY(32) NOT NULL,
      created_at DATETIME(3) NOT NULL
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS upload_piece (
      upload_id INT NOT NULL,
      position INT NOT NULL,
      bytes MEDIUMBLOB NOT NULL,
      PRIMARY KEY (upload_id, position),
      FOREIGN KEY (upload_id) REFERENCES upload (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS batch (
      id INT AUTO_INCREMENT PRIMARY KEY,
      kind VARCHAR(40) NOT NULL,
      name VARCHAR(255) NOT NULL,
      state VARCHAR(16) NOT NULL,
      settings MEDIUMTEXT,
      upload_id INT,
      undo_of_id INT,
      applies_when_ready BOOLEAN NOT NULL,
      actor_id INT,
      actor_name VARCHAR(255) NOT NULL,
      channel VARCHAR(16) NOT NULL,
      library_code VARCHAR(10),
      address VARCHAR(45),
      total_rows INT,
      done_rows INT NOT NULL,
      counts TEXT NOT NULL,
      notes MEDIUMTEXT NOT NULL,
      header MEDIUMTEXT,
      refusal TEXT,
      sealing_key BINARY(32),
      details_expired BOOLEAN NOT NULL,
      created_at DATETIME(3) NOT NULL,
      finished_at DATETIME(3),
      KEY by_upload (upload_id),
      KEY by_undone (undo_of_id)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS batch_row (
      batch_id INT NOT NULL,
      position INT NOT NULL,
      line INT,
      outcome VARCHAR(10) NOT NULL,
      unticked_outcome VARCHAR(10),
      subject_type VARCHAR(32),
      subject_id INT,
      label VARCHAR(255) NOT NULL,
      reason TEXT NOT NULL,
      problems MEDIUMTEXT,
      changes MEDIUMTEXT,
      cells MEDIUMTEXT,
      secret VARCHAR(500),
      PRIMARY KEY (batch_id, position)
    ) ${TABLE_OPTIONS}`,
  ];
}
