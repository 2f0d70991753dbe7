import {
  Database,
  groupBy,
  indexBy,
  type RequestContext,
  toRowId,
  type Transaction,
} from '@carrel/core';
import { Injectable, type Type } from '@nestjs/common';
import { type FindOptionsOrder, type FindOptionsWhere, In } from 'typeorm';

/** An input's `ID` as a row's number. Null clears it, and one that is left out stays out. */
export function rowIdIn(id: string | null | undefined): number | null | undefined {
  return id == null ? id : toRowId(id);
}

/** Reads this module's entities: batched for nested fields, or locked for a change. */
@Injectable()
export class Rows {
  constructor(private readonly db: Database) {}

  async byId<T extends { id: number }>(
    ctx: RequestContext,
    entity: Type<T>,
    id: number | null,
  ): Promise<T | null> {
    if (id === null) return null;
    return ctx.load(entity.name, id, async (ids) =>
      indexBy(await this.db.find(ctx, entity, ids), (row) => row.id),
    );
  }

  /** The rows whose column holds the id, oldest first. */
  async under<T extends { id: number }>(
    ctx: RequestContext,
    entity: Type<T>,
    column: keyof T & string,
    id: number,
  ): Promise<T[]> {
    const rows = await ctx.load(`${entity.name}.${column}`, id, async (ids) => {
      const where = { [column]: In(ids) } as FindOptionsWhere<T>;
      const order = { id: 'ASC' } as FindOptionsOrder<T>;
      return groupBy(
        await this.db.repository(ctx, entity).find({ where, order }),
        (row) => row[column] as number,
      );
    });
    return rows ?? [];
  }

  lock<T extends { id: number }>(tx: Transaction, entity: Type<T>, id: number): Promise<T | null> {
    return this.db
      .repository(tx, entity)
      .findOne({ where: { id } as FindOptionsWhere<T>, lock: { mode: 'pessimistic_write' } });
  }
}
