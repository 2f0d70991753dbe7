import { SqlMigration } from '@carrel/core';
import { escape } from 'mysql2';
import { STOCK_REPORTS } from '../stock';

export class StockReports1797811002000 extends SqlMigration {
  protected readonly statements = Object.entries(STOCK_REPORTS).flatMap(([group, reports]) =>
    reports.map(
      ({ name, notes, sql }) => `INSERT INTO report (name, group_name, notes, sql_text)
        SELECT ${escape([name, group, notes, sql])} FROM DUAL
        WHERE NOT EXISTS (SELECT 1 FROM report WHERE name = ${escape(name)})`,
    ),
  );
}
