import { type ItemFacts, Items } from '@carrel/catalog';
import { type Changes, Clock, Database, insertRows, isEmpty, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CirculationHistory, countedItem } from '../history/circulation-history';
import type { ItemState } from '../items/item-states';
import type { TransferReason } from './transfer.entity';

export interface Dispatch {
  item: ItemFacts;
  from: string;
  to: string;
  reason: TransferReason;
}

/** Starts and ends the journeys of items that the caller has locked. */
@Injectable()
export class TransferStore {
  constructor(
    private readonly db: Database,
    private readonly items: Items,
    private readonly history: CirculationHistory,
    private readonly clock: Clock,
  ) {}

  async send(tx: Transaction, dispatches: Dispatch[]): Promise<void> {
    const now = this.clock.now();
    await insertRows(
      tx,
      'transfer',
      ['item_id', 'open_item_id', 'from_library_code', 'to_library_code', 'reason', 'sent_at'],
      dispatches.map(({ item, from, to, reason }) => [item.id, item.id, from, to, reason, now]),
    );
    await this.history.record(
      tx,
      dispatches.map(({ item, from, to }) => ({
        type: 'TRANSFER_SENT',
        subjectId: item.id,
        changes: { inTransitTo: [null, to] },
        counted: countedItem(item, from),
      })),
    );
  }

  /** Ends the items' open transfers: as arrived if they were bound for `here`, else as cancelled. */
  async end(tx: Transaction, states: ItemState[], here: string | null): Promise<void> {
    const open = states.filter(({ transferId }) => transferId);
    if (open.length === 0) return;
    const now = this.clock.now();
    await this.db.execute(
      tx,
      `UPDATE transfer SET open_item_id = NULL, arrived_at = IF(to_library_code <=> ?, ?, NULL),
         cancelled_at = IF(to_library_code <=> ?, NULL, ?) WHERE id IN (?)`,
      [here, now, here, now, open.map(({ transferId }) => transferId)],
    );
    await this.history.record(
      tx,
      open.map(({ id, transferTo }) => ({
        type: 'TRANSFER_ENDED',
        subjectId: id,
        changes: { inTransitTo: [transferTo, null] },
      })),
    );
  }

  /** An item that is in someone's hand at a desk is at that library, and is not lost. */
  noteSeenAt(tx: Transaction, item: ItemFacts, here: string): Promise<void> {
    return this.moveTo(tx, item, here, 0);
  }

  async moveTo(tx: Transaction, item: ItemFacts, here: string, isLost: 0 | 1): Promise<void> {
    const isFound = item.isLost && !isLost;
    const changes: Changes = {};
    if (item.currentLibraryCode !== here)
      changes['currentLibraryCode'] = [item.currentLibraryCode, here];
    if (isFound) changes['isLost'] = [true, false];
    if (isEmpty(changes)) return;
    await this.items.setWhereabouts(tx, [
      { id: item.id, currentLibraryCode: here, ...(isFound && { lostState: 0 }) },
    ]);
    await this.history.record(tx, [{ type: 'ITEM_MOVED', subjectId: item.id, changes }]);
  }
}
