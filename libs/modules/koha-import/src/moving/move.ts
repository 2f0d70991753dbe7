import {
  type Amount,
  inChunks,
  labelOf,
  type LocalDate,
  RequestContext,
  type Transaction,
} from '@carrel/core';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Findings } from '../report/findings';
import type { Count } from '../report/move-report';
import type { KohaTables } from '../source/koha-tables';
import { Codes } from './codes';
import { KohaRow } from './koha-row';
import type { Instant, LocalTimes } from './local-times';
import type { RowWriter, Values } from './row-writer';
import type { Services } from './services';

/** One subject of a move. Each may rely on those before it. */
export interface Part {
  /** What the progress bar says. */
  step: string;
  /** Koha's tables, of any version, that it reads. */
  reads: string[];
  bring(move: Move): Promise<void>;
}

export interface OpenLoan {
  id: number;
  patronId: number;
  renewals: number;
  dueAt: Instant;
}

export interface MoveSetting {
  tx: Transaction;
  services: Services;
  koha: KohaTables;
  writer: RowWriter;
  times: LocalTimes;
  now: Instant;
  today: LocalDate;
  onRows(count: number): void;
}

/** So few that the database never waits long for its next statement. */
const ROWS_BETWEEN_TURNS = 16;

type Visit = (row: KohaRow) => void | Promise<void>;

/** One move under way: it reads Koha's rows, writes Carrel's, and remembers what later parts must know. */
export class Move {
  readonly tx: Transaction;
  readonly services: Services;
  readonly koha: KohaTables;
  readonly times: LocalTimes;
  readonly now: Instant;
  readonly today: LocalDate;
  readonly findings = new Findings();
  /** For work that must not join the transaction, since it may commit. */
  readonly outside = RequestContext.unrestricted();

  /** Koha's, by name in lower case. */
  readonly preferences = new Map<string, string>();
  readonly libraries = this.codesOf('library', 'library');
  readonly categories = this.codesOf('patron category', 'patron_category');
  readonly itemTypes = this.codesOf('item type', 'item_type');
  /** The patrons' names, and those of the patrons in the bin. */
  readonly patrons = new Map<number, string>();
  readonly binned = new Map<number, string>();
  /** The patrons who were made up for a current loan. */
  readonly standIns = new Set<number>();
  /** Each record's item type, if it has one. */
  readonly records = new Map<number, string | null>();
  readonly items = new Map<number, { recordId: number; type: string; home: string }>();
  readonly loans = new Set<number>();
  /** By item. */
  readonly openLoans = new Map<number, OpenLoan>();
  /** For each register, in order. */
  readonly cashUpTimes = new Map<number, Instant[]>();
  /** By column: the number that stands wherever Koha has 0 in it. */
  readonly inPlaceOfZero = new Map<string, string>();
  /** The first run's `admin`, if there is one yet. */
  administrator: { oldId: number; id: number } | null = null;
  kohaBalance: Amount = 0n;

  private readonly tallies: { kind: string; koha: number; from: string }[] = [];

  constructor(private readonly setting: MoveSetting) {
    this.tx = setting.tx;
    this.services = setting.services;
    this.koha = setting.koha;
    this.times = setting.times;
    this.now = setting.now;
    this.today = setting.today;
  }

  /** Brings a table's rows, and says how many it has. `key` lists the columns that name a row. */
  async each(table: string, key: string, visit: Visit): Promise<number> {
    for await (const rows of this.chunks(table, key)) {
      for (const row of rows) {
        const visiting = visit(row);
        if (visiting) await visiting;
      }
    }
    return this.koha.count(table);
  }

  /** Like `each`, for a large table: the database writes one chunk while the next is worked out. */
  async eachOfMany(table: string, key: string, visit: (row: KohaRow) => void): Promise<number> {
    for await (const rows of this.read(table, key, this.findings)) {
      const visiting = async (): Promise<void> => {
        for (const some of inChunks(rows, ROWS_BETWEEN_TURNS)) {
          await nextTurn();
          some.forEach(visit);
        }
      };
      // Both must end first: a statement that came after the rollback would be committed.
      for (const outcome of await Promise.allSettled([this.flush(), visiting()]))
        if (outcome.status === 'rejected') throw outcome.reason;
      this.setting.onRows(rows.length);
    }
    await this.flush();
    return this.koha.count(table);
  }

  /** What a chunk has added is written before the next is read. */
  async *chunks(table: string, key: string): AsyncIterable<KohaRow[]> {
    await this.setting.writer.flush();
    for await (const rows of this.read(table, key, this.findings)) {
      yield rows;
      await this.setting.writer.flush();
      this.setting.onRows(rows.length);
    }
  }

