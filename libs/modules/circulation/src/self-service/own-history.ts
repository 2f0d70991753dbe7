import {
  addDays,
  Clock,
  Database,
  ok,
  Preferences,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { notOffered, OPAC_PRIVACY, PatronStandings } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { HistoryAnonymisation } from '../privacy/history-anonymisation';
import { HistoryEraser } from '../privacy/history-eraser';

@Injectable()
export class OwnHistory {
  constructor(
    private readonly db: Database,
    private readonly standings: PatronStandings,
    private readonly eraser: HistoryEraser,
    private readonly anonymisation: HistoryAnonymisation,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  /** As at night, someone who owes money for a loan waits until it is settled. */
  forget(ctx: RequestContext): Promise<Result<null>> {
    const id = ctx.actor?.id ?? 0;
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.preferences.get(tx, OPAC_PRIVACY)))
        return notOffered('Forgetting history online');
      await this.standings.lock(tx, id);
      const owing = await this.anonymisation.owingFor(tx, await this.eraser.past(tx, [id]));
      if (owing.has(id)) {
        return refuse(
          'STILL_OWED',
          'You owe money, and some of your charges are for these loans. Please pay them first.',
        );
      }
      await this.anonymisation.anonymise(tx, [id], addDays(await this.clock.today(tx), 1));
      return ok();
    });
  }
}
