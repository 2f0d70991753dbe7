import { escape } from 'mysql2';
import { createHash } from 'node:crypto';
import type { DataSource } from 'typeorm';

/** One of Koha's tables, made from ours, for notices, card fields and SQL reports to read. */
export interface KohaView {
  name: string;
  /** Koha's column names, each with the SQL that gives its value. */
  columns: Record<string, string>;
  from: string;
  where?: string;
}

/** For the columns of Koha's table for which Carrel has no data. */
export function nullColumns(names: string): Record<string, string> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, 'NULL']));
}

/** SQL that turns our enum values into Koha's codes. `otherwise` is the SQL for any other value. */
export function sqlCase(
  column: string,
  codes: Record<string, string | number>,
  otherwise = 'NULL',
): string {
  const cases = Object.entries(codes).map(
    ([value, code]) => `WHEN ${escape(value)} THEN ${escape(code)}`,
  );
  return `CASE ${column} ${cases.join(' ')} ELSE ${otherwise} END`;
}

/** A table of constants, for a view's `from`. */
export function sqlRows(rows: Record<string, string | number | null>[]): string {
  const selects = rows.map((row) =>
    Object.entries(row).map(([name, value]) => `${escape(value)} AS \`${name}\``),
  );
  return `(${selects.map((values) => `SELECT ${values.join(', ')}`).join(' UNION ALL ')})`;
}

/**
 * A stored instant, to the second, in the connection's time zone: the library's for a report, and
 * UTC for Carrel itself. MySQL converts only from 1970 to 2037, so other years stay in UTC.
 */
export function localTime(instant: string): string {
  return `COALESCE(FROM_UNIXTIME(TIMESTAMPDIFF(SECOND, '1970-01-01', ${instant})), CAST(${instant} AS DATETIME))`;
}

export const localDay = (instant: string): string => `DATE(${localTime(instant)})`;

/** Text that compares and joins like that of a column, which the results of casts and JSON functions do not. */
export const sqlText = (sql: string): string => `(CAST(${sql} AS CHAR) COLLATE utf8mb4_unicode_ci)`;

function definitionOf({ name, columns, from, where }: KohaView): string {
  // A bare NULL is binary, and would make binary whatever a report puts it together with.
  const selected = Object.entries(columns).map(
    ([column, sql]) => `${sql === 'NULL' ? sqlText(sql) : sql} AS \`${column}\``,
  );
  // MySQL writes through a plain view, but not through one that names its own table in a subquery.
  const readOnly = `(TRUE OR EXISTS (SELECT 1 FROM ${from}))`;
  return `CREATE OR REPLACE ALGORITHM=MERGE VIEW \`${name}\` AS
    SELECT ${selected.join(', ')} FROM ${from} WHERE ${readOnly} AND (${where ?? 'TRUE'})`;
}

/** Views hold no data, so they follow the code and need no migrations. */
export async function installViews(dataSource: DataSource, views: KohaView[]): Promise<void> {
  const rows: { digest: string }[] = await dataSource.query('SELECT digest FROM schema_view');
  const installed = new Set(rows.map(({ digest }) => digest));
  for (const view of views) {
    const definition = definitionOf(view);
    const digest = createHash('sha256').update(definition).digest('hex');
    if (installed.has(digest)) continue;
    await dataSource.query(definition);
    await dataSource.query('REPLACE INTO schema_view VALUES (?, ?)', [view.name, digest]);
  }
}
