import { Database, RequestContext, Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { PatronList } from './patron-list.entity';

/** Who sees which list. One that a person may not see does not exist for them. */
@Injectable()
export class PatronListAccess {
  constructor(private readonly db: Database) {}

  /** In a transaction, it locks the list. */
  find(ctx: RequestContext, id: number): Promise<PatronList | null> {
    const query = this.db.repository(ctx, PatronList).createQueryBuilder('node').where({ id });
    if (ctx instanceof Transaction) query.setLock('pessimistic_write');
    return keepVisible(ctx, query).getOne();
  }
}

export function keepVisible(
  ctx: RequestContext,
  query: SelectQueryBuilder<PatronList>,
): SelectQueryBuilder<PatronList> {
  if (!ctx.may('tools.manage_patron_lists')) return query.andWhere('FALSE');
  // Somebody has to be able to clear away the private lists of staff who have left.
  const orphaned = ctx.may('superlibrarian')
    ? 'OR NOT EXISTS (SELECT 1 FROM patron WHERE patron.id = node.owner_id)'
    : '';
  return query.andWhere(`(node.is_shared OR node.owner_id = :viewer ${orphaned})`, {
    viewer: ctx.actor?.id ?? 0,
  });
}

/** Whether the person may rename, share and delete a list that they see. */
export function mayManage(ctx: RequestContext, list: PatronList): boolean {
  return list.ownerId === ctx.actor?.id || ctx.may('superlibrarian');
}
