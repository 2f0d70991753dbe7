import { dropForeignKey, SqlMigration, TABLE_OPTIONS } from '@carrel/core';

export class HistoryPrivacy1797744602000 extends SqlMigration {
  protected readonly statements = [
    // Ended loans and holds keep the number of a patron who is in the bin, until that one is erased.
    dropForeignKey('loan', 'patron_id'),
    dropForeignKey('hold', 'patron_id'),

    // What anonymising leaves, so that a reader is not then deleted for never having borrowed.
    `CREATE TABLE IF NOT EXISTS forgotten_borrowing (
      patron_id INT PRIMARY KEY,
      last_month_ends_on DATE NOT NULL
    ) ${TABLE_OPTIONS}`,
  ];
}
