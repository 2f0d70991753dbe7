import { addColumn, SqlMigration } from '@carrel/core';

export class RecordSuppression1797799000000 extends SqlMigration {
  protected readonly statements = [
    addColumn('record', 'is_suppressed', 'BOOLEAN NOT NULL DEFAULT FALSE'),

    `UPDATE record JOIN record_marc ON record_id = id SET is_suppressed = TRUE
     WHERE TRIM(ExtractValue(marcxml, '//datafield[@tag="942"]/subfield[@code="n"]')) IN ('1', 'yes', 'true')`,
  ];
}
