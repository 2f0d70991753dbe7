import {
  Database,
  groupBy,
  inChunks,
  insertRows,
  type SqlValue,
  type Transaction,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { type BelongingTable, findBelongingTables } from './belonging-tables';

/** A row by column name, every value as text, and bytes as hexadecimal. */
type SavedRow = Record<string, string | null>;
type SavedRows = Record<string, SavedRow[]>;

/** Saves the rows that go with a deleted patron, in any module, and puts them back. */
@Injectable()
export class PatronBelongings {
  private tables?: BelongingTable[];

  constructor(private readonly db: Database) {}

  async save(tx: Transaction, ids: number[]): Promise<void> {
    const values: SqlValue[][] = [];
    for (const [root, tables] of groupBy(await this.tablesOf(tx), ({ root }) => root)) {
      const byPatron = new Map<number, SavedRows>();
      for (const table of tables) {
        const rows = await this.read(tx, table, ids);
        if (rows.length === 0 && table.name === root) break;
        for (const { patronId, packed } of rows) {
          const saved = byPatron.get(patronId) ?? {};
          (saved[table.name] ??= []).push(JSON.parse(packed));
          byPatron.set(patronId, saved);
        }
      }
      for (const [id, saved] of byPatron) values.push([id, root, JSON.stringify(saved)]);
    }
    await insertRows(
      tx,
      'deleted_patron_belonging',
      ['patron_id', 'table_name', 'saved_rows'],
      values,
    );
  }

  async restore(tx: Transaction, ids: number[]): Promise<void> {
    const stored = await this.db.query<{ text: string }>(
      tx,
      'SELECT saved_rows AS text FROM deleted_patron_belonging WHERE patron_id IN (?)',
      [ids],
    );
    const saved = stored.map(({ text }): SavedRows => JSON.parse(text));
    for (const table of await this.tablesOf(tx)) {
      const rows = saved.flatMap((each) => each[table.name] ?? []);
      // Rows that an earlier release saved lack the newer columns, which then take their defaults.
      for (const alike of groupBy(rows, (row) => Object.keys(row).join()).values())
        await this.insert(tx, table, alike);
    }
  }

  /** Drops what the bin holds of these patrons from one table, and from those that hang from it. */
  async discard(tx: Transaction, ids: number[], table: string): Promise<void> {
    const sql = 'DELETE FROM deleted_patron_belonging WHERE patron_id IN (?) AND table_name = ?';
    if (ids.length > 0) await this.db.execute(tx, sql, [ids, table]);
  }

  private async tablesOf(tx: Transaction): Promise<BelongingTable[]> {
    return (this.tables ??= await findBelongingTables(this.db, tx));
  }

  private read(
    tx: Transaction,
    table: BelongingTable,
    ids: number[],
  ): Promise<{ patronId: number; packed: string }[]> {
    const pairs = table.columns.map(({ name, isBinary }) => {
      const column = `${table.name}.\`${name}\``;
      return `'${name}', ${isBinary ? `HEX(${column})` : `CAST(${column} AS CHAR)`}`;
    });
    return this.db.query(
      tx,
      `SELECT ${table.patronColumn} AS patronId, CAST(JSON_OBJECT(${pairs.join(', ')}) AS CHAR) AS packed
       FROM ${table.from} WHERE ${table.patronColumn} IN (?)`,
      [ids],
    );
  }

  /** IGNORE leaves out a row whose other owner, such as a list or a club, has gone meanwhile. */
  private async insert(tx: Transaction, table: BelongingTable, rows: SavedRow[]): Promise<void> {
    const columns = table.columns.filter(({ name }) => name in rows[0]);
    const valuesOf = (row: SavedRow): unknown[] =>
      columns.map(({ name, isBinary }) =>
        isBinary && row[name] !== null ? Buffer.from(row[name], 'hex') : row[name],
      );
    const names = columns.map(({ name }) => `\`${name}\``).join(', ');
    for (const chunk of inChunks(rows, 200))
      await this.db.execute(tx, `INSERT IGNORE INTO ${table.name} (${names}) VALUES ?`, [
        chunk.map(valuesOf),
      ]);
  }
}
