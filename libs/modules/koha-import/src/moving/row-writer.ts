import {
  ApiError,
  formatCount,
  insertRows,
  quoted,
  sqlErrorCode,
  type SqlValue,
  type Transaction,
} from '@carrel/core';
import type { KohaRow } from './koha-row';

export type Values = Record<string, SqlValue | Buffer>;

interface Waiting {
  values: Values;
  origin: KohaRow | undefined;
}

/** These get a row whenever a later table names a code that Koha never defined. */
const CODE_TABLES = ['library', 'patron_category', 'item_type', 'account_type', 'payment_type'];

/** The move stops, sooner than go without a row of these. */
const NEVER_LEFT_OUT = ['patron', 'record', 'item', 'loan', 'account_line', 'account_entry'];

const REFUSALS: Record<string, string | undefined> = {
  ER_DUP_ENTRY: 'It repeats another row.',
  ER_NO_REFERENCED_ROW_2: 'What it belongs to is gone.',
  ER_BAD_NULL_ERROR: 'It lacks a value that is required.',
  ER_WARN_DATA_OUT_OF_RANGE: 'One of its numbers is too large.',
};

const LENGTHS = `SELECT CONCAT(table_name, '.', column_name) AS name,
    IF(data_type LIKE '%text', character_maximum_length DIV 4, character_maximum_length) AS length
  FROM information_schema.columns
  WHERE table_schema = DATABASE() AND (data_type LIKE '%char' OR data_type LIKE '%text')`;

/**
 * Writes Carrel's tables in bulk, in the order in which each first got a row, so parents come first.
 * A table's rows between two flushes must all have the same columns.
 */
export class RowWriter {
  private readonly waiting = new Map<string, Waiting[]>(CODE_TABLES.map((table) => [table, []]));

  private constructor(
    private readonly tx: Transaction,
    private readonly lengths: Map<string, number>,
  ) {}

  static async in(tx: Transaction): Promise<RowWriter> {
    const rows: { name: string; length: number }[] = await tx.manager.query(LENGTHS);
    return new RowWriter(tx, new Map(rows.map(({ name, length }) => [name, Number(length)])));
  }

  add(table: string, values: Values, origin?: KohaRow): void {
    const rows = this.waiting.get(table);
    if (rows) rows.push({ values, origin });
    else this.waiting.set(table, [{ values, origin }]);
  }

  async flush(): Promise<void> {
    // Taken all at once, since more may be added while these are written.
    const taken = [...this.waiting].map(([table, rows]) => [table, rows.splice(0)] as const);
    for (const [table, rows] of taken) {
      if (rows.length === 0) continue;
      const columns = Object.keys(rows[0].values);
      for (const column of columns) this.fit(table, column, rows);
      await this.insert(table, columns, rows);
    }
  }

  private fit(table: string, column: string, rows: Waiting[]): void {
    const most = this.lengths.get(`${table}.${column}`);
    if (!most) return;
    for (const { values, origin } of rows) {
      const text = values[column];
      if (typeof text !== 'string' || text.length <= most) continue;
      const characters = [...text];
      if (characters.length <= most) continue;
      values[column] = characters.slice(0, most).join('');
      const rest = quoted(characters.slice(most).join(''));
      origin?.repaired(
        null,
        `Its ${column.replaceAll('_', ' ')} was cut to ${formatCount(most)} characters, before ${rest}.`,
      );
    }
  }

  /** What the database refuses is halved, until the row at fault stands alone. */
  private async insert(table: string, columns: string[], rows: Waiting[]): Promise<void> {
    await this.tx.manager.query('SAVEPOINT chunk');
    try {
      const cells = rows.map(({ values }) => columns.map((column) => values[column]));
      await insertRows(this.tx, table, columns, cells);
    } catch (error) {
      const refusal = REFUSALS[sqlErrorCode(error) ?? ''];
      if (!refusal) throw error;
      await this.tx.manager.query('ROLLBACK TO chunk');
      if (rows.length === 1) return this.refused(table, rows[0], refusal, error as Error);
      const half = Math.ceil(rows.length / 2);
      await this.insert(table, columns, rows.slice(0, half));
      await this.insert(table, columns, rows.slice(half));
    }
  }

  private refused(table: string, { origin }: Waiting, refusal: string, error: Error): void {
    if (!origin) throw error;
    if (!NEVER_LEFT_OUT.includes(table)) return origin.leftOut(null, refusal);
    throw new ApiError(
      'ROW_REFUSED',
      `Row ${origin.name} of ${origin.table} can't be stored: ${error.message}. Correct it in Koha.`,
    );
  }
}
