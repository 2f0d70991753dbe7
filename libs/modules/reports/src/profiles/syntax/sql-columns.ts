import { quoted, type Result } from '@carrel/core';
import { readColumns } from './columns';

export interface SqlColumn {
  header: string;
  table: string;
  column: string;
}

/** The tables on offer, with their columns. One that Carrel does not hold yet has null, and takes any. */
export type KnownTables = Map<string, string[] | null>;

export function parseSqlColumns(content: string, tables: KnownTables): Result<SqlColumn[]> {
  return readColumns(content, ({ header, body }) => {
    const text = body.trim();
    const [, table, column] = /^(\w+)\.(\w+)$/.exec(text.toLowerCase()) ?? [];
    if (!table) return `${quoted(text)} is not a table and a column, such as biblio.title.`;
    const columns = tables.get(table);
    if (columns === undefined)
      return `${quoted(table)} is none of these tables: ${[...tables.keys()].join(', ')}.`;
    if (columns && !columns.includes(column)) return `${table} has no column ${quoted(column)}.`;
    return { header: header?.trim() ?? text, table, column };
  });
}
