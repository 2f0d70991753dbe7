import { Libraries } from '@carrel/admin';
import { Items } from '@carrel/catalog';
import {
  Database,
  List,
  type ListArgs,
  Lists,
  normaliseCode,
  ok,
  type Page,
  refuse,
  RequestContext,
  type Result,
  StringFilter,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { deskOf, unknownBarcode } from '../desk/desk-refusals';
import { HoldStore, requeued } from '../holds/hold-store';
import { ItemStates } from '../items/item-states';
import { recallReopened } from '../recalls/recall-rules';
import { RecallStore } from '../recalls/recall-store';
import { TransferStore } from './transfer-store';
import { Transfer, TransferReason } from './transfer.entity';

export const TRANSFER_LIST = new List<Transfer>({
  name: 'Transfer',
  node: Transfer,
  key: 'id',
  sorts: { SENT_AT: ['id'], FROM: ['fromLibraryCode'], TO: ['toLibraryCode'], REASON: ['reason'] },
  filters: {
    fromLibraryCode: { type: () => StringFilter, description: 'By the library that sent.' },
    toLibraryCode: { type: () => StringFilter, description: 'By the library that receives.' },
    isOpen: { type: () => Boolean, description: 'By being still under way.', custom: true },
  },
});

/** Transfers that staff ask for, and the list of all of them. */
@Injectable()
export class Transfers {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly libraries: Libraries,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly holds: HoldStore,
    private readonly recalls: RecallStore,
    private readonly store: TransferStore,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<Transfer>> {
    const isOpen = args.filter?.['isOpen'];
    const barcode = normaliseCode(args.search ?? '');
    return this.lists.page(ctx, TRANSFER_LIST, args, (query) => {
      if (isOpen != null) query.andWhere(`node.open_item_id IS ${isOpen ? 'NOT' : ''} NULL`);
      if (barcode)
        query.andWhere('node.itemId = (SELECT id FROM item WHERE barcode = :barcode)', { barcode });
    });
  }

  /** Sends an item from the caller's library. One that is already on its way there stays so. */
  send(ctx: RequestContext, barcode: string, toLibraryCode: string): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const here = deskOf(tx);
      const to = await this.libraries.find(tx, toLibraryCode);
      if (!to) return refuse('NOT_FOUND', 'There is no such library.', 'toLibraryCode');
      if (to.code === here)
        return refuse(
          'ALREADY_THERE',
          'That is the library at which you are working.',
          'toLibraryCode',
        );
      const item = await this.items.lockByBarcode(tx, barcode);
      if (!item) return unknownBarcode(barcode);
      const state = await this.states.of(tx, item.id);
      if (state.loanId || item.isLost)
        return refuse(
          'NOT_CHECKED_IN',
          `The item is ${state.loanId ? 'on loan' : 'marked lost'}. Check it in first.`,
        );
      if (state.holdId) return refuse('HELD', 'The item is set aside for a hold.');
      if (state.recallId) return refuse('HELD', 'The item is set aside for a recall.');
      if (state.transferId && state.transferTo === to.code) return ok(state.transferId);
      await this.store.end(tx, [state], here);
      await this.store.noteSeenAt(tx, item, here);
      if (state.needsClearing) await this.holds.clearShelf(tx, item.id);
      await this.store.send(tx, [{ item, from: here, to: to.code, reason: TransferReason.MANUAL }]);
      return ok((await this.states.of(tx, item.id)).transferId ?? 0);
    });
  }

  /** A hold that the item was travelling for goes back to the head of its queue, and a recall is reopened. */
  cancel(ctx: RequestContext, id: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      const transfer = await this.db.repository(tx, Transfer).findOneBy({ id });
      if (!transfer) return refuse('NOT_FOUND', 'There is no such transfer.');
      const item = (await this.items.lock(tx, [transfer.itemId])).get(transfer.itemId);
      const state = await this.states.of(tx, transfer.itemId);
      if (state.transferId !== id)
        return refuse('TRANSFER_ENDED', 'This transfer has already ended.');
      await this.store.end(tx, [state], null);
      await this.holds.change(
        tx,
        (await this.holds.lockActive(tx, 'id', [state.holdId ?? 0])).map(requeued),
      );
      const recalls = await this.recalls.active(tx, 'id', [state.recallId ?? 0]);
      await this.recalls.change(
        tx,
        recalls.map((recall) => recallReopened(recall)),
      );
      // A rotating collection's items count as at their destination from the day they are sent.
      if (item?.currentLibraryCode === transfer.toLibraryCode)
        await this.store.moveTo(tx, item, transfer.fromLibraryCode, item.isLost);
      return ok(id);
    });
  }
}
