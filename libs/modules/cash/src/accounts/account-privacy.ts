import { blockedBy, Database, type RequestContext, type Transaction } from '@carrel/core';
import { PatronDeletionBlockers, PatronErasers, PatronUseBlockers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Ledger } from './ledger';

const CAUSE_CLEARED = 'description = NULL, item_id = NULL, loan_id = NULL, source_key = NULL';

/** What deleting, erasing and anonymising patrons mean for their accounts. No amount changes. */
@Injectable()
export class AccountPrivacy {
  constructor(
    private readonly db: Database,
    private readonly ledger: Ledger,
    blockers: PatronDeletionBlockers,
    uses: PatronUseBlockers,
    erasers: PatronErasers,
  ) {
    blockers.register((ctx, ids) => this.unsettled(ctx, ids));
    uses.register(blockedBy(db, 'The patron has been charged.', 'account_line', 'patron_id'));
    erasers.register((tx, ids) =>
      db.execute(
        tx,
        `UPDATE account_line SET patron_id = NULL, ${CAUSE_CLEARED} WHERE patron_id IN (?)`,
        [ids],
      ),
    );
  }

  /** The charges for these loans stay on their accounts, and no longer say what was borrowed. */
  async forgetLoans(tx: Transaction, loanIds: number[]): Promise<void> {
    if (loanIds.length === 0) return;
    await this.db.execute(tx, `UPDATE account_line SET ${CAUSE_CLEARED} WHERE loan_id IN (?)`, [
      loanIds,
    ]);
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
