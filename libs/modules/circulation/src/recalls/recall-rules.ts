import type { ItemFacts } from '@carrel/catalog';
import { addDays, type LocalDate } from '@carrel/core';
import type { HappeningType } from '../history/circulation-history';
import { isLendable } from '../holds/hold-rules';
import type { ItemState } from '../items/item-states';
import type { CirculationPolicy } from '../rules/circulation-policy';
import { type Recall, RecallState } from './recall.entity';

export type ActiveRecall = Omit<Recall, 'note' | 'placedAt' | 'endedAt' | 'needsClearing'> & {
  /** The item of the loan that it called back. */
  recalledItemId: number | null;
};

export interface RecallChange {
  recall: ActiveRecall;
  type: HappeningType;
  values: Partial<Recall>;
}

const wouldTake = ({ requestedItemId }: ActiveRecall, item: ItemFacts): boolean =>
  (requestedItemId ?? item.id) === item.id;

/**
 * The recall that the item is set aside for, else the one that called it back, else the oldest that
 * it would do for. A recall goes before the hold queue, but takes nothing that is set aside for a hold.
 */
export function recallWithClaimOn(
  item: ItemFacts,
  { holdId }: Pick<ItemState, 'holdId'>,
  recalls: ActiveRecall[],
  today: LocalDate,
): ActiveRecall | undefined {
  const setAside = recalls.find(({ itemId }) => itemId === item.id);
  if (setAside || holdId || !isLendable(item)) return setAside;
  const fitting = recalls.filter(
    (recall) =>
      recall.state === RecallState.REQUESTED &&
      (recall.expiresOn ?? today) >= today &&
      wouldTake(recall, item),
  );
  return fitting.find(({ recalledItemId }) => recalledItemId === item.id) ?? fitting[0];
}

/** The item has been set aside: it waits here, or travels to the pick-up library. */
export function recallCaught(
  recall: ActiveRecall,
  itemId: number,
  here: string,
  { today, calendars, recallPickupDays }: CirculationPolicy,
): RecallChange {
  if (recall.pickupLibraryCode !== here) {
    const values = { state: RecallState.IN_TRANSIT, itemId, waitingSince: null, pickupBy: null };
    return { recall, type: 'RECALL_CHANGED', values };
  }
  const lastDay = addDays(today, recallPickupDays);
  // Scanning an item that already waits must not give it longer.
  const waitingSince = recall.waitingSince ?? today;
  const pickupBy = recall.pickupBy ?? calendars(here).nextOpen(lastDay) ?? lastDay;
  const values = { state: RecallState.WAITING, itemId, waitingSince, pickupBy };
  return { recall, type: 'RECALL_WAITING', values };
}

/** Its item has gone elsewhere, so it waits again for one to come back. */
export function recallReopened(recall: ActiveRecall, loanId = recall.loanId): RecallChange {
  const unset = { itemId: null, waitingSince: null, pickupBy: null };
  const values = { ...unset, state: RecallState.REQUESTED, loanId };
  return { recall, type: 'RECALL_CHANGED', values };
}

/** `takenItemId` is the item that the patron borrowed, which need not be the one set aside. */
export function recallEnded(
  recall: ActiveRecall,
  state: RecallState.FULFILLED | RecallState.CANCELLED | RecallState.EXPIRED,
  endedAt: Date,
  takenItemId?: number,
): RecallChange {
  const isLeftOnShelf = recall.state === RecallState.WAITING && recall.itemId !== takenItemId;
  const leftovers = isLeftOnShelf
    ? { needsClearing: true }
    : { itemId: takenItemId ?? recall.itemId };
  return { recall, type: `RECALL_${state}`, values: { state, endedAt, ...leftovers } };
}

/** A new loan fulfils its borrower's recall. One that staff lent past now waits for this loan. */
export function recallsAfterLoan(
  recalls: ActiveRecall[],
  item: ItemFacts,
  loan: { id: number; patronId: number | null; checkedOutAt: Date },
): RecallChange[] {
  return recalls.flatMap((recall) => {
    if (recall.patronId === loan.patronId && wouldTake(recall, item))
      return recallEnded(recall, RecallState.FULFILLED, loan.checkedOutAt, item.id);
    const isPassedOver = (recall.itemId ?? recall.recalledItemId) === item.id;
    return isPassedOver ? recallReopened(recall, loan.id) : [];
  });
}
