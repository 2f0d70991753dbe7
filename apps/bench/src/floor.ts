import { type Connection, escape, escapeId, type RowDataPacket } from 'mysql2/promise';

const ROWS_PER_STATEMENT = 1000;
// The upload and the caller's session are no part of the job's result, so the floor gets no credit for them.
const LEFT_OUT = ['upload', 'upload_piece', 'session'];

type Row = Record<string, unknown>;

interface Table {
  name: string;
  keys: string[];
  columns: { name: string; fallback: string | null; isNeeded: boolean }[];
  /** The parents with which its rows are deleted. */
  cascades: Reference[];
}

interface Reference {
  child: string;
  childColumn: string;
  parent: string;
  parentColumn: string;
  onDelete: string;
}

/**
 * A copy of the library's database. After a job, whatever differs between the two is what the job
 * wrote, and sending just that as ready-made multi-row SQL in one transaction is the job's floor.
 */
export class Twin {
  private constructor(
    private readonly db: Connection,
    private readonly original: string,
    private readonly tables: Table[],
  ) {}

  static async of(db: Connection, original: string): Promise<Twin> {
    const twin = new Twin(db, original, await tablesOf(db, original));
    await db.query(`CREATE DATABASE ${original}_twin`);
    await db.query(`USE ${original}_twin`);
    for (const { name } of twin.tables) {
      const [shown] = await select(db, `SHOW CREATE TABLE ${original}.${escapeId(name)}`);
      await db.query(String(shown['Create Table']));
      await db.query(`INSERT INTO ${escapeId(name)} SELECT * FROM ${original}.${escapeId(name)}`);
    }
    return twin;
  }

  /** Brings the twin level with the library, and gives the seconds that writing took. */
  async catchUp(): Promise<{ seconds: number; rows: number }> {
    const statements: string[] = [];
    let rows = 0;
    const add = (found: Row[], toSql: (part: Row[]) => string): void => {
      rows += found.length;
      for (let start = 0; start < found.length; start += ROWS_PER_STATEMENT) {
        statements.push(toSql(found.slice(start, start + ROWS_PER_STATEMENT)));
      }
    };
    for (const table of [...this.tables].reverse()) {
      add(await this.onlyIn('twin', table), (part) => deletion(table, part));
    }
    for (const table of this.tables) {
      add(await this.onlyIn('library', table), (part) => insertion(table, part));
      const { changed, columns } = await this.changedIn(table);
      add(changed, (part) => update(table, columns, part));
    }
    const started = performance.now();
    for (const statement of ['BEGIN', ...statements, 'COMMIT']) await this.db.query(statement);
    return { seconds: (performance.now() - started) / 1000, rows };
  }

  private onlyIn(side: 'library' | 'twin', { name, keys, cascades }: Table): Promise<Row[]> {
    // Rows that go with their parent are left to MySQL, which is quicker than naming each.
    const notCascaded = (side === 'twin' ? cascades : []).map(
      ({ childColumn, parent, parentColumn }) =>
        `AND (a.${childColumn} IS NULL OR a.${childColumn} IN (SELECT ${parentColumn} FROM ${this.original}.${parent}))`,
    );
    const names = [`${this.original}.${escapeId(name)}`, escapeId(name)];
    const [here, there] = side === 'library' ? names : names.reverse();
    return select(
      this.db,
      `SELECT a.* FROM ${here} a LEFT JOIN ${there} b USING (${list(keys)})
       WHERE b.${escapeId(keys[0])} IS NULL ${notCascaded.join(' ')}
       ORDER BY ${keys.map((key) => `a.${escapeId(key)}`).join()}`,
    );
  }

