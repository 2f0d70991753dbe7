import { TABLE_OPTIONS } from '../database/migrate';
import { addColumn, addIndexes, SqlMigration } from '../database/sql-migration';

export class EventOrder1798500000000 extends SqlMigration {
  protected readonly statements = [
    addColumn('event', 'position', 'BIGINT'),
    addIndexes('event', { by_position: 'position' }),
    `CREATE TABLE IF NOT EXISTS event_order (
      id INT PRIMARY KEY,
      last_position BIGINT NOT NULL
    ) ${TABLE_OPTIONS}`,
    'INSERT IGNORE INTO event_order VALUES (1, 0)',
  ];
}
