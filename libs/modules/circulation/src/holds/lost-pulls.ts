import { Items } from '@carrel/catalog';
import {
  Database,
  EventType,
  ok,
  Outbox,
  Preferences,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CirculationHistory } from '../history/circulation-history';
import { isSetAside, ItemStates } from '../items/item-states';
import { LOST } from '../loans/loan-endings';
import { LOST_PULLS } from '../preferences';
import { CirculationPolicies } from '../rules/circulation-policy';
import { canFill } from './hold-rules';
import { ended, HoldStore } from './hold-store';
import { HoldState } from './hold.entity';

/** Holds were cancelled since their item is lost, and the library wants their patrons told. */
export const HOLDS_LOST = new EventType<{ ids: number[] }>('Circulation.HOLDS_LOST');

/** An item that was to be pulled for a hold is not on its shelf. */
@Injectable()
export class LostPulls {
  constructor(
    private readonly db: Database,
    private readonly items: Items,
    private readonly states: ItemStates,
    private readonly holds: HoldStore,
    private readonly policies: CirculationPolicies,
    private readonly history: CirculationHistory,
    private readonly preferences: Preferences,
    private readonly outbox: Outbox,
  ) {}

  async isAllowed(ctx: RequestContext): Promise<boolean> {
    return (await this.preferences.get(ctx, LOST_PULLS)) !== 'do_not_allow';
  }

  /** Marks the item lost. The hold is cancelled unless another copy could still fill it. */
  markLost(ctx: RequestContext, holdId: number, itemId: number): Promise<Result<number>> {
    return this.db.transaction(ctx, async (tx) => {
      if (!(await this.isAllowed(tx)))
        return refuse(
          'NOT_ALLOWED',
          'The preference CanMarkHoldsToPullAsLost does not allow this.',
        );
      const item = (await this.items.lock(tx, [itemId])).get(itemId);
      const [hold] = await this.holds.lockActive(tx, 'id', [holdId]);
      const policy = await this.policies.current(tx);
      const state = item && (await this.states.of(tx, itemId));
      const isShelved = state && !(state.loanId ?? state.transferId) && !isSetAside(state);
      if (!item || !isShelved || hold?.recordId !== item.recordId || !canFill(item, hold, policy))
        return refuse('NOT_TO_PULL', 'This item is no longer to be pulled for this hold.');

      await this.items.setWhereabouts(tx, [{ id: itemId, lostState: LOST }]);
      await this.history.record(tx, [
        { type: 'MISSING', subjectId: itemId, changes: { lostState: [0, LOST] } },
      ]);
      const copies = await this.items.factsOfRecords(tx, [item.recordId]);
      if (copies.some((copy) => canFill(copy, hold, policy))) return ok(holdId);
      await this.holds.change(tx, [ended(hold, HoldState.CANCELLED, policy.now, itemId)]);
      if ((await this.preferences.get(tx, LOST_PULLS)) === 'allow_and_notify')
        await this.outbox.add(tx, HOLDS_LOST, { ids: [holdId] });
      return ok(holdId);
    });
  }
}