  private async changedIn({
    name,
    keys,
    columns,
  }: Table): Promise<{ changed: Row[]; columns: string[] }> {
    const differs = (column: string): string =>
      `NOT BINARY a.${escapeId(column)} <=> BINARY b.${escapeId(column)}`;
    const names = columns.map((column) => column.name);
    const from = `FROM ${this.original}.${escapeId(name)} a JOIN ${escapeId(name)} b USING (${list(keys)})`;
    const [any] = await select(
      this.db,
      `SELECT ${names.map((each) => `MAX(${differs(each)}) AS ${escapeId(each)}`).join()} ${from}`,
    );
    const changedColumns = names.filter((each) => Number(any[each]) === 1);
    if (changedColumns.length === 0) return { changed: [], columns: [] };
    const changed = await select(
      this.db,
      `SELECT a.* ${from} WHERE ${changedColumns.map(differs).join(' OR ')}`,
    );
    return { changed, columns: changedColumns };
  }
}

async function select(db: Connection, sql: string, values: unknown[] = []): Promise<Row[]> {
  return (await db.query<RowDataPacket[]>(sql, values))[0];
}

const list = (names: string[]): string => names.map((name) => escapeId(name)).join();

const tuples = (rows: Row[], names: string[]): string =>
  rows.map((row) => `(${names.map((name) => escape(row[name] as string)).join()})`).join();

function deletion({ name, keys }: Table, rows: Row[]): string {
  return `DELETE FROM ${escapeId(name)} WHERE (${list(keys)}) IN (${tuples(rows, keys)})`;
}

/** Names only the columns that some row fills. */
function insertion({ name, columns }: Table, rows: Row[]): string {
  const names = columns
    .filter((column) =>
      rows.some((row) => row[column.name] !== null && String(row[column.name]) !== column.fallback),
    )
    .map((column) => column.name);
  return `INSERT INTO ${escapeId(name)} (${list(names)}) VALUES ${tuples(rows, names)}`;
}

/** MySQL's quickest way to give many rows their own values. */
function update({ name, keys, columns }: Table, changed: string[], rows: Row[]): string {
  const names = [
    ...new Set([
      ...keys,
      ...changed,
      ...columns.filter(({ isNeeded }) => isNeeded).map((each) => each.name),
    ]),
  ];
  const assignments = changed.map((each) => `${escapeId(each)} = VALUES(${escapeId(each)})`);
  return `INSERT INTO ${escapeId(name)} (${list(names)}) VALUES ${tuples(rows, names)} ON DUPLICATE KEY UPDATE ${assignments.join()}`;
}

/** The tables, each after those that it refers to. */
async function tablesOf(db: Connection, database: string): Promise<Table[]> {
  const references = (await select(
    db,
    `SELECT k.table_name AS child, column_name AS childColumn, k.referenced_table_name AS parent,
       referenced_column_name AS parentColumn, delete_rule AS onDelete
     FROM information_schema.referential_constraints r JOIN information_schema.key_column_usage k
       ON k.constraint_name = r.constraint_name AND k.table_name = r.table_name
     WHERE r.constraint_schema = ? AND k.table_schema = ?`,
    [database, database],
  )) as unknown as Reference[];
  const tables = new Map<string, Table>();
  const add = async (name: string): Promise<void> => {
    if (tables.has(name) || LEFT_OUT.includes(name)) return;
    for (const { child, parent } of references)
      if (child === name && parent !== name) await add(parent);
    const columns = await select(db, `SHOW COLUMNS FROM ${database}.${escapeId(name)}`);
    tables.set(name, {
      name,
      cascades: references.filter(
        ({ child, onDelete }) => child === name && onDelete === 'CASCADE',
      ),
      keys: columns
        .filter((column) => column['Key'] === 'PRI')
        .map((column) => String(column['Field'])),
      columns: columns.map((column) => ({
        name: String(column['Field']),
        fallback: column['Default'] as string | null,
        isNeeded: column['Null'] === 'NO' && column['Default'] === null,
      })),
    });
  };
  for (const row of await select(
    db,
    `SHOW FULL TABLES FROM ${database} WHERE Table_type = 'BASE TABLE'`,
  )) {
    await add(String(Object.values(row)[0]));
  }
  return [...tables.values()];
}
