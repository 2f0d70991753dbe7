import { CURRENCY } from '@carrel/admin';
import {
  type Amount,
  amountOf,
  AuditLog,
  Clock,
  Database,
  decimalOf,
  insertRows,
  type Money,
  Preferences,
  RequestContext,
  sqlTime,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { EntryKind } from './account.entity';
import { MONEY_LOG, Postings } from './postings';

/** What one cause, such as one loan's lateness, should come to in all. */
export interface Charge {
  /** Names the cause. A cause has one line, however often it is charged. */
  sourceKey: string;
  amount: Amount;
  patronId: number;
  type: string;
  description: string;
  itemId: number;
  loanId: number;
  libraryCode: string;
  /** Why the amount moves, for the entry to say. */
  reason?: string;
}

interface Charged {
  lineId: number;
  amount: Amount;
}

const WITH_ENTRIES = 'account_line LEFT JOIN account_entry ON line_id = account_line.id';
/** What lines come to, whether or not they have been paid. */
const WITH_OWN_ENTRIES = `${WITH_ENTRIES} AND other_line_id IS NULL`;

/** Patrons' accounts. No amount is ever changed: a correction is a further entry. */
@Injectable()
export class Ledger {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
    private readonly postings: Postings,
  ) {}

  /**
   * Brings each charge to its amount by adding the difference, so doing it twice does no harm. Says
   * how many moved. The caller holds a lock on what caused them.
   */
  async setCharges(tx: Transaction, charges: Charge[]): Promise<number> {
    const before = await this.charged(
      tx,
      charges.map(({ sourceKey }) => sourceKey),
    );
    const soFar = ({ sourceKey }: Charge): Amount => before.get(sourceKey)?.amount ?? 0n;
    const moved = charges.filter((charge) => charge.amount !== soFar(charge));
    const lines = new Map([
      ...before,
      ...(await this.addLines(
        tx,
        moved.filter(({ sourceKey }) => !before.has(sourceKey)),
      )),
    ]);
    const entries = moved.map((charge) => {
      const difference = charge.amount - soFar(charge);
      const grows = difference > 0n ? EntryKind.INCREASE : EntryKind.DECREASE;
      const kind = before.has(charge.sourceKey) ? grows : EntryKind.CREATE;
      return { charge, kind, difference, lineId: lines.get(charge.sourceKey)?.lineId ?? 0 };
    });
    const lowered = entries.filter(({ difference }) => difference < 0n).map(({ lineId }) => lineId);
    await this.postings.lock(tx, lowered);
    await this.postings.addEntries(
      tx,
      entries.map(({ lineId, kind, difference, charge }) => [
        lineId,
        kind,
        difference,
        null,
        charge.reason,
      ]),
    );
    await this.audit.record(
      tx,
      MONEY_LOG,
      entries.map(({ lineId, kind, charge }) => ({
        action: kind,
        subjectType: 'account line',
        subjectId: lineId,
        changes: { amount: [decimalOf(soFar(charge)), decimalOf(charge.amount)] },
      })),
    );
    await this.postings.releaseExcess(tx, lowered);
    return moved.length;
  }

  /** What has been charged so far for each of the causes that has a line. */
  async charged(ctx: RequestContext, sourceKeys: string[]): Promise<Map<string, Charged>> {
    if (sourceKeys.length === 0) return new Map();
    const rows = await this.db.query<{ sourceKey: string; lineId: number; amount: string }>(
      ctx,
      `SELECT source_key AS sourceKey, account_line.id AS lineId, COALESCE(SUM(amount), 0) AS amount
       FROM ${WITH_OWN_ENTRIES} WHERE source_key IN (?) GROUP BY account_line.id, source_key`,
      [sourceKeys],
    );
    return new Map(
      rows.map(({ sourceKey, lineId, amount }) => [
        sourceKey,
        { lineId, amount: amountOf(amount) },
      ]),
    );
  }

  /** What each patron owes. Those with no account are left out. */
  balances(ctx: RequestContext, patronIds: number[]): Promise<Map<number, Amount>> {
    return this.sums(ctx, WITH_ENTRIES, 'patron_id', patronIds);
  }

  /** What each loan has cost its borrower. */
  totalsOfLoans(ctx: RequestContext, loanIds: number[]): Promise<Map<number, Amount>> {
    return this.sums(ctx, WITH_OWN_ENTRIES, 'loan_id', loanIds);
  }

  currency(ctx: RequestContext): Promise<string> {
    return this.preferences.get(ctx, CURRENCY);
  }

  async money(ctx: RequestContext, amount: Amount | null): Promise<Money> {
    return { amount: amount ?? 0n, currency: await this.currency(ctx) };
  }

  private async sums(
    ctx: RequestContext,
    from: string,
    column: string,
    ids: number[],
  ): Promise<Map<number, Amount>> {
    const rows = await this.db.query<{ id: number; amount: string }>(
      ctx,
      `SELECT ${column} AS id, COALESCE(SUM(amount), 0) AS amount FROM ${from} WHERE ${column} IN (?) GROUP BY 1`,
      [[0, ...ids]],
    );
    return new Map(rows.map(({ id, amount }) => [id, amountOf(amount)]));
  }

  private async addLines(tx: Transaction, charges: Charge[]): Promise<Map<string, Charged>> {
    const now = sqlTime(this.clock.now());
    await insertRows(
      tx,
      'account_line',
      [
        'source_key',
        'patron_id',
        'type',
        'description',
        'item_id',
        'loan_id',
        'library_code',
        'created_at',
      ],
      charges.map((each) => [
        each.sourceKey,
        each.patronId,
        each.type,
        each.description,
        each.itemId,
        each.loanId,
        each.libraryCode,
        now,
      ]),
    );
    return this.charged(
      tx,
      charges.map(({ sourceKey }) => sourceKey),
    );
  }
}
