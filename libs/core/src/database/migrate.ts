import type { DataSource } from 'typeorm';
import { StartupError } from '../config/config';
import { type ModuleManifest, preferencesOf } from '../config/module-manifest';
import { installViews } from './koha-views';
import { withNamedLock } from './named-lock';

/** Ends every CREATE TABLE, so that text compares alike whatever the database's default is. */
export const TABLE_OPTIONS = 'ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_unicode_ci';

const WAIT_SECONDS = 600;

/** Brings the database up to this release. Of two processes that start together, one waits. */
export async function migrate(dataSource: DataSource, manifests: ModuleManifest[]): Promise<void> {
  const ran = await withNamedLock(dataSource, 'migrate', WAIT_SECONDS, async () => {
    await refuseLaterRelease(dataSource);
    await refuseHalfRestored(dataSource);
    // MySQL can't roll back a change of schema, so each migration must be safe to run again.
    await dataSource.runMigrations({ transaction: 'none' });
    await installViews(
      dataSource,
      manifests.flatMap(({ views }) => views),
    );
    // Stored, so that reports see them and a later release's defaults change no library's ways.
    const defaults = preferencesOf(manifests).map(({ name, defaultText }) => [name, defaultText]);
    await dataSource.query('INSERT IGNORE INTO preference (name, value) VALUES ?', [defaults]);
  });
  if (!ran) throw new StartupError('Another Carrel process is still upgrading the database.');
}

async function refuseLaterRelease(dataSource: DataSource): Promise<void> {
  const tables: unknown[] = await dataSource.query("SHOW TABLES LIKE 'schema\\_migration'");
  if (tables.length === 0) return;
  const known = dataSource.migrations.map((migration) => migration.constructor.name);
  const unknown: unknown[] = await dataSource.query(
    'SELECT name FROM schema_migration WHERE name NOT IN (?)',
    [known],
  );
  if (unknown.length > 0) {
    throw new StartupError('This database was upgraded by a later Carrel. Run that release.');
  }
}

/** A table that no first migration makes, and no record of any migration, is what such a restore leaves. */
async function refuseHalfRestored(dataSource: DataSource): Promise<void> {
  const tables: unknown[] = await dataSource.query("SHOW TABLES LIKE 'event\\_order'");
  if (tables.length === 0) return;
  const done: unknown[] = await dataSource.query('SELECT 1 FROM schema_migration LIMIT 1');
  if (done.length === 0)
    throw new StartupError('A restore of this database was cut short. Run carrel restore again.');
}
