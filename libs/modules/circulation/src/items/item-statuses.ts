import { Items } from '@carrel/catalog';
import { RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { registerEnumType } from '@nestjs/graphql';
import { HoldState } from '../holds/hold.entity';
import { RecallState } from '../recalls/recall.entity';
import { ItemStates } from './item-states';

export enum ItemStatus {
  AVAILABLE = 'AVAILABLE',
  ON_LOAN = 'ON_LOAN',
  IN_TRANSIT = 'IN_TRANSIT',
  ON_HOLD_SHELF = 'ON_HOLD_SHELF',
  LOST = 'LOST',
  WITHDRAWN = 'WITHDRAWN',
  NOT_FOR_LOAN = 'NOT_FOR_LOAN',
}
registerEnumType(ItemStatus, {
  name: 'ItemStatus',
  description: 'Whether an item can be had, and if not, why.',
});

/** What circulation adds to an `item` being AVAILABLE, as SQL for searches. */
export const IS_ON_SHELF = `NOT EXISTS (SELECT 1 FROM loan WHERE loan.open_item_id = item.id)
  AND NOT EXISTS (SELECT 1 FROM transfer WHERE transfer.open_item_id = item.id)
  AND NOT EXISTS (SELECT 1 FROM hold WHERE hold.item_id = item.id AND (hold.state = 'WAITING' OR hold.needs_clearing))
  AND NOT EXISTS (SELECT 1 FROM recall WHERE recall.item_id = item.id AND (recall.state = 'WAITING' OR recall.needs_clearing))`;

@Injectable()
export class ItemStatuses {
  constructor(
    private readonly states: ItemStates,
    private readonly items: Items,
  ) {}

  async of(ctx: RequestContext, id: number): Promise<ItemStatus> {
    const [state, facts] = await Promise.all([
      this.states.load(ctx, id),
      ctx.load('item facts', id, (ids) => this.items.facts(ctx, ids)),
    ]);
    if (facts?.isWithdrawn) return ItemStatus.WITHDRAWN;
    if (facts?.isLost) return ItemStatus.LOST;
    if (state?.loanId) return ItemStatus.ON_LOAN;
    if (state?.transferId) return ItemStatus.IN_TRANSIT;
    if (
      state?.holdState === HoldState.WAITING ||
      state?.recallState === RecallState.WAITING ||
      state?.needsClearing
    )
      return ItemStatus.ON_HOLD_SHELF;
    return facts?.isNotForLoan ? ItemStatus.NOT_FOR_LOAN : ItemStatus.AVAILABLE;
  }
}
