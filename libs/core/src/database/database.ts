import { Injectable, type OnApplicationShutdown, type Type } from '@nestjs/common';
import { DataSource, type EntityManager, type ObjectLiteral, type Repository } from 'typeorm';
import { RequestContext, Transaction } from '../context/request-context';
import { isRefused } from '../results/result';
import { withNamedLock } from './named-lock';
import { givingWay } from './right-of-way';

const DEADLOCK_TRIES = 4;

export interface Written {
  affectedRows: number;
  insertId: number;
}

export function sqlErrorCode(error: unknown): string | undefined {
  return (error as { code?: string } | null)?.code;
}

/** The way to MySQL. Each call runs in the context's transaction, if it has one. */
@Injectable()
export class Database implements OnApplicationShutdown {
  constructor(private readonly dataSource: DataSource) {}

  /**
   * Commits unless `work` throws or returns a refusal. After a deadlock `work` runs again, so it
   * must change nothing outside the database. Inside a transaction it joins that one.
   */
  async transaction<T>(ctx: RequestContext, work: (tx: Transaction) => Promise<T>): Promise<T> {
    if (ctx instanceof Transaction) return work(ctx);
    for (let tries = 1; ; tries++) {
      try {
        return await this.tryTransaction(ctx, work);
      } catch (error) {
        if (sqlErrorCode(error) !== 'ER_LOCK_DEADLOCK' || tries === DEADLOCK_TRIES) throw error;
      }
    }
  }

  /** Runs `work` unless another process does work of this name for all of the wait. Says whether it ran. */
  exclusively(name: string, waitSeconds: number, work: () => Promise<void>): Promise<boolean> {
    return withNamedLock(this.dataSource, name, waitSeconds, work);
  }

  repository<T extends ObjectLiteral>(ctx: RequestContext, entity: Type<T>): Repository<T> {
    return this.managerOf(ctx).getRepository(entity);
  }

  /**
   * The entities with these ids in a column, or all of them. It is for the desk's scans and for
   * exports, where the repository takes longer to build a query and its entities than MySQL takes.
   */
  async find<T extends ObjectLiteral>(
    ctx: RequestContext,
    entity: Type<T>,
    ids?: number[],
    idColumn = 'id',
  ): Promise<T[]> {
    if (ids?.length === 0) return [];
    const metadata = this.dataSource.getMetadata(entity);
    const columns = metadata.columns.filter(({ isSelect }) => isSelect);
    const names = columns.map(({ databaseName }) => `\`${databaseName}\``).join(', ');
    const rows = await this.query<Record<string, unknown>>(
      ctx,
      `SELECT ${names} FROM \`${metadata.tableName}\`${ids ? ` WHERE ${idColumn} IN (?)` : ''}`,
      ids && [ids],
    );
    return rows.map((row) => {
      const found: ObjectLiteral = new entity();
      for (const column of columns) {
        const value = this.dataSource.driver.prepareHydratedValue(row[column.databaseName], column);
        found[column.propertyName] = value;
      }
      return found as T;
    });
  }

  query<Row>(ctx: RequestContext, sql: string, parameters: unknown[] = []): Promise<Row[]> {
    return givingWay(ctx, this.managerOf(ctx).query(sql, parameters));
  }

  execute(ctx: RequestContext, sql: string, parameters: unknown[] = []): Promise<Written> {
    return givingWay(ctx, this.managerOf(ctx).query(sql, parameters));
  }

  async onApplicationShutdown(): Promise<void> {
    await this.dataSource.destroy();
  }

  private managerOf(ctx: RequestContext): EntityManager {
    return ctx instanceof Transaction ? ctx.manager : this.dataSource.manager;
  }

  private async tryTransaction<T>(
    ctx: RequestContext,
    work: (tx: Transaction) => Promise<T>,
  ): Promise<T> {
    const runner = this.dataSource.createQueryRunner();
    const tx = new Transaction(ctx, runner.manager);
    try {
      await runner.startTransaction();
      const result = await work(tx);
      if (isRefused(result)) return result;
      await givingWay(tx, runner.commitTransaction());
      for (const action of tx.afterCommit) action();
      return result;
    } finally {
      // A lost connection can't roll back, and has no need to. The first error is the one to report.
      if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => undefined);
      await runner.release();
    }
  }
}
