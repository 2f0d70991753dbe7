import type { MigrationInterface, QueryRunner } from 'typeorm';

/** SQL, or a step that has to look at the schema first so as to be safe to run twice. */
export type MigrationStep = string | ((runner: QueryRunner) => Promise<void>);

/** A migration as a list of statements. The class name ends with the time that orders it. */
export abstract class SqlMigration implements MigrationInterface {
  protected abstract readonly statements: MigrationStep[];

  async up(runner: QueryRunner): Promise<void> {
    for (const step of this.statements)
      await (typeof step === 'string' ? runner.query(step) : step(runner));
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations go forward only. Restore a backup to go back.'));
  }
}

/** MySQL 8 has no ADD COLUMN IF NOT EXISTS. */
export function addColumn(table: string, column: string, definition: string): MigrationStep {
  return async (runner) => {
    const found: unknown[] = await runner.query(`SHOW COLUMNS FROM ${table} WHERE Field = ?`, [
      column,
    ]);
    if (found.length === 0) await runner.query(`ALTER TABLE ${table} ADD ${column} ${definition}`);
  };
}

/** Adds those that are missing, each a name with its columns, in one pass over the table. */
export function addIndexes(table: string, indexes: Record<string, string>): MigrationStep {
  return async (runner) => {
    const found: { Key_name: string }[] = await runner.query(`SHOW INDEX FROM ${table}`);
    const missing = Object.entries(indexes)
      .filter(([name]) => found.every(({ Key_name }) => Key_name !== name))
      .map(([name, columns]) => `ADD KEY ${name} (${columns})`);
    if (missing.length > 0) await runner.query(`ALTER TABLE ${table} ${missing.join(', ')}`);
  };
}

/** The column keeps its index. */
export function dropForeignKey(table: string, column: string): MigrationStep {
  return async (runner) => {
    const keys: { name: string }[] = await runner.query(
      `SELECT CONSTRAINT_NAME AS name FROM information_schema.KEY_COLUMN_USAGE
       WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? AND COLUMN_NAME = ?
       AND REFERENCED_TABLE_NAME IS NOT NULL`,
      [table, column],
    );
    for (const { name } of keys)
      await runner.query(`ALTER TABLE ${table} DROP FOREIGN KEY \`${name}\``);
  };
}
