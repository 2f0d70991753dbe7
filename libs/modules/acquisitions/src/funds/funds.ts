import {
  type Amount,
  amountOf,
  Database,
  decimalOf,
  type EditableTable,
  indexBy,
  List,
  ok,
  RecordEditor,
  refuse,
  type RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ACQUISITIONS_LOG } from '../logs';
import { priceErrors } from '../storage/checks';
import { Rows } from '../storage/rows';
import { Fund, type FundInput } from './fund.entity';

const FUND_TABLE: EditableTable<Fund> = {
  entity: Fund,
  key: 'id',
  noun: 'fund',
  auditModule: ACQUISITIONS_LOG,
  inUseWhile: 'it has orders. Close it instead',
  check: ({ amount }) => priceErrors('amount', amount),
};

export const FUND_LIST = new List<Fund>({
  name: 'Fund',
  node: Fund,
  key: 'id',
  sorts: {
    NAME: ['isClosed', 'name'],
    CODE: ['code'],
    PERIOD: ['period', 'name'],
    AMOUNT: ['amount'],
  },
  searches: ['code', 'name', 'period'],
});

export interface Totals {
  ordered: Amount;
  spent: Amount;
}

/** Derived from the lines and their receipts each time, so that nothing can drift. */
export async function totalsBy(
  db: Database,
  ctx: RequestContext,
  column: 'fund_id' | 'basket_id',
  id: number,
): Promise<Totals> {
  const row = await ctx.load(`order totals by ${column}`, id, async (ids) => {
    const rows = await db.query<{ id: number; ordered: string; spent: string | null }>(
      ctx,
      `SELECT ${column} AS id, SUM(IF(cancelled_on IS NULL, quantity - quantity_received, 0) * price) AS ordered,
         SUM((SELECT SUM(receipt.quantity * receipt.price) FROM order_receipt receipt WHERE order_line_id = order_line.id)) AS spent
       FROM order_line WHERE ${column} IN (?) GROUP BY 1`,
      [ids],
    );
    return indexBy(rows, (each) => each.id);
  });
  return { ordered: amountOf(row?.ordered ?? '0'), spent: amountOf(row?.spent ?? '0') };
}

@Injectable()
export class Funds {
  constructor(
    private readonly db: Database,
    private readonly rows: Rows,
    private readonly editor: RecordEditor,
  ) {}

  create(ctx: RequestContext, input: FundInput): Promise<Result<Fund>> {
    return this.editor.create(ctx, FUND_TABLE, input);
  }

  update(ctx: RequestContext, id: number, input: FundInput): Promise<Result<Fund>> {
    return this.editor.update(ctx, FUND_TABLE, id, input);
  }

  delete(ctx: RequestContext, id: number): Promise<Result<Fund>> {
    return this.editor.delete(ctx, FUND_TABLE, id);
  }

  totals(ctx: RequestContext, id: number): Promise<Totals> {
    return totalsBy(this.db, ctx, 'fund_id', id);
  }

  async available(ctx: RequestContext, { id, amount }: Fund): Promise<Amount> {
    const { ordered, spent } = await this.totals(ctx, id);
    return amountOf(amount) - ordered - spent;
  }

  /** Locks the fund, and says whether it can bear this much more. The caller then writes the line. */
  async admit(
    tx: Transaction,
    id: number,
    more: Amount,
    mayOverspend: boolean,
  ): Promise<Result<null>> {
    const fund = await this.rows.lock(tx, Fund, id);
    if (!fund) return refuse('NOT_FOUND', 'There is no such fund.', 'fundId');
    if (more <= 0n) return ok();
    if (fund.isClosed)
      return refuse('FUND_CLOSED', `${fund.name} is closed to new orders.`, 'fundId');
    return mayOverspend ? ok() : this.bears(tx, fund, more, 'fundId');
  }

  /** The same for what a delivery costs beyond its order, which a closed fund still pays. */
  async admitRise(tx: Transaction, id: number, more: Amount): Promise<Result<null>> {
    const fund = more > 0n && (await this.rows.lock(tx, Fund, id));
    return fund ? this.bears(tx, fund, more, 'price') : ok();
  }

  private async bears(
    tx: Transaction,
    fund: Fund,
    more: Amount,
    field: string,
  ): Promise<Result<null>> {
    const available = await this.available(tx, fund);
    if (more <= available) return ok();
    return refuse(
      'OVER_BUDGET',
      `This needs ${decimalOf(more)}, and ${fund.name} has ${decimalOf(available)} available.`,
      field,
    );
  }
}
