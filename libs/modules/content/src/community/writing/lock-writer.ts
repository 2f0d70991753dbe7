import type { Database, Transaction } from '@carrel/core';

/** Makes one patron's writes take turns, so that what is counted still holds. Gives their id. */
export async function lockWriter(db: Database, tx: Transaction): Promise<number> {
  const id = tx.actor?.id ?? 0;
  await db.query(tx, 'SELECT id FROM patron WHERE id = ? FOR UPDATE', [id]);
  return id;
}
