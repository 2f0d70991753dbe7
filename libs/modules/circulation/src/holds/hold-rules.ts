import type { ItemFacts } from '@carrel/catalog';
import type { LocalDate } from '@carrel/core';
import type { CirculationPolicy } from '../rules/circulation-policy';
import { HoldState } from './hold.entity';

/** A hold that has not ended, with its patron's category. */
export interface ActiveHold {
  id: number;
  patronId: number;
  categoryCode: string;
  recordId: number;
  requestedItemId: number | null;
  itemId: number | null;
  itemTypeCode: string;
  pickupLibraryCode: string;
  state: HoldState;
  sortKey: number;
  expiresOn: LocalDate | null;
  waitingSince: LocalDate | null;
  pickupBy: LocalDate | null;
}

export function isLendable({ isLost, isWithdrawn, isNotForLoan }: ItemFacts): boolean {
  return !isLost && !isWithdrawn && !isNotForLoan;
}

/** Whether the item would do for a hold that is still in the queue. */
export function canFill(
  item: ItemFacts,
  hold: ActiveHold,
  { rules, today }: CirculationPolicy,
): boolean {
  if (
    hold.state !== HoldState.QUEUED ||
    (hold.expiresOn && hold.expiresOn < today) ||
    !isLendable(item)
  )
    return false;
  if (hold.requestedItemId) return hold.requestedItemId === item.id;
  const scope = {
    libraryCode: hold.pickupLibraryCode,
    categoryCode: hold.categoryCode,
    itemTypeCode: item.itemTypeCode,
  };
  // The type that the hold was placed under was allowed then, if only by an override.
  return item.itemTypeCode === hold.itemTypeCode || rules.ruleFor(scope)?.maxHolds !== 0;
}

/** The hold that the item is set aside for, else the first in the queue that it would do for. */
export function holdWithClaimOn(
  item: ItemFacts,
  queue: ActiveHold[],
  policy: CirculationPolicy,
): ActiveHold | undefined {
  return (
    queue.find(({ itemId }) => itemId === item.id) ??
    queue.find((hold) => canFill(item, hold, policy))
  );
}

/** Pairs holds, in the order of their queue, with items on the shelves. An item that need not travel is preferred. */
export function pairWithShelved(
  queue: ActiveHold[],
  shelved: ItemFacts[],
  policy: CirculationPolicy,
): [ActiveHold, ItemFacts][] {
  const free = new Set(shelved);
  const requested = new Set(queue.map(({ requestedItemId }) => requestedItemId));
  return queue.flatMap((hold): [ActiveHold, ItemFacts][] => {
    const costOf = (item: ItemFacts): number =>
      (requested.has(item.id) ? 2 : 0) +
      (item.currentLibraryCode === hold.pickupLibraryCode ? 0 : 1);
    const [item] = [...free]
      .filter((each) => canFill(each, hold, policy))
      .sort((a, b) => costOf(a) - costOf(b));
    free.delete(item);
    return item ? [[hold, item]] : [];
  });
}
