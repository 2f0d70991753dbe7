import {
  addDays,
  amountOf,
  Clock,
  Database,
  groupBy,
  type LocalDate,
  MINUTE,
  type RequestContext,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Ledger } from '../accounts/ledger';
import { CashTypes } from '../types/types';
import type { CashRegister, CashUp } from './register.entity';
import { Registers } from './registers';
import { type DayTakings, type Takings, takingsOf, type TakingsPurpose } from './takings';

interface Flow {
  name: string;
  income: string;
  outgoings: string;
}

interface StoredTotal extends Flow {
  id: number;
  paymentType: string;
  isCash: number;
  startingFloat: string;
  counted: string | null;
}

/** Lines with their amounts. One for which money changed hands has no other entry of its own. */
const MONEY = "account_line line JOIN account_entry ON line_id = line.id AND kind = 'CREATE'";
const IN_PERIOD = 'line.register_id = ? AND line.period = ?';

const flowOf = ({ name, income, outgoings }: Flow): TakingsPurpose => ({
  name,
  income: amountOf(income),
  outgoings: amountOf(outgoings),
});

/** Adds up registers' money: from the ledger for an open period, and as stored for a cash-up. */
@Injectable()
export class TakingsReader {
  constructor(
    private readonly db: Database,
    private readonly registers: Registers,
    private readonly types: CashTypes,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  async sinceCashUp(ctx: RequestContext, register: CashRegister): Promise<Takings> {
    const period = [register.id, await this.registers.openPeriod(ctx, register.id)];
    const flows = await this.db.query<Flow>(
      ctx,
      `SELECT payment_type_code AS name, SUM(GREATEST(-amount, 0)) AS income, SUM(GREATEST(amount, 0)) AS outgoings
       FROM ${MONEY} WHERE ${IN_PERIOD} GROUP BY 1`,
      period,
    );
    const flowFor = (code: string): Flow | undefined => flows.find(({ name }) => name === code);
    const types = (await this.types.paymentTypes(ctx)).filter(
      ({ code, isArchived }) => !isArchived || flowFor(code),
    );
    const totals = types.map(({ code, name, isCash }, index) => ({
      ...flowOf({ income: '0', outgoings: '0', ...flowFor(code), name }),
      paymentType: code,
      isCash,
      startingFloat: index === 0 && isCash ? amountOf(register.startingFloat ?? '0') : 0n,
      counted: null,
    }));
    return takingsOf(await this.ledger.currency(ctx), totals, await this.purposes(ctx, period));
  }

  async ofCashUp(ctx: RequestContext, { id, currency }: CashUp): Promise<Takings> {
    const stored = <Row extends { id: number }>(
      columns: string,
      table: string,
    ): Promise<Row[] | null> =>
      ctx.load(table, id, async (ids) => {
        const sql = `SELECT cash_up_id AS id, name, income, outgoings ${columns} FROM ${table}
          WHERE cash_up_id IN (?) ORDER BY ${table}.id`;
        return groupBy(await this.db.query<Row>(ctx, sql, [ids]), (row) => row.id);
      });
    const [totals, purposes] = await Promise.all([
      stored<StoredTotal>(
        ', payment_type_code AS paymentType, is_cash AS isCash, starting_float AS startingFloat, counted',
        'cash_up_total',
      ),
      stored<Flow & { id: number }>('', 'cash_up_purpose'),
    ]);
    const facts = (totals ?? []).map((total) => ({
      ...flowOf(total),
      paymentType: total.paymentType,
      isCash: Boolean(total.isCash),
      startingFloat: amountOf(total.startingFloat),
      counted: total.counted === null ? null : amountOf(total.counted),
    }));
    return takingsOf(currency, facts, (purposes ?? []).map(flowOf));
  }

  /** MySQL may know no time zones, so it adds up quarters of an hour, and days are made here. */
  async byDay(
    ctx: RequestContext,
    libraryCode: string,
    from: LocalDate,
    to: LocalDate,
  ): Promise<DayTakings[]> {
    const zone = await this.clock.zone(ctx);
    const quarters = await this.db.query<{ quarter: string; name: string; amount: string }>(
      ctx,
      `SELECT TIMESTAMPDIFF(MINUTE, '1970-01-01', line.created_at) DIV 15 AS quarter, payment_type.name, -SUM(amount) AS amount
       FROM ${MONEY} JOIN cash_register ON cash_register.id = register_id JOIN payment_type ON code = payment_type_code
       WHERE cash_register.library_code = ? AND line.created_at >= ? AND line.created_at < ?
       GROUP BY 1, 2 ORDER BY 1, 2`,
      [libraryCode, zone.startOf(from), zone.startOf(addDays(to, 1))],
    );
    const days = new Map<string, DayTakings>();
    for (const { quarter, name, amount } of quarters) {
      const day = zone.dateOf(new Date(Number(quarter) * 15 * MINUTE));
      const soFar = days.get(day + name)?.amount ?? 0n;
      days.set(day + name, { day, name, amount: soFar + amountOf(amount) });
    }
    return [...days.values()];
  }

  /**
   * Income goes by the charges that it was taken for, and a refund by the charge that it was for.
   * Money that Koha took for no known charge goes by its own type.
   */
  private async purposes(ctx: RequestContext, period: number[]): Promise<TakingsPurpose[]> {
    const flows = await this.db.query<Flow>(
      ctx,
      `SELECT name, SUM(income) AS income, SUM(outgoings) AS outgoings FROM (
         SELECT charge.type, amount AS income, 0 AS outgoings
         FROM account_line line JOIN account_entry ON line_id = line.id AND kind = 'SETTLE'
         JOIN account_line charge ON charge.id = other_line_id AND charge.type NOT IN ('VOID', 'PAYOUT')
         WHERE ${IN_PERIOD} AND line.is_credit
         UNION ALL
         SELECT line.type, -amount - COALESCE((
           SELECT SUM(paid.amount) FROM account_entry paid JOIN account_line charge ON charge.id = paid.other_line_id
           WHERE paid.line_id = line.id AND paid.kind = 'SETTLE' AND charge.type NOT IN ('VOID', 'PAYOUT')
         ), 0) AS unassigned, 0
         FROM ${MONEY} WHERE ${IN_PERIOD} AND line.is_credit HAVING unassigned <> 0
         UNION ALL
         SELECT COALESCE(charge.type, line.type), 0, amount
         FROM ${MONEY} LEFT JOIN account_line charge ON charge.id = line.corrects_id AND NOT charge.is_credit
         WHERE ${IN_PERIOD} AND NOT line.is_credit
       ) flow JOIN account_type ON code = flow.type GROUP BY code, name ORDER BY name`,
      [...period, ...period, ...period],
    );
    return flows.map(flowOf);
  }
}
