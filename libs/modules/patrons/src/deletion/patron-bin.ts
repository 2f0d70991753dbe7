import { Clock, Database, insertRows, RequestContext, sqlTime, Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Records } from '../records/patron-store';
import { PatronBelongings } from './patron-belongings';

const LISTED = [
  'cardNumber',
  'surname',
  'firstName',
  'libraryCode',
  'categoryCode',
  'historyPrivacy',
] as const;
const COLUMNS =
  'id deleted_at batch_id record card_number surname first_name library_code category_code history_privacy';

/** Where deleted patrons wait, whole, to be restored or erased. */
@Injectable()
export class PatronBin {
  constructor(
    private readonly db: Database,
    private readonly belongings: PatronBelongings,
    private readonly clock: Clock,
  ) {}

  /** Those of the patrons who are in the bin. In a transaction, it locks them. */
  async records(ctx: RequestContext, ids: number[]): Promise<Records> {
    if (ids.length === 0) return new Map();
    const rows = await this.db.query<{ id: number; record: string }>(
      ctx,
      `SELECT id, record FROM deleted_patron WHERE id IN (?) ORDER BY id
       ${ctx instanceof Transaction ? 'FOR UPDATE' : ''}`,
      [ids],
    );
    return new Map(rows.map(({ id, record }) => [id, JSON.parse(record)]));
  }

  /** Moves locked patrons into the bin. `current` holds their whole records. */
  async put(tx: Transaction, ids: number[], current: Records): Promise<void> {
    if (ids.length === 0) return;
    const now = sqlTime(this.clock.now());
    const rows = ids.map((id) => {
      const record = current.get(id) ?? {};
      return [
        id,
        now,
        tx.batchId,
        JSON.stringify(record),
        ...LISTED.map((field) => record[field] ?? null),
      ];
    });
    await insertRows(tx, 'deleted_patron', COLUMNS.split(' '), rows);
    await this.belongings.save(tx, ids);
    await this.db.execute(tx, 'DELETE FROM patron WHERE id IN (?)', [ids]);
  }

  /** Gives patrons whose records have been written again the rest of what they had. */
  async takeOut(tx: Transaction, ids: number[]): Promise<void> {
    if (ids.length === 0) return;
    await this.belongings.restore(tx, ids);
    await this.remove(tx, ids);
  }

  async remove(tx: Transaction, ids: number[]): Promise<void> {
    await this.db.execute(tx, 'DELETE FROM deleted_patron WHERE id IN (?)', [ids]);
  }
}
