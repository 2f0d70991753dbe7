import {
  type Amount,
  amountOf,
  Database,
  groupBy,
  List,
  RequestContext,
  SortDirection,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { AccountEntry, AccountLine } from './account.entity';
import { Ledger } from './ledger';

export const ACCOUNT_LINE_LIST = new List<AccountLine>({
  name: 'AccountLine',
  node: AccountLine,
  key: 'id',
  sorts: { CREATED_AT: ['id'], TYPE: ['type'] },
  defaultDirection: SortDirection.DESC,
  searches: ['description', 'type'],
});

/** Reads accounts for lists, with one query for all their rows. */
@Injectable()
export class Accounts {
  constructor(
    private readonly db: Database,
    private readonly ledger: Ledger,
  ) {}

  async balanceOf(ctx: RequestContext, patronId: number): Promise<Amount> {
    return (await ctx.load('balance', patronId, (ids) => this.ledger.balances(ctx, ids))) ?? 0n;
  }

  async entriesOf(ctx: RequestContext, lineId: number): Promise<AccountEntry[]> {
    const entries = await ctx.load('account entries', lineId, async (ids) =>
      groupBy(
        await this.db
          .repository(ctx, AccountEntry)
          .find({ where: { lineId: In(ids) }, order: { id: 'ASC' } }),
        (entry) => entry.lineId,
      ),
    );
    return entries ?? [];
  }

  async amountOf(ctx: RequestContext, lineId: number): Promise<Amount> {
    return (await this.entriesOf(ctx, lineId)).reduce(
      (sum, { amount }) => sum + amountOf(amount),
      0n,
    );
  }
}
