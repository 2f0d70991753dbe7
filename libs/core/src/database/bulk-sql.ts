import { escape } from 'mysql2';
import type { Transaction } from '../context/request-context';
import { givingWay } from './right-of-way';

export type SqlValue = string | number | boolean | Date | null;

// Well under the 16 MB that a stock server accepts, even at four bytes a character.
const MAX_STATEMENT_LENGTH = 2_000_000;
// MySQL tries a CASE's branches one by one, so long ones cost more than extra statements do.
const ROWS_PER_UPDATE = 200;

const NEEDS_ESCAPING = /['\\\0]/;

function literal(value: SqlValue | Buffer): string {
  // Most values need no escaping, and JSON's many double quotes make the general way slow.
  if (typeof value === 'string' && !NEEDS_ESCAPING.test(value)) return `'${value}'`;
  return typeof value === 'number' && Number.isFinite(value)
    ? String(value)
    : escape(value, true, 'Z');
}

/** An instant as MySQL takes it. For many rows with the same one, this is done once. */
export function sqlTime(instant: Date): string {
  return instant.toISOString().slice(0, -1);
}

/** Inserts any number of rows with as few statements as fit. */
export async function insertRows(
  tx: Transaction,
  table: string,
  columns: readonly string[],
  rows: readonly (SqlValue | Buffer)[][],
): Promise<void> {
  const head = `INSERT INTO ${table} (${columns.map((name) => `\`${name}\``).join(', ')}) VALUES `;
  let values = '';
  for (const [index, row] of rows.entries()) {
    values += `${values && ','}(${row.map(literal).join(',')})`;
    if (values.length < MAX_STATEMENT_LENGTH && index < rows.length - 1) continue;
    await givingWay(tx, tx.manager.query(head + values));
    values = '';
  }
}

export interface RowUpdate {
  key: number;
  values: Record<string, SqlValue>;
}

/** Gives each row its own new values, in its own columns, without a statement per row. */
export async function updateRows(
  tx: Transaction,
  target: {
    table: string;
    key: string;
    within?: Record<string, number>;
    inEveryRow?: Record<string, SqlValue>;
  },
  updates: readonly RowUpdate[],
): Promise<void> {
  const { table, key, within = {}, inEveryRow = {} } = target;
  const equations = (values: Record<string, SqlValue>): string[] =>
    Object.entries(values).map(([column, value]) => `${column} = ${literal(value)}`);
  for (let start = 0; start < updates.length; start += ROWS_PER_UPDATE) {
    const part = updates.slice(start, start + ROWS_PER_UPDATE);
    const branches = new Map<string, string>();
    for (const update of part) {
      for (const [column, value] of Object.entries(update.values)) {
        const branch = ` WHEN ${literal(update.key)} THEN ${literal(value)}`;
        branches.set(column, (branches.get(column) ?? '') + branch);
      }
    }
    const assignments = [...branches].map(
      ([column, cases]) => `\`${column}\` = CASE ${key}${cases} ELSE \`${column}\` END`,
    );
    assignments.push(...equations(inEveryRow));
    const conditions = [
      ...equations(within),
      `${key} IN (${part.map((update) => literal(update.key)).join(',')})`,
    ];
    const sql = `UPDATE ${table} SET ${assignments.join(', ')} WHERE ${conditions.join(' AND ')}`;
    await givingWay(tx, tx.manager.query(sql));
  }
}
