import { SqlMigration, TABLE_OPTIONS } from '@carrel/core';
import { fromMarcXml } from '@carrel/marc';
import type { QueryRunner } from 'typeorm';
import { COUNT_HEADINGS } from '../headings/heading-index';
import { headingsOf } from '../headings/record-headings';

const NAME = `kind ENUM('AUTHOR', 'SUBJECT') NOT NULL,
  sort_key VARCHAR(190) COLLATE utf8mb4_bin NOT NULL,
  text VARCHAR(255) NOT NULL`;

async function readExistingRecords(runner: QueryRunner): Promise<void> {
  for (let last = 0; ;) {
    const records: { id: number; marcxml: string }[] = await runner.query(
      'SELECT record_id AS id, marcxml FROM record_marc WHERE record_id > ? ORDER BY record_id LIMIT 200',
      [last],
    );
    if (records.length === 0) return;
    last = records[records.length - 1].id;
    const rows = records.flatMap(({ id, marcxml }) =>
      headingsOf(fromMarcXml(marcxml)).map(({ kind, sort_key, text }) => [
        kind,
        sort_key,
        text,
        id,
      ]),
    );
    if (rows.length > 0)
      await runner.query('REPLACE INTO record_heading (kind, sort_key, text, record_id) VALUES ?', [
        rows,
      ]);
  }
}

export class HeadingTables1798400000004 extends SqlMigration {
  protected readonly statements = [
    `CREATE TABLE IF NOT EXISTS record_heading (
      ${NAME},
      record_id INT NOT NULL,
      PRIMARY KEY (kind, sort_key, record_id),
      FOREIGN KEY (record_id) REFERENCES record (id) ON DELETE CASCADE
    ) ${TABLE_OPTIONS}`,

    `CREATE TABLE IF NOT EXISTS heading (
      ${NAME},
      record_count INT NOT NULL,
      PRIMARY KEY (kind, sort_key),
      KEY by_count (kind, record_count, sort_key)
    ) ${TABLE_OPTIONS}`,

    readExistingRecords,
    COUNT_HEADINGS,
  ];
}
