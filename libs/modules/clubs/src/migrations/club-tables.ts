import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';

const LIBRARY = 'FOREIGN KEY (library_code) REFERENCES library (code) ON UPDATE CASCADE';

const answersTo = (owner: string): string => `CREATE TABLE IF NOT EXISTS ${owner}_answer (
  id INT AUTO_INCREMENT PRIMARY KEY,
  ${owner}_id INT NOT NULL,
  field_id INT NOT NULL,
  value TEXT NOT NULL,
  UNIQUE KEY by_owner (${owner}_id, field_id),
  FOREIGN KEY (${owner}_id) REFERENCES ${owner} (id) ON DELETE CASCADE,
  FOREIGN KEY (field_id) REFERENCES club_field (id) ON DELETE CASCADE
) ${TABLE_OPTIONS}`;

export class ClubTables1797744610000 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS club_template (
      id INT AUTO_INCREMENT PRIMARY KEY,
      name VARCHAR(255) NOT NULL,
      description TEXT,
      allows_public_enrolment BOOLEAN NOT NULL DEFAULT FALSE,
      requires_email BOOLEAN NOT NULL DEFAULT FALSE,
      library_code VARCHAR(10),
      ${LIBRARY}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS club_field (
      id INT AUTO_INCREMENT PRIMARY KEY,
      template_id INT NOT NULL,
      kind VARCHAR(16) NOT NULL,
      position INT NOT NULL,
      name VARCHAR(255) NOT NULL,
      description TEXT,
      authorised_value_category_code VARCHAR(32),
      FOREIGN KEY (template_id) REFERENCES club_template (id) ON DELETE CASCADE,
      FOREIGN KEY (authorised_value_category_code) REFERENCES authorised_value_category (code)
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS club (
      id INT AUTO_INCREMENT PRIMARY KEY,
      template_id INT NOT NULL,
      name VARCHAR(255) NOT NULL,
      description TEXT,
      starts_on DATE,
      ends_on DATE,
      library_code VARCHAR(10),
      FOREIGN KEY (template_id) REFERENCES club_template (id),
      ${LIBRARY}
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS club_enrolment (
      id INT AUTO_INCREMENT PRIMARY KEY,
      club_id INT NOT NULL,
      patron_id INT NOT NULL,
      library_code VARCHAR(10),
      enrolled_at DATETIME(3) NOT NULL,
      cancelled_at DATETIME(3),
      KEY by_club (club_id, cancelled_at),
      FOREIGN KEY (club_id) REFERENCES club (id) ON DELETE CASCADE,
      FOREIGN KEY (patron_id) REFERENCES patron (id) ON DELETE CASCADE,
      ${LIBRARY} ON DELETE SET NULL
    ) ${TABLE_OPTIONS}`,

    answersTo('club'),
    answersTo('club_enrolment'),
  ];
}
