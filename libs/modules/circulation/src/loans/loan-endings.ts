import { type ItemFacts, Items } from '@carrel/catalog';
import {
  type Amount,
  amountOf,
  Clock,
  Database,
  ok,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CirculationHistory } from '../history/circulation-history';
import { Fines } from './fines';
import { countedLoan, type LoanFacts, LoanStore } from './loan-store';

/** Koha's first value of LOST. */
export const LOST = 1;

/** The ways in which a loan ends, and a lost item comes back. */
@Injectable()
export class LoanEndings {
  constructor(
    private readonly db: Database,
    private readonly loans: LoanStore,
    private readonly items: Items,
    private readonly fines: Fines,
    private readonly history: CirculationHistory,
    private readonly clock: Clock,
  ) {}

  /** Ends a locked loan, and gives its fine. */
  async end(
    tx: Transaction,
    loan: LoanFacts,
    how: { at: Date; libraryCode: string; isLost?: boolean; forgivesFine?: boolean | null },
  ): Promise<Amount> {
    const { at, libraryCode, isLost = false } = how;
    await this.db.execute(
      tx,
      'UPDATE loan SET ended_at = ?, was_lost = ?, open_item_id = NULL WHERE id = ?',
      [at, isLost, loan.id],
    );
    await this.history.record(tx, [
      {
        type: isLost ? 'LOST' : 'CHECKIN',
        subjectId: loan.id,
        changes: { endedAt: [null, at] },
        counted: { ...countedLoan(loan), libraryCode, at },
      },
    ]);
    const fine = await this.fines.settle(tx, loan, at);
    if (!how.forgivesFine) return fine;
    // Charged first and then taken back, so that the account shows what was forgiven.
    await this.fines.forgive(tx, loan);
    return 0n;
  }

  /** Ends the loan, stops its fine, and charges the item's price. */
  markLost(ctx: RequestContext, id: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const locked = await this.lockWithItem(tx, id);
      if (!locked.ok) return locked;
      const { loan, item } = locked.value;
      await this.end(tx, loan, {
        at: this.clock.now(),
        libraryCode: loan.libraryCode,
        isLost: true,
      });
      await this.fines.chargeForLoss(tx, loan, amountOf(item.price ?? '0'));
      if (!item.isLost) await this.items.setWhereabouts(tx, [{ id: item.id, lostState: LOST }]);
      return ok(id);
    });
  }

  /** Takes back the charge for a locked item that was lost, and says whether there was one. */
  async refundFound(tx: Transaction, item: ItemFacts): Promise<boolean> {
    const [last] = await this.db.query<{ id: number; wasLost: 0 | 1 }>(
      tx,
      'SELECT id, was_lost AS wasLost FROM loan WHERE item_id = ? ORDER BY id DESC LIMIT 1',
      [item.id],
    );
    const [loan] = await this.loans.facts(tx, last?.wasLost ? [last.id] : []);
    return loan ? this.fines.refundLoss(tx, loan) : false;
  }

  /** The item first and then the loan, in the order in which a check-in takes them. */
  async lockWithItem(
    tx: Transaction,
    id: number,
  ): Promise<Result<{ loan: LoanFacts; item: ItemFacts }>> {
    const [found] = await this.loans.facts(tx, [id]);
    if (!found) return refuse('NOT_FOUND', 'There is no such loan.');
    const item = (await this.items.lock(tx, [found.itemId])).get(found.itemId);
    const [loan] = await this.loans.lockOpen(tx, [id]);
    return loan && item ? ok({ loan, item }) : refuse('LOAN_ENDED', 'This loan has already ended.');
  }
}
