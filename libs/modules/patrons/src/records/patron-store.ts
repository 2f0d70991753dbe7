import { codeKey, Database, RequestContext, type Transaction } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { LIST_TABLES, type ListTable } from './list-tables';
import { FIELD_BY_NAME, FieldKind, PATRON_FIELDS, type PatronField } from './patron-fields';
import { asList, attributeCodeOf, groupOf, type PatronRecord } from './patron-record';

export type Records = Map<number, PatronRecord>;

export interface ListEntry {
  id: number;
  patronId: number;
  field: string;
  entry: unknown;
}

/** The fields to read, where not all are needed. The others read as empty. */
export type Needed = Iterable<string> | 'all';

/** Reads patrons' records, any number of them in a fixed number of statements. */
@Injectable()
export class PatronStore {
  constructor(private readonly db: Database) {}

  load(ctx: RequestContext, ids: number[], needed: Needed = 'all'): Promise<Records> {
    return this.read(ctx, ids, needed, '');
  }

  /** Locks in the order of ids, so that two batches can't each wait for the other. */
  lock(tx: Transaction, ids: number[], needed: Needed = 'all'): Promise<Records> {
    return this.read(tx, ids, needed, 'FOR UPDATE');
  }

  /** Every patron, in chunks, oldest first. */
  async *all(ctx: RequestContext): AsyncIterable<PatronRecord[]> {
    for (let after = 0; ;) {
      const sql = 'SELECT id FROM patron WHERE id > ? ORDER BY id LIMIT 1000';
      const ids = (await this.db.query<{ id: number }>(ctx, sql, [after])).map(({ id }) => id);
      if (ids.length === 0) return;
      yield [...(await this.load(ctx, ids)).values()];
      after = ids[ids.length - 1];
    }
  }

  /** Who holds each of these card numbers, usernames or attribute values, by `codeKey`. */
  async holdersOf(
    ctx: RequestContext,
    field: string,
    values: string[],
  ): Promise<Map<string, number>> {
    if (values.length === 0) return new Map();
    const column = FIELD_BY_NAME.get(field)?.column;
    const rows = await this.db.query<{ id: number; value: string }>(
      ctx,
      column
        ? `SELECT id, ${column} AS value FROM patron WHERE ${column} IN (?)`
        : 'SELECT patron_id AS id, value FROM patron_attribute WHERE value IN (?) AND type_code = ?',
      column ? [values] : [values, attributeCodeOf(field)],
    );
    return new Map(rows.map(({ id, value }) => [codeKey(value), id]));
  }

  async existing(ctx: RequestContext, ids: number[]): Promise<Set<number>> {
    if (ids.length === 0) return new Set();
    const rows = await this.db.query<{ id: number }>(ctx, 'SELECT id FROM patron WHERE id IN (?)', [
      ids,
    ]);
    return new Set(rows.map(({ id }) => id));
  }

  async entriesIn(ctx: RequestContext, table: ListTable, ids: number[]): Promise<ListEntry[]> {
    if (ids.length === 0) return [];
    const rows = await this.db.query<Record<string, never>>(
      ctx,
      `SELECT id, patron_id, ${table.columns.join(', ')} FROM ${table.name} WHERE patron_id IN (?)`,
      [ids],
    );
    return rows.map((row) => {
      const [field, entry] = table.read(row);
      return { id: row['id'], patronId: row['patron_id'], field, entry };
    });
  }

  private async read(
    ctx: RequestContext,
    ids: number[],
    needed: Needed,
    locking: string,
  ): Promise<Records> {
    if (ids.length === 0) return new Map();
    const groups = needed === 'all' ? null : new Set([...needed].map(groupOf));
    const isNeeded = (field: string): boolean => groups?.has(field) ?? true;
    const fields = PATRON_FIELDS.filter(({ name }) => isNeeded(name));
    // Packed as JSON, which Node parses several times faster than the driver does many columns.
    const reading = this.db.query<{ id: number; packed: string }>(
      ctx,
      `SELECT id, JSON_ARRAY(${[...fields.map(({ column }) => column), 'password_hash'].join(', ')}) AS packed
       FROM patron WHERE id IN (?) ORDER BY id ${locking}`,
      [ids],
    );
    // MySQL reads the lists while the records are unpacked. A transaction takes them in this order.
    const tables = LIST_TABLES.filter(({ field }) => isNeeded(field));
    const [records, ...lists] = await Promise.all([
      reading.then(
        (rows) => new Map(rows.map(({ id, packed }) => [id, recordOf(JSON.parse(packed), fields)])),
      ),
      ...tables.map((table) => this.entriesIn(ctx, table, ids)),
    ]);
    for (const { patronId, field, entry } of lists.flat()) {
      const record = records.get(patronId);
      if (record) record[field] = asList([...((record[field] as unknown[]) ?? []), entry]);
    }
    return records as Records;
  }
}

function recordOf(values: unknown[], fields: PatronField[]): Record<string, unknown> {
  const record: Record<string, unknown> = { password: values[fields.length] };
  fields.forEach(({ name, kind }, index) => {
    const value = values[index];
    if (value !== null) record[name] = kind === FieldKind.FLAG ? Boolean(value) : value;
  });
  return record;
}
