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

/** SQL that turns our enum values into Koha's codes. */
export function sqlCase(column: string, codes: Record<string, string | number>): string {
  const cases = Object.entries(codes).map(
    ([value, code]) => `WHEN '${value}' THEN ${typeof code === 'number' ? code : `'${code}'`}`,
  );
  return `CASE ${column} ${cases.join(' ')} END`;
}

function definitionOf({ name, columns, from, where }: KohaView): string {
  const selected = Object.entries(columns).map(([column, sql]) => `${sql} AS \`${column}\``);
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
