import { Database, inChunks, indexBy, RequestContext, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Counted } from '../history/circulation-history';
import type { RuleScope } from '../rules/rule-book';

/** A loan with what its rule, its fine and its statistics need. */
export interface LoanFacts extends RuleScope {
  id: number;
  patronId: number;

  itemId: number;
  recordId: number;
  barcode: string | null;
  title: string;
  location: string | null;
  checkedOutAt: Date;
  dueAt: Date;
  isHourly: 0 | 1;
  renewals: number;
  endedAt: Date | null;
  note: string | null;
  /** Another patron has recalled this item, or any copy of its record. */
  isRecalled: 0 | 1;
}

/** Conditions on `loan`, `patron` and `item`, with their values. */
export interface LoanSelection {
  where: string;
  parameters: unknown[];
}

const JOINED = `loan JOIN patron ON patron.id = loan.patron_id JOIN item ON item.id = loan.item_id`;
const RECALL_OF_LOAN = `r.record_id = item.record_id AND r.state = 'REQUESTED'
  AND r.patron_id <> loan.patron_id AND COALESCE(r.requested_item_id, item.id) = item.id`;
const FACTS = `SELECT loan.id, loan.patron_id AS patronId, category_code AS categoryCode,
    loan.item_id AS itemId, record_id AS recordId, barcode, record.title, item.location, item_type_code AS itemTypeCode,
    loan.library_code AS libraryCode, checked_out_at AS checkedOutAt, due_at AS dueAt, is_hourly AS isHourly, renewals,
    ended_at AS endedAt, loan.note,
    EXISTS (SELECT 1 FROM recall r WHERE ${RECALL_OF_LOAN}) AS isRecalled
  FROM ${JOINED} JOIN record ON record.id = record_id WHERE loan.id IN (?) ORDER BY loan.id`;

export function countedLoan({
  libraryCode,
  patronId,
  categoryCode,
  itemId,
  itemTypeCode,
  location,
}: LoanFacts): Counted {
  return { libraryCode, patronId, categoryCode, itemId, itemTypeCode, location };
}

export function describeItem({
  title,
  barcode,
}: {
  title: string;
  barcode: string | null;
}): string {
  return barcode ? `${title.slice(0, 180)} (${barcode})` : title.slice(0, 180);
}

@Injectable()
export class LoanStore {
  constructor(private readonly db: Database) {}

  async facts(ctx: RequestContext, ids: number[]): Promise<LoanFacts[]> {
    return ids.length === 0 ? [] : this.db.query(ctx, FACTS, [ids]);
  }

  /** Those of the loans that another patron has recalled. */
  async recalled(ctx: RequestContext, ids: number[]): Promise<Set<number>> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT loan.id FROM recall r, item JOIN loan ON loan.open_item_id = item.id
       WHERE ${RECALL_OF_LOAN} AND loan.id IN (?)`,
      [[0, ...ids]],
    );
    return new Set(rows.map(({ id }) => id));
  }

  /** For the rows of a list. */
  load(ctx: RequestContext, id: number): Promise<LoanFacts | null> {
    return ctx.load('loan facts', id, async (ids) =>
      indexBy(await this.facts(ctx, ids), (loan) => loan.id),
    );
  }

  /** Those of the loans that are still open. Locked apart from the join, which would lock patrons too. */
  async lockOpen(tx: Transaction, ids: number[]): Promise<LoanFacts[]> {
    const sql = 'SELECT id FROM loan WHERE id IN (?) AND ended_at IS NULL ORDER BY id FOR UPDATE';
    const open = await this.db.query<{ id: number }>(tx, sql, [[0, ...ids]]);
    return this.facts(
      tx,
      open.map(({ id }) => id),
    );
  }

  /** The ids of the open loans that are selected, in chunks. Even a city has few enough to list at once. */
  async openIds(ctx: RequestContext, { where, parameters }: LoanSelection): Promise<number[][]> {
    const rows = await this.db.query<{ id: number }>(
      ctx,
      `SELECT loan.id FROM ${JOINED} WHERE ended_at IS NULL AND ${where} ORDER BY loan.id`,
      parameters,
    );
    return inChunks(rows.map(({ id }) => id));
  }

  /** The library and item type of each of a patron's open loans, to count against a limit. */
  heldBy(ctx: RequestContext, patronId: number): Promise<Omit<RuleScope, 'categoryCode'>[]> {
    return this.db.query(
      ctx,
      `SELECT library_code AS libraryCode, item_type_code AS itemTypeCode
       FROM loan JOIN item ON item.id = item_id WHERE patron_id = ? AND ended_at IS NULL`,
      [patronId],
    );
  }
}
