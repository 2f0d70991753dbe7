import {
  type Amount,
  Database,
  groupBy,
  indexBy,
  List,
  RequestContext,
  SortDirection,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { AccountEntry, AccountLine } from './account.entity';
import { Ledger } from './ledger';
import { type Standing, standingOf } from './ledger-rules';
import { Postings } from './postings';

export const ACCOUNT_LINE_LIST = new List<AccountLine>({
  name: 'AccountLine',
  node: AccountLine,
  key: 'id',
  sorts: { CREATED_AT: ['id'], TYPE: ['type'] },
  defaultDirection: SortDirection.DESC,
  searches: ['description', 'type', 'note'],
});

export type StandingLine = AccountLine & Standing;

/** Reads accounts, with one query for all the rows of a list. */
@Injectable()
export class Accounts {
  constructor(
    private readonly db: Database,
    private readonly ledger: Ledger,
    private readonly postings: Postings,
  ) {}

  async balanceOf(ctx: RequestContext, patronId: number): Promise<Amount> {
    return (await ctx.load('balance', patronId, (ids) => this.ledger.balances(ctx, ids))) ?? 0n;
  }

  async line(ctx: RequestContext, id: number | null): Promise<AccountLine | null> {
    if (!id) return null;
    return ctx.load('account line', id, async (ids) =>
      indexBy(await this.db.find(ctx, AccountLine, ids), (line) => line.id),
    );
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

  async standingOf(ctx: RequestContext, lineId: number): Promise<Standing> {
    const found = await ctx.load('standing', lineId, (ids) => this.postings.standings(ctx, ids));
    return found ?? standingOf([]);
  }

  /** A patron's lines, oldest first. */
  async linesOf(
    ctx: RequestContext,
    patronId: number,
    { locks = false } = {},
  ): Promise<StandingLine[]> {
    const lines = await this.db.repository(ctx, AccountLine).find({
      where: { patronId },
      order: { id: 'ASC' },
      lock: locks ? { mode: 'pessimistic_write' } : undefined,
    });
    const standings = await this.postings.standings(
      ctx,
      lines.map(({ id }) => id),
    );
    return lines.map((line) => Object.assign(line, standings.get(line.id) ?? standingOf([])));
  }

  /**
   * The patron's lock makes desks take turns, and keeps the patron from being deleted. The lines'
   * locks keep circulation from lowering a charge meanwhile. Null if there is no such patron.
   */
  async lock(tx: Transaction, patronId: number | null): Promise<StandingLine[] | null> {
    if (!patronId) return null;
    const sql = 'SELECT id FROM patron WHERE id = ? FOR UPDATE';
    const found = await this.db.query(tx, sql, [patronId]);
    return found.length > 0 ? this.linesOf(tx, patronId, { locks: true }) : null;
  }
}
