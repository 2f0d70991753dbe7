import {
  addDays,
  Clock,
  Database,
  enumFilter,
  IdFilter,
  inChunks,
  List,
  type ListArgs,
  Lists,
  ok,
  type Page,
  refuse,
  type RequestContext,
  type Result,
  StringFilter,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { matchSearch, RECORD_TITLE } from '../loans/loan-lists';
import { recallEnded } from './recall-rules';
import { RecallStore } from './recall-store';
import { Recall, RecallState } from './recall.entity';

const StateFilter = enumFilter('RecallState', RecallState);

export const RECALL_LIST = new List<Recall>({
  name: 'Recall',
  node: Recall,
  key: 'id',
  sorts: { PLACED_AT: ['id'], PICKUP_BY: ['pickupBy'], STATE: ['state'] },
  filters: {
    patronId: { type: () => IdFilter, description: 'By the patron who recalled.' },
    recordId: { type: () => IdFilter, description: 'By record.' },
    state: { type: () => StateFilter, description: 'By state.' },
    pickupLibraryCode: { type: () => StringFilter, description: 'By pick-up library.' },
    isOpen: { type: () => Boolean, description: 'By not having ended.', custom: true },
    needsClearing: {
      type: () => Boolean,
      description: 'By having left an item on the hold shelf.',
      custom: true,
    },
  },
});

/** Listing, cancelling and expiring. They go on while UseRecalls is off, so that none is stuck. */
@Injectable()
export class Recalls {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly store: RecallStore,
    private readonly clock: Clock,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Recall>> {
    const { isOpen, needsClearing } = args.filter ?? {};
    return this.lists.page(ctx, RECALL_LIST, args, (query) => {
      if (isOpen != null) query.andWhere(`node.endedAt IS ${isOpen ? '' : 'NOT'} NULL`);
      if (needsClearing != null) query.andWhere({ needsClearing });
      matchSearch(query, args.search, RECORD_TITLE);
    });
  }

  /** The borrower has been told the new due date, so it stays. The loan can be renewed again. */
  cancel(ctx: RequestContext, id: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const [recall] = await this.store.active(tx, 'id', [id]);
      if (!recall)
        return refuse('RECALL_ENDED', 'There is no such recall, or it has already ended.');
      await this.store.change(tx, [recallEnded(recall, RecallState.CANCELLED, this.clock.now())]);
      return ok(id);
    });
  }

  /** A recall ends at the midnight after its last day, however late this runs. */
  async expire(ctx: RequestContext, stopping?: AbortSignal): Promise<number> {
    const [today, zone] = [await this.clock.today(ctx), await this.clock.zone(ctx)];
    const candidates = await this.db.query<{ id: number }>(
      ctx,
      "SELECT id FROM recall WHERE (state = 'WAITING' AND pickup_by < ?) OR (state = 'REQUESTED' AND expires_on < ?)",
      [today, today],
    );
    let expired = 0;
    for (const ids of inChunks(candidates.map(({ id }) => id))) {
      stopping?.throwIfAborted();
      expired += await this.db.transaction(ctx, async (tx) => {
        const changes = (await this.store.active(tx, 'id', ids)).flatMap((recall) => {
          const lastDay =
            recall.state === RecallState.REQUESTED ? recall.expiresOn : recall.pickupBy;
          return lastDay && lastDay < today
            ? recallEnded(recall, RecallState.EXPIRED, zone.startOf(addDays(lastDay, 1)))
            : [];
        });
        await this.store.change(tx, changes);
        return changes.length;
      });
    }
    return expired;
  }
}
