import {
  addDays,
  changesTo,
  Database,
  isEmpty,
  RequestContext,
  type RowUpdate,
  snakeCase,
  type SqlValue,
  type Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import {
  CirculationHistory,
  type Counted,
  type HappeningType,
} from '../history/circulation-history';
import type { CirculationPolicy } from '../rules/circulation-policy';
import type { ActiveHold } from './hold-rules';
import { ACTIVE_STATES, type Hold, HoldState } from './hold.entity';

export interface HoldChange {
  hold: ActiveHold;
  type: HappeningType;
  values: Partial<Hold>;
}

const ACTIVE = `SELECT id, patron_id AS patronId, record_id AS recordId, requested_item_id AS requestedItemId,
    item_id AS itemId, item_type_code AS itemTypeCode, pickup_library_code AS pickupLibraryCode, state,
    sort_key AS sortKey, expires_on AS expiresOn, waiting_since AS waitingSince, pickup_by AS pickupBy,
    (SELECT category_code FROM patron WHERE patron.id = patron_id) AS categoryCode
  FROM hold WHERE state IN ('${ACTIVE_STATES.join("', '")}')`;

type Column = 'id' | 'record_id' | 'patron_id';

export function countedHold({
  pickupLibraryCode,
  patronId,
  categoryCode,
  itemId,
  itemTypeCode,
}: Pick<
  ActiveHold,
  'pickupLibraryCode' | 'patronId' | 'categoryCode' | 'itemId' | 'itemTypeCode'
>): Counted {
  return { libraryCode: pickupLibraryCode, patronId, categoryCode, itemId, itemTypeCode };
}

/** The item has been set aside: it waits here, or travels to the pick-up library. */
export function caught(
  hold: ActiveHold,
  itemId: number,
  here: string,
  policy: CirculationPolicy,
): HoldChange {
  if (hold.pickupLibraryCode !== here) {
    return {
      hold,
      type: 'HOLD_CHANGED',
      values: { state: HoldState.IN_TRANSIT, itemId, waitingSince: null, pickupBy: null },
    };
  }
  const lastDay = addDays(policy.today, policy.pickupDays);
  // Scanning an item that already waits must not give it longer.
  const waitingSince = hold.waitingSince ?? policy.today;
  const pickupBy = hold.pickupBy ?? policy.calendars(here).nextOpen(lastDay) ?? lastDay;
  return {
    hold,
    type: 'HOLD_WAITING',
    values: { state: HoldState.WAITING, itemId, waitingSince, pickupBy },
  };
}

/** Its item has gone elsewhere, so it goes back to the head of the queue. */
export function requeued(hold: ActiveHold): HoldChange {
  return {
    hold,
    type: 'HOLD_CHANGED',
    values: {
      state: HoldState.QUEUED,
      sortKey: 0,
      itemId: null,
      waitingSince: null,
      pickupBy: null,
    },
  };
}

/** `takenItemId` is the item that the patron borrowed, which need not be the one set aside. */
export function ended(
  hold: ActiveHold,
  state: HoldState.FILLED | HoldState.CANCELLED | HoldState.EXPIRED,
  endedAt: Date,
  takenItemId?: number,
): HoldChange {
  const isLeftOnShelf = hold.state === HoldState.WAITING && hold.itemId !== takenItemId;
  const leftovers = isLeftOnShelf
    ? { needsClearing: true }
    : { itemId: takenItemId ?? hold.itemId };
  return { hold, type: `HOLD_${state}`, values: { state, endedAt, ...leftovers } };
}

@Injectable()
export class HoldStore {
  constructor(
    private readonly db: Database,
    private readonly history: CirculationHistory,
  ) {}

  /** In the order of their queues. */
  active(ctx: RequestContext, column: Column, ids: number[]): Promise<ActiveHold[]> {
    return this.db.query(ctx, `${ACTIVE} AND ${column} IN (?) ORDER BY sort_key, id`, [
      [0, ...ids],
    ]);
  }

  /** Locked, so that two copies that come back together don't go to the same patron. */
  lockActive(tx: Transaction, column: Column, ids: number[]): Promise<ActiveHold[]> {
    return this.db.query(tx, `${ACTIVE} AND ${column} IN (?) ORDER BY sort_key, id FOR UPDATE`, [
      [0, ...ids],
    ]);
  }

  async change(tx: Transaction, wanted: HoldChange[]): Promise<void> {
    const real = wanted
      .map((each) => ({ ...each, changes: changesTo(each.hold, each.values) }))
      .filter(({ changes }) => !isEmpty(changes));
    const updates = real.map(({ hold, changes }): RowUpdate => ({
      key: hold.id,
      values: Object.fromEntries(
        Object.entries(changes).map(([field, [, after]]) => [snakeCase(field), after as SqlValue]),
      ),
    }));
    await updateRows(tx, { table: 'hold', key: 'id' }, updates);
    await this.history.record(
      tx,
      real.map(({ hold, type, changes, values }) => ({
        type,
        subjectId: hold.id,
        changes,
        counted:
          type === 'HOLD_CHANGED'
            ? undefined
            : {
                ...countedHold({ ...hold, itemId: values.itemId ?? hold.itemId }),
                at: values.endedAt ?? undefined,
              },
      })),
    );
  }

  /** The item has been taken off the hold shelf, which holds and recalls share. */
  async clearShelf(tx: Transaction, itemId: number): Promise<void> {
    await this.db.execute(
      tx,
      `UPDATE item LEFT JOIN hold ON hold.item_id = item.id AND hold.needs_clearing
         LEFT JOIN recall ON recall.item_id = item.id AND recall.needs_clearing
       SET hold.needs_clearing = FALSE, recall.needs_clearing = FALSE WHERE item.id = ?`,
      [itemId],
    );
  }
}
