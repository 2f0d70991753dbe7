import { HistoryForgetters } from '@carrel/circulation';
import { Clock, Database, Housekeeping, type Transaction } from '@carrel/core';
import { PatronErasers } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';

/** A result may hold anything about anyone, so it is short-lived, and none outlives an erasure. */
@Injectable()
export class ResultPrivacy {
  constructor(
    private readonly db: Database,
    erasers: PatronErasers,
    forgetters: HistoryForgetters,
    housekeeping: Housekeeping,
    clock: Clock,
  ) {
    housekeeping.add((ctx) =>
      db.execute(ctx, 'DELETE FROM report_result WHERE expires_at < ?', [clock.now()]),
    );
    erasers.register(async (tx, ids) => {
      await this.deleteAll(tx);
      await db.execute(tx, 'UPDATE report SET author_id = NULL WHERE author_id IN (?)', [
        [0, ...ids],
      ]);
    });
    // Not at each check-in of a patron who keeps no history, or no result would last a minute.
    forgetters.register(async (tx) => {
      if (tx.batchId) await this.deleteAll(tx);
    });
  }

  private async deleteAll(tx: Transaction): Promise<void> {
    await this.db.execute(tx, 'DELETE FROM report_result');
  }
}
