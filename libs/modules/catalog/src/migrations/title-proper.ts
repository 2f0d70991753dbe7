import { addColumn, SqlMigration } from '@carrel/core';

const FIRST_245A = `ExtractValue(marcxml, '/record/datafield[@tag="245"][1]/subfield[@code="a"][1]')`;

export class TitleProper1798090000000 extends SqlMigration {
  protected readonly statements = [
    addColumn('record', 'title_proper', 'VARCHAR(500)'),
    `UPDATE record JOIN record_marc ON record_id = id SET title_proper = NULLIF(LEFT(
      REPLACE(REPLACE(REPLACE(${FIRST_245A}, '&lt;', '<'), '&gt;', '>'), '&amp;', '&'), 500), '')`,
  ];
}
