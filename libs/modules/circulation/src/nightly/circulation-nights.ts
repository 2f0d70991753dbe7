import { Clock, Database, Nightly, RequestContext } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Renewals } from '../desk/renewals';
import { HoldQueues } from '../holds/hold-queues';
import { Fines } from '../loans/fines';
import { LoanStore } from '../loans/loan-store';
import { Recalls } from '../recalls/recalls';

@Injectable()
export class CirculationNights implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly nightly: Nightly,
    private readonly holds: HoldQueues,
    private readonly recalls: Recalls,
    private readonly renewals: Renewals,
    private readonly loans: LoanStore,
    private readonly fines: Fines,
    private readonly clock: Clock,
  ) {}

  /** In this order: a hold that has expired blocks no renewal, and a loan that is renewed has no fine. */
  onModuleInit(): void {
    this.nightly.add('holdsExpired', (ctx, stopping) => this.holds.expire(ctx, stopping));
    this.nightly.add('recallsExpired', (ctx, stopping) => this.recalls.expire(ctx, stopping));
    this.nightly.add('loansRenewed', (ctx, stopping) =>
      this.renewals.renewAutomatically(ctx, stopping),
    );
    this.nightly.add('finesChanged', (ctx, stopping) => this.accrueFines(ctx, stopping));
  }

  private async accrueFines(ctx: RequestContext, stopping?: AbortSignal): Promise<number> {
    let changed = 0;
    for (const ids of await this.loans.openIds(ctx, {
      // Koha leaves a lost item on loan, and stops its fine.
      where: 'due_at < ? AND lost_state = 0',
      parameters: [this.clock.now()],
    })) {
      stopping?.throwIfAborted();
      changed += await this.db.transaction(ctx, async (tx) =>
        this.fines.accrue(tx, await this.loans.lockOpen(tx, ids)),
      );
    }
    return changed;
  }
}
