import { Clock, Database, DAY, Housekeeping, insertRows, type RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { KohaMove, MoveState } from './koha-move.entity';
import type { MoveReport } from './move-report';

// Problems quote patrons' details, which erasing a patron would not reach here.
const PROBLEMS_KEPT = 30 * DAY;

/** Keeps the report of the latest move. */
@Injectable()
export class MoveReports {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    housekeeping: Housekeeping,
  ) {
    housekeeping.add((ctx) =>
      db.execute(
        ctx,
        'DELETE FROM koha_move_problem WHERE (SELECT MAX(created_at) FROM koha_move) < ?',
        [clock.ago(PROBLEMS_KEPT)],
      ),
    );
  }

  async latest(ctx: RequestContext): Promise<KohaMove | null> {
    const [move] = await this.db.repository(ctx, KohaMove).find({ order: { id: 'DESC' }, take: 1 });
    return move ?? null;
  }

  store(
    ctx: RequestContext,
    { problems, ...summary }: MoveReport,
    { isDryRun, moveId }: { isDryRun: boolean; moveId?: number },
  ): Promise<void> {
    return this.db.transaction(ctx, async (tx) => {
      await this.db.repository(tx, KohaMove).save({
        ...(moveId ? { id: moveId } : { createdAt: this.clock.now() }),
        isDryRun,
        summary,
        state: MoveState.DONE,
        step: '',
        share: 1,
      });
      await this.db.execute(tx, 'DELETE FROM koha_move_problem');
      await insertRows(
        tx,
        'koha_move_problem',
        ['outcome', 'koha_table', 'koha_row', 'koha_column', 'message'],
        problems.map(({ outcome, table, row, column, message }) => [
          outcome,
          table,
          [...row].slice(0, 255).join(''),
          column,
          [...message].slice(0, 2000).join(''),
        ]),
      );
    });
  }
}
