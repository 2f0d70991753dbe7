import {
  blockedBy,
  Database,
  Idempotency,
  type RequestContext,
  type Transaction,
} from '@carrel/core';
import { PatronDeletionBlockers, PatronErasers, PatronUseBlockers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Ledger } from './ledger';

const CAUSE_CLEARED =
  'description = NULL, note = NULL, item_id = NULL, loan_id = NULL, source_key = NULL';

/** What deleting, erasing and anonymising patrons mean for their accounts. No amount changes. */
@Injectable()
export class AccountPrivacy {
  constructor(
    private readonly db: Database,
    private readonly ledger: Ledger,
    private readonly idempotency: Idempotency,
    blockers: PatronDeletionBlockers,
    uses: PatronUseBlockers,
    erasers: PatronErasers,
  ) {
    blockers.register((ctx, ids) => this.unsettled(ctx, ids));
    uses.register(blockedBy(db, 'The patron has been charged.', 'account_line', 'patron_id'));
    erasers.register(async (tx, ids) => {
      const lineIds = await this.ids(tx, 'SELECT id FROM account_line WHERE patron_id IN (?)', ids);
      await this.clear(tx, lineIds, `patron_id = NULL, ${CAUSE_CLEARED}`);
    });
  }

  /**
   * The charges for these loans stay on their accounts, and no longer say what was borrowed. Nor do
   * the words on what paid, voided or refunded them. The audit log is never given such words.
   */
  async forgetLoans(tx: Transaction, loanIds: number[]): Promise<void> {
    const charges = await this.ids(tx, 'SELECT id FROM account_line WHERE loan_id IN (?)', loanIds);
    const credits = await this.settledWith(tx, charges);
    const corrections = await this.ids(
      tx,
      "SELECT id FROM account_line WHERE type IN ('VOID', 'PAYOUT') AND id IN (?)",
      await this.settledWith(tx, credits),
    );
    await this.clear(tx, [...charges, ...credits, ...corrections], CAUSE_CLEARED);
  }

  private settledWith(tx: Transaction, lineIds: number[]): Promise<number[]> {
    const sql = 'SELECT DISTINCT line_id AS id FROM account_entry WHERE other_line_id IN (?)';
    return this.ids(tx, sql, lineIds);
  }

  private async ids(tx: Transaction, sql: string, keys: number[]): Promise<number[]> {
    if (keys.length === 0) return [];
    return (await this.db.query<{ id: number }>(tx, sql, [keys])).map(({ id }) => id);
  }

  private async clear(tx: Transaction, lineIds: number[], assignments: string): Promise<void> {
    if (lineIds.length === 0) return;
    await this.db.execute(tx, `UPDATE account_line SET ${assignments} WHERE id IN (?)`, [lineIds]);
    await this.idempotency.forgetRequests(tx, lineIds);
  }

  private async unsettled(
    ctx: RequestContext,
    ids: number[],
  ): Promise<{ id: number; reason: string }[]> {
    return [...(await this.ledger.balances(ctx, ids))]
      .filter(([, balance]) => balance !== 0n)
      .map(([id, balance]) => ({
        id,
        reason: balance > 0n ? 'The patron owes money.' : 'The patron has credit on their account.',
      }));
  }
}
