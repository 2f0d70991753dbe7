import { inChunks, type SqlValue, type Transaction, type Written } from '@carrel/core';

// A row of `record` or `item` is at most some 40 kB, so that these fit in a stock server's packet.
const ROWS_PER_INSERT = 200;

/** Inserts rows that all have the same columns, and gives their new ids in order. */
export async function insertNumbered(
  tx: Transaction,
  table: string,
  rows: Record<string, SqlValue>[],
): Promise<number[]> {
  if (rows.length === 0) return [];
  // The ids of one INSERT … VALUES follow each other, by a step that only clusters change.
  const [{ step }] = await tx.manager.query('SELECT @@auto_increment_increment AS step');
  const ids: number[] = [];
  for (const part of inChunks(rows, ROWS_PER_INSERT)) {
    const { insertId }: Written = await tx.manager.query(`INSERT INTO ${table} (??) VALUES ?`, [
      Object.keys(part[0]),
      part.map((row) => Object.values(row)),
    ]);
    ids.push(...part.map((_row, index) => insertId + index * Number(step)));
  }
  return ids;
}
