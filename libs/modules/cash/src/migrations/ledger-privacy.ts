import { dropForeignKey, SqlMigration } from '@carrel/core';

export class LedgerPrivacy1797744601000 extends SqlMigration {
  // A settled account outlives its patron: it keeps their number in the bin, and none after erasing.
  protected readonly statements = [
    dropForeignKey('account_line', 'patron_id'),
    'ALTER TABLE account_line MODIFY patron_id INT',
  ];
}