  /** Takes more from a table that has been brought, without moving the progress bar. */
  async again(table: string, key: string, visit: (row: KohaRow) => void): Promise<void> {
    for await (const rows of this.read(table, key, this.findings)) {
      rows.forEach(visit);
      await this.flush();
    }
  }

  /** Looks ahead through a table, and reports nothing. */
  async scan(table: string, key: string, visit: (row: KohaRow) => unknown): Promise<void> {
    for await (const rows of this.read(table, key, null)) rows.forEach(visit);
  }

  async firstRows(table: string, key: string): Promise<KohaRow[]> {
    for await (const rows of this.read(table, key, this.findings)) return rows;
    return [];
  }

  async highest(key: string, ...tables: string[]): Promise<number> {
    let highest = 0;
    for (const table of tables)
      await this.scan(table, key, ({ id }) => (highest = Math.max(highest, id || 0)));
    return highest;
  }

  add(table: string, values: Values, origin?: KohaRow): void {
    this.setting.writer.add(table, values, origin);
  }

  flush(): Promise<void> {
    return this.setting.writer.flush();
  }

  /** It sees all that has been added. */
  async sql<Row>(sql: string, parameters: unknown[] = []): Promise<Row[]> {
    await this.flush();
    return this.tx.manager.query(sql, parameters);
  }

  /** Runs statements with no checks of foreign keys and no cascades. */
  async unchecked(work: () => Promise<unknown>): Promise<void> {
    await this.sql('SET foreign_key_checks = 0');
    try {
      await work();
    } finally {
      await this.tx.manager.query('SET foreign_key_checks = 1');
    }
  }

  /** Keeps later rows from getting the id of one that Koha deleted. ALTER TABLE would commit. */
  reserveIds(table: string, row: Values & { id: number }): Promise<void> {
    return this.unchecked(async () => {
      if (
        row.id < 1 ||
        (await this.sql(`SELECT 1 FROM ${table} WHERE id >= ? LIMIT 1`, [row.id]))[0]
      )
        return;
      this.add(table, row);
      await this.sql(`DELETE FROM ${table} WHERE id = ?`, [row.id]);
    });
  }

  preference(name: string): string | undefined {
    return this.preferences.get(name.toLowerCase());
  }

  /** The id in the column, if that patron is there or in the bin. */
  anyPatron(row: KohaRow, column: string): number | null {
    const id = row.int(column);
    return id !== null && (this.patrons.has(id) || this.binned.has(id)) ? id : null;
  }

  nameOf(patronId: number | null): string | undefined {
    return this.patrons.get(patronId ?? -1) ?? this.binned.get(patronId ?? -1);
  }

  /** For a row that can't be without its parent. Null if that is gone, which is reported. */
  parent(row: KohaRow, column: string, among: { has(id: number): boolean }): number | null {
    const id = row.int(column);
    if (id !== null && among.has(id)) return id;
    row.leftOut(column, `What it belongs to${id === null ? '' : `, number ${id},`} is gone.`);
    return null;
  }

  /** Puts a line in the closing report: Koha's count, and the rows of Carrel to count at the end. */
  tally(kind: string, koha: number, from: string): void {
    this.tallies.push({ kind, koha, from });
  }

  async counts(): Promise<Count[]> {
    const counts: Count[] = [];
    for (const { kind, koha, from } of this.tallies) {
      const [{ carrel }] = await this.sql<Count>(`SELECT COUNT(*) AS carrel FROM ${from}`);
      counts.push({
        kind,
        label: labelOf(kind).replace(/^(Csv|Sms)/, (it) => it.toUpperCase()),
        koha,
        carrel,
      });
    }
    return counts;
  }

  private codesOf(noun: string, table: string): Codes {
    return new Codes(noun, (code, name) => this.add(table, { code, name }));
  }

  private async *read(
    name: string,
    key: string,
    findings: Findings | null,
  ): AsyncIterable<KohaRow[]> {
    const table = this.koha.find(name);
    if (!table) return;
    const setting = { table, key: key.split(' '), times: this.times, findings };
    for await (const rows of this.koha.read(table)) {
      for (const [column, id] of this.inPlaceOfZero) {
        const place = table.columns.get(column)?.place ?? -1;
        for (const values of rows) if (values[place] === '0') values[place] = id;
      }
      yield rows.map((values) => new KohaRow(setting, values));
    }
  }
}
