import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A migration as a list of statements. The class name ends with the time that orders it. */
export abstract class SqlMigration implements MigrationInterface {
  protected abstract readonly statements: string[];

  async up(runner: QueryRunner): Promise<void> {
    for (const statement of this.statements) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations go forward only. Restore a backup to go back.'));
  }
}
