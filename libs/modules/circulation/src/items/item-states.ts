import { Database, indexBy, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { HoldState } from '../holds/hold.entity';
import type { RecallState } from '../recalls/recall.entity';
import type { TransferReason } from '../transfers/transfer.entity';

/** What an item is caught up in. */
export interface ItemState {
  id: number;
  loanId: number | null;
  borrowerId: number | null;
  transferId: number | null;
  transferTo: string | null;
  transferReason: TransferReason | null;
  /** The hold that it has been set aside for. */
  holdId: number | null;
  holdState: HoldState | null;
  recordHasHolds: 0 | 1;
  /** The recall that it has been set aside for. */
  recallId: number | null;
  recallState: RecallState | null;
  recordHasRecalls: 0 | 1;
  /** Its last loan ended with it lost, whether or not it is still marked so. */
  wasLostOnLoan: 0 | 1 | null;
  /** It stands on the hold shelf for a hold or recall that has ended. */
  needsClearing: 0 | 1;
  collectionId: number | null;
  collectionTitle: string | null;
  collectionLibraryCode: string | null;
}

const STATES = `SELECT item.id, loan.id AS loanId, loan.patron_id AS borrowerId,
    transfer.id AS transferId, transfer.to_library_code AS transferTo, transfer.reason AS transferReason,
    hold.id AS holdId, hold.state AS holdState,
    EXISTS (SELECT 1 FROM hold h WHERE h.record_id = item.record_id AND h.state IN ('QUEUED', 'IN_TRANSIT', 'WAITING')) AS recordHasHolds,
    recall.id AS recallId, recall.state AS recallState,
    EXISTS (SELECT 1 FROM recall r WHERE r.record_id = item.record_id AND r.ended_at IS NULL) AS recordHasRecalls,
    EXISTS (SELECT 1 FROM hold h WHERE h.item_id = item.id AND h.needs_clearing)
      OR EXISTS (SELECT 1 FROM recall r WHERE r.item_id = item.id AND r.needs_clearing) AS needsClearing,
    (SELECT was_lost FROM loan l WHERE l.item_id = item.id ORDER BY l.id DESC LIMIT 1) AS wasLostOnLoan,
    c.id AS collectionId, c.title AS collectionTitle, c.library_code AS collectionLibraryCode
  FROM item
  LEFT JOIN loan ON loan.open_item_id = item.id
  LEFT JOIN transfer ON transfer.open_item_id = item.id
  LEFT JOIN hold ON hold.item_id = item.id AND hold.state IN ('IN_TRANSIT', 'WAITING')
  LEFT JOIN recall ON recall.item_id = item.id AND recall.ended_at IS NULL
  LEFT JOIN rotating_collection_item member ON member.item_id = item.id
  LEFT JOIN rotating_collection c ON c.id = member.collection_id
  WHERE item.id IN (?)`;

export function isSetAside(state: ItemState | undefined): boolean {
  return Boolean(state?.holdId ?? state?.recallId);
}

/** Whoever changes an item's state locks the item first, and reads the state after that. */
@Injectable()
export class ItemStates {
  constructor(private readonly db: Database) {}

  async ofMany(ctx: RequestContext, ids: number[]): Promise<Map<number, ItemState>> {
    return indexBy(await this.db.query<ItemState>(ctx, STATES, [[0, ...ids]]), ({ id }) => id);
  }

  async of(ctx: RequestContext, id: number): Promise<ItemState> {
    return (await this.db.query<ItemState>(ctx, STATES, [id]))[0];
  }

  /** For the rows of a list. */
  load(ctx: RequestContext, id: number): Promise<ItemState | null> {
    return ctx.load('item state', id, (ids) => this.ofMany(ctx, ids));
  }
}
