type Cell = string | number | Buffer | null | undefined;
export type KohaRows = Record<string, Cell>[];
export type KohaTables = Record<string, KohaRows>;

export const DUMP_HEAD = `-- MariaDB dump 10.19
/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40103 SET TIME_ZONE='+00:00' */;
`;

export const dumpTail = (day: string): string =>
  `/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;\n-- Dump completed on ${day}  2:00:00\n`;

const ESCAPES: Record<string, string> = { '\0': '\\0', '\n': '\\n', '\r': '\\r' };

function typeOf(column: string): string {
  if (column === 'imagefile') return 'mediumblob';
  return /^(timestamp|updated_on|created_on|time_queued)$/.test(column)
    ? 'timestamp NULL'
    : 'longtext';
}

function literal(cell: Cell): string {
  if (cell == null || typeof cell === 'number') return String(cell ?? 'NULL');
  if (typeof cell !== 'string') return `0x${cell.toString('hex')}`;
  return `'${cell.replace(/[\\'"\0\n\r]/g, (it) => ESCAPES[it] ?? `\\${it}`)}'`;
}

export function createTable(table: string, columns: string[]): string {
  const definitions = columns.map((column) => `  \`${column}\` ${typeOf(column)}`);
  return `CREATE TABLE \`${table}\` (\n${definitions.join(',\n')}\n) DEFAULT CHARSET=utf8mb4;\n`;
}

export function insertInto(table: string, columns: string[], rows: KohaRows): string {
  const tuples = rows.map((row) => `(${columns.map((column) => literal(row[column])).join()})`);
  return rows.length > 0 ? `INSERT INTO \`${table}\` VALUES\n${tuples.join(',\n')};\n` : '';
}

/** Invented rows as `mysqldump` would write them. Each table has only the columns that its rows use. */
export function kohaDump(tables: KohaTables, day: string): string {
  const statements = Object.keys(tables)
    .sort()
    .map((table) => {
      const columns = [...new Set(tables[table].flatMap(Object.keys))];
      const create = createTable(table, columns.length > 0 ? columns : ['id']);
      return create + insertInto(table, columns, tables[table]);
    });
  return DUMP_HEAD + statements.join('') + dumpTail(day);
}

export function kohaMarc(title: string, more = ''): string {
  return `<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nam a2200000 a 4500</leader>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">${title}</subfield></datafield>${more}
</record>`;
}
