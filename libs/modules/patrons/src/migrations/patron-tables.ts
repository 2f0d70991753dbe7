import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const OF_PATRON = 'FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE';

export class PatronTables1797724802000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS patron_category (
      code VARCHAR(10) PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      type VARCHAR(16) NOT NULL DEFAULT 'ADULT',
      enrolment_months INT,
      enrolment_until DATE,
      default_history_privacy VARCHAR(16) NOT NULL DEFAULT 'DEFAULT'
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_attribute_type (
      code VARCHAR(64) PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      is_repeatable BOOLEAN NOT NULL DEFAULT FALSE,
      is_unique BOOLEAN NOT NULL DEFAULT FALSE,
      is_mandatory BOOLEAN NOT NULL DEFAULT FALSE,
      is_searchable BOOLEAN NOT NULL DEFAULT FALSE,
      authorised_value_category_code VARCHAR(32),
      FOREIGN KEY (authorised_value_category_code) REFERENCES authorised_value_category (code)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron (
      id INT AUTO_INCREMENT PRIMARY KEY,
      updated_at DATETIME(3) NOT NULL,
      password_hash VARCHAR(255),
      surname VARCHAR(255),
      first_name VARCHAR(255),
      middle_name VARCHAR(255),
      preferred_name VARCHAR(255),
      title VARCHAR(255),
      other_names VARCHAR(255),
      initials VARCHAR(255),
      pronouns VARCHAR(255),
      born_on DATE,
      gender VARCHAR(16),
      card_number VARCHAR(32),
      library_code VARCHAR(10) NOT NULL,
      category_code VARCHAR(10) NOT NULL,
      enrolled_on DATE,
      expires_on DATE,
      username VARCHAR(75),
      language VARCHAR(25),
      email VARCHAR(255),
      phone VARCHAR(255),
      mobile VARCHAR(50),
      secondary_email VARCHAR(255),
      secondary_phone VARCHAR(255),
      fax VARCHAR(255),
      sms_number VARCHAR(50),
      sms_provider_id INT,
      contact_method VARCHAR(16),
      street_number VARCHAR(10),
      street_type VARCHAR(50),
      address VARCHAR(255),
      address2 VARCHAR(255),
      city VARCHAR(255),
      state VARCHAR(255),
      postcode VARCHAR(25),
      country VARCHAR(255),
      alternate_street_number VARCHAR(10),
      alternate_street_type VARCHAR(50),
      alternate_address VARCHAR(255),
      alternate_address2 VARCHAR(255),
      alternate_city VARCHAR(255),
      alternate_state VARCHAR(255),
      alternate_postcode VARCHAR(25),
      alternate_country VARCHAR(255),
      alternate_email VARCHAR(255),
      alternate_phone VARCHAR(255),
      alternate_note VARCHAR(255),
      contact_surname VARCHAR(255),
      contact_first_name VARCHAR(255),
      contact_address VARCHAR(255),
      contact_address2 VARCHAR(255),
      contact_city VARCHAR(255),
      contact_state VARCHAR(255),
      contact_postcode VARCHAR(50),
      contact_country VARCHAR(255),
      contact_phone VARCHAR(50),
      guardian_surname VARCHAR(255),
      guardian_first_name VARCHAR(255),
      guardian_title VARCHAR(255),
      guardian_relationship VARCHAR(100),
      staff_note TEXT,
      public_note TEXT,
      sort1 VARCHAR(80),
      sort2 VARCHAR(80),
      address_unknown BOOLEAN NOT NULL DEFAULT FALSE,
      card_lost BOOLEAN NOT NULL DEFAULT FALSE,
      is_protected BOOLEAN NOT NULL DEFAULT FALSE,
      renews_automatically BOOLEAN NOT NULL DEFAULT TRUE,
      guarantor_sees_loans BOOLEAN NOT NULL DEFAULT FALSE,
      guarantor_sees_charges BOOLEAN NOT NULL DEFAULT FALSE,
      history_privacy VARCHAR(16) NOT NULL DEFAULT 'DEFAULT',
      previous_loan_warning VARCHAR(16) NOT NULL DEFAULT 'INHERIT',
      password_expires_on DATE,
      renewed_on DATE,
      last_seen_on DATE,
      UNIQUE KEY by_card_number (card_number),
      UNIQUE KEY by_username (username),
      KEY by_name (surname, first_name),
      KEY by_expiry (expires_on),
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE,
      FOREIGN KEY (category_code) REFERENCES patron_category (code)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_search_word (
      patron_id INT NOT NULL,
      word VARCHAR(64) COLLATE utf8mb4_bin NOT NULL,
      PRIMARY KEY (patron_id, word),
      KEY by_word (word),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_attribute (
      id BIGINT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      type_code VARCHAR(64) NOT NULL,
      value VARCHAR(255) NOT NULL,
      KEY by_value (type_code, value),
      FOREIGN KEY (type_code) REFERENCES patron_attribute_type (code),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_permission (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      permission VARCHAR(100) NOT NULL,
      UNIQUE KEY by_patron (patron_id, permission),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_restriction (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      type VARCHAR(50) NOT NULL,
      expires_on DATE,
      comment TEXT,
      created_by INT,
      created_at DATETIME(3) NOT NULL,
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_guarantor (
      id INT AUTO_INCREMENT PRIMARY KEY,
      patron_id INT NOT NULL,
      guarantor_id INT NOT NULL,
      relationship VARCHAR(100),
      UNIQUE KEY by_patron (patron_id, guarantor_id),
      FOREIGN KEY (guarantor_id) REFERENCES patron (id),
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS session (
      token_digest BINARY(32) PRIMARY KEY,
      patron_id INT NOT NULL,
      library_code VARCHAR(10),
      extended_at DATETIME(3) NOT NULL,
      expires_at DATETIME(3) NOT NULL,
      FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE ON DELETE SET NULL,
      ${OF_PATRON}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS patron_import_mapping (
      name VARCHAR(80) PRIMARY KEY,
      column_choices MEDIUMTEXT NOT NULL,
      value_choices MEDIUMTEXT NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
