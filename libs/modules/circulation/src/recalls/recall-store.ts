import {
  changesTo,
  Database,
  isEmpty,
  type RequestContext,
  type RowUpdate,
  snakeCase,
  type SqlValue,
  Transaction,
  updateRows,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { CirculationHistory } from '../history/circulation-history';
import type { ItemState } from '../items/item-states';
import type { ActiveRecall, RecallChange } from './recall-rules';

const ACTIVE = `SELECT id, patron_id AS patronId, record_id AS recordId, requested_item_id AS requestedItemId,
    item_id AS itemId, loan_id AS loanId, pickup_library_code AS pickupLibraryCode, state,
    expires_on AS expiresOn, waiting_since AS waitingSince, pickup_by AS pickupBy,
    (SELECT loan.item_id FROM loan WHERE loan.id = loan_id) AS recalledItemId
  FROM recall WHERE ended_at IS NULL`;

@Injectable()
export class RecallStore {
  constructor(
    private readonly db: Database,
    private readonly history: CirculationHistory,
  ) {}

  /** Oldest first. In a transaction they are locked, so that two copies don't go to one patron. */
  active(
    ctx: RequestContext,
    column: 'id' | 'record_id' | 'patron_id',
    ids: number[],
  ): Promise<ActiveRecall[]> {
    const locking = ctx instanceof Transaction ? 'FOR UPDATE' : '';
    return this.db.query(ctx, `${ACTIVE} AND ${column} IN (?) ORDER BY id ${locking}`, [
      [0, ...ids],
    ]);
  }

  /** Those of a scanned item's record. It takes no statement where there are none. */
  async ofScanned(tx: Transaction, recordId: number, state: ItemState): Promise<ActiveRecall[]> {
    return state.recordHasRecalls ? this.active(tx, 'record_id', [recordId]) : [];
  }

  async change(tx: Transaction, wanted: RecallChange[]): Promise<void> {
    const real = wanted
      .map(({ recall, type, values }) => ({
        type,
        subjectId: recall.id,
        changes: changesTo(recall, values),
      }))
      .filter(({ changes }) => !isEmpty(changes));
    const updates = real.map(({ subjectId, changes }): RowUpdate => ({
      key: subjectId,
      values: Object.fromEntries(
        Object.entries(changes).map(([field, [, after]]) => [snakeCase(field), after as SqlValue]),
      ),
    }));
    await updateRows(tx, { table: 'recall', key: 'id' }, updates);
    await this.history.record(tx, real);
  }
}
