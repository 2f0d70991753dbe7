import type { ItemFacts } from '@carrel/catalog';
import type { ItemState } from '../items/item-states';
import { TransferReason } from '../transfers/transfer.entity';

export interface Route {
  to: string;
  reason: TransferReason;
}

/**
 * Where an item that is checked in `here` belongs: with the patron who has a claim on it, else where staff
 * sent it, else with its rotating collection, else at home. That may be `here` itself. Null if it
 * stays wherever it is.
 */
export function routeOf(
  item: ItemFacts,
  state: ItemState,
  { recall, hold }: Partial<Record<'recall' | 'hold', { pickupLibraryCode: string }>>,
  sendsItemsHome: boolean,
): Route | null {
  if (recall) return { to: recall.pickupLibraryCode, reason: TransferReason.RECALL };
  if (hold) return { to: hold.pickupLibraryCode, reason: TransferReason.HOLD };
  if (state.transferTo && state.transferReason === TransferReason.MANUAL)
    return { to: state.transferTo, reason: TransferReason.MANUAL };
  if (state.collectionLibraryCode)
    return { to: state.collectionLibraryCode, reason: TransferReason.ROTATION };
  return sendsItemsHome ? { to: item.homeLibraryCode, reason: TransferReason.RETURN_HOME } : null;
}
