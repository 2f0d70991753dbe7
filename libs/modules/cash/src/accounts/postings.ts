import {
  type Amount,
  amountOf,
  AuditLog,
  type AuditModule,
  Clock,
  Database,
  decimalOf,
  groupBy,
  insertRows,
  type RequestContext,
  type Transaction,
  EventType,
  Outbox,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { EntryKind } from './account.entity';
import { excessOn, type Standing, standingOf, WAIVERS } from './ledger-rules';

export const MONEY_LOG: AuditModule = { name: 'FINES', label: 'Money' };

/** Lines that are new, or whose amount or outstanding part has moved. */
export const LINES_CHANGED = new EventType<{ created: number[]; updated: number[] }>(
  'LinesChanged',
);

/** How and where money changed hands. */
export interface Tender {
  paymentTypeCode: string;
  registerId: number | null;
  period: number | null;
  libraryCode: string | null;
  tendered?: Amount | null;
}

export interface NewLine extends Partial<Tender> {
  patronId: number | null;
  type: string;
  /** Negative for a credit. */
  amount: Amount;
  description?: string | null;
  note?: string | null;
  itemId?: number;
  loanId?: number;
  quantity?: number;
  correctsId?: number;
}

/** An amount of a credit, set against a debit or taken off it. */
export interface Offset {
  debitId: number;
  creditId: number;
  amount: Amount;
}

type EntryRow = [
  lineId: number,
  kind: EntryKind,
  amount: Amount,
  other?: number | null,
  reason?: string,
];

const LOWERED = 'The charge was lowered';

/** Adds lines and entries to the ledger. Its callers hold the locks, and have checked the amounts. */
@Injectable()
export class Postings {
  constructor(
    private readonly db: Database,
    private readonly audit: AuditLog,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async lock(tx: Transaction, lineIds: number[]): Promise<void> {
    if (lineIds.length === 0) return;
    const sql = 'SELECT id FROM account_line WHERE id IN (?) ORDER BY id FOR UPDATE';
    await this.db.query(tx, sql, [lineIds]);
  }

  async standings(ctx: RequestContext, lineIds: number[]): Promise<Map<number, Standing>> {
    if (lineIds.length === 0) return new Map();
    const rows = await this.db.query<{
      id: number;
      amount: string;
      lineId: number;
      type: string;
      reason: string | null;
    }>(
      ctx,
      `SELECT line_id AS id, amount, reason, other.id AS lineId, other.type
       FROM account_entry LEFT JOIN account_line other ON other.id = other_line_id
       WHERE line_id IN (?) ORDER BY account_entry.id`,
      [lineIds],
    );
    const movements = groupBy(
      rows.map(({ id, amount, reason, lineId, type }) => ({
        id,
        reason,
        amount: amountOf(amount),
        other: lineId ? { lineId, type } : null,
      })),
      ({ id }) => id,
    );
    return new Map(lineIds.map((id) => [id, standingOf(movements.get(id) ?? [])]));
  }

  async addLine(tx: Transaction, line: NewLine): Promise<number> {
    const columns = {
      patron_id: line.patronId,
      type: line.type,
      is_credit: line.amount < 0n,
      description: line.description?.trim() || null,
      note: line.note?.trim() || null,
      item_id: line.itemId,
      loan_id: line.loanId,
      quantity: line.quantity,
      corrects_id: line.correctsId,
      library_code: line.libraryCode ?? tx.actor?.libraryCode,
      payment_type_code: line.paymentTypeCode,
      tendered: line.tendered ? decimalOf(line.tendered) : null,
      register_id: line.registerId,
      period: line.period,
      actor_id: tx.actor?.id,
      created_at: this.clock.now(),
    };
    const { insertId } = await this.db.execute(
      tx,
      `INSERT INTO account_line (${Object.keys(columns).join(', ')}) VALUES (?)`,
      [Object.values(columns).map((value) => value ?? null)],
    );
    await this.addEntries(tx, [[insertId, EntryKind.CREATE, line.amount]]);
    // No description, note, item or patron: the log would outlive anonymising and erasing.
    const { type, paymentTypeCode, registerId, correctsId } = line;
    const logged = {
      type,
      amount: decimalOf(line.amount),
      paymentTypeCode,
      registerId,
      correctsId,
    };
    const given = Object.entries(logged).filter(([, value]) => value != null);
    await this.audit.record(tx, MONEY_LOG, [
      {
        action: 'CREATE',
        subjectType: 'account line',
        subjectId: insertId,
        changes: Object.fromEntries(given.map(([field, value]) => [field, [null, value]])),
      },
    ]);
    return insertId;
  }

  /** Two entries for each offset, which cancel out, so no balance moves. */
  async offset(
    tx: Transaction,
    kind: EntryKind.SETTLE | EntryKind.APPLY | EntryKind.RELEASE,
    offsets: Offset[],
    reason?: string,
  ): Promise<void> {
    const sign = kind === EntryKind.RELEASE ? -1n : 1n;
    await this.addEntries(
      tx,
      offsets.flatMap(({ debitId, creditId, amount }): EntryRow[] => [
        [debitId, kind, -sign * amount, creditId, reason],
        [creditId, kind, sign * amount, debitId, reason],
      ]),
    );
    await this.audit.record(
      tx,
      MONEY_LOG,
      offsets.map(({ debitId, creditId, amount }) => ({
        action: kind,
        subjectType: 'account line',
        subjectId: debitId,
        changes: { creditId: [null, creditId], amount: [null, decimalOf(amount)] },
      })),
    );
  }

  /** After charges were lowered: what was paid too much is credit again, and a waiver shrinks. */
  async releaseExcess(tx: Transaction, chargeIds: number[]): Promise<void> {
    const excess = [...(await this.standings(tx, chargeIds))].flatMap(([debitId, standing]) =>
      excessOn(standing).map((share) => ({ ...share, debitId, creditId: share.lineId })),
    );
    const paired = excess.filter(({ debitId, creditId }) => debitId !== creditId);
    await this.offset(tx, EntryKind.RELEASE, paired, LOWERED);
    // What came from Koha as settled has no credit to go back to.
    await this.addEntries(
      tx,
      excess
        .filter((share) => !paired.includes(share))
        .map(({ debitId, amount }) => [debitId, EntryKind.CARRIED, amount, debitId, LOWERED]),
    );
    await this.addEntries(
      tx,
      excess
        .filter(({ type }) => WAIVERS.includes(type))
        .map(({ creditId, amount }) => [creditId, EntryKind.DECREASE, amount, null, LOWERED]),
    );
  }

  async addEntries(tx: Transaction, entries: EntryRow[]): Promise<void> {
    if (entries.length === 0) return;
    const linesOf = (isNew: boolean): number[] => [
      ...new Set(
        entries.filter(([, kind]) => (kind === EntryKind.CREATE) === isNew).map(([id]) => id),
      ),
    ];
    await this.outbox.add(tx, LINES_CHANGED, { created: linesOf(true), updated: linesOf(false) });
    const shared = [tx.actor?.id ?? null, this.clock.now()];
    await insertRows(
      tx,
      'account_entry',
      ['line_id', 'kind', 'amount', 'other_line_id', 'reason', 'actor_id', 'created_at'],
      entries.map(([lineId, kind, amount, other = null, reason = null]) => [
        ...[lineId, kind, decimalOf(amount), other, reason],
        ...shared,
      ]),
    );
  }
}
