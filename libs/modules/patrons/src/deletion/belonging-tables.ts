import type { Database, RequestContext } from '@carrel/core';

/** A table whose rows MySQL deletes along with a patron. */
export interface BelongingTable {
  name: string;
  /** The table, tied straight to the patron, that this one is or hangs from. */
  root: string;
  /** The table joined to those above it, up to `root`. */
  from: string;
  patronColumn: string;
  columns: { name: string; isBinary: boolean }[];
}

interface Cascade {
  child: string;
  childColumn: string;
  parent: string;
  parentColumn: string;
}

/** The patron's record holds these, or they are made anew from it. A session or a link must not come back. */
const NOT_BELONGINGS = [
  'password_reset',
  'patron_attribute',
  'patron_guarantor',
  'patron_permission',
  'patron_search_word',
  'session',
];

/** Read from the schema, so that no module can add a table that the bin would lose. Parents come first. */
export async function findBelongingTables(
  db: Database,
  ctx: RequestContext,
): Promise<BelongingTable[]> {
  const cascades = await db.query<Cascade>(
    ctx,
    `SELECT k.TABLE_NAME AS child, k.COLUMN_NAME AS childColumn,
       k.REFERENCED_TABLE_NAME AS parent, k.REFERENCED_COLUMN_NAME AS parentColumn
     FROM information_schema.KEY_COLUMN_USAGE k JOIN information_schema.REFERENTIAL_CONSTRAINTS r
       ON r.CONSTRAINT_NAME = k.CONSTRAINT_NAME AND r.TABLE_NAME = k.TABLE_NAME
     WHERE k.TABLE_SCHEMA = DATABASE() AND r.CONSTRAINT_SCHEMA = DATABASE() AND r.DELETE_RULE = 'CASCADE'
     ORDER BY 1`,
  );
  const tables: Omit<BelongingTable, 'columns'>[] = cascades
    .filter(({ child, parent }) => parent === 'patron' && !NOT_BELONGINGS.includes(child))
    .map(({ child, childColumn }) => ({
      name: child,
      root: child,
      from: child,
      patronColumn: `${child}.${childColumn}`,
    }));
  // The loop also visits the tables that it adds.
  for (const above of tables) {
    for (const { child, childColumn, parent, parentColumn } of cascades) {
      if (parent !== above.name || tables.some(({ name }) => name === child)) continue;
      const from = `${above.from} JOIN ${child} ON ${child}.${childColumn} = ${parent}.${parentColumn}`;
      tables.push({ ...above, name: child, from });
    }
  }
  const found: BelongingTable[] = [];
  for (const table of tables)
    found.push({ ...table, columns: await columnsOf(db, ctx, table.name) });
  return found;
}

async function columnsOf(
  db: Database,
  ctx: RequestContext,
  table: string,
): Promise<BelongingTable['columns']> {
  const rows = await db.query<Record<'Field' | 'Type' | 'Extra', string>>(
    ctx,
    `SHOW COLUMNS FROM ${table}`,
  );
  return rows
    .filter(({ Extra }) => !/(VIRTUAL|STORED) GENERATED/i.test(Extra))
    .map(({ Field, Type }) => ({ name: Field, isBinary: /blob|binary/i.test(String(Type)) }));
}
