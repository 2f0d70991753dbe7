import {
  type Amount,
  amountOf,
  isDecimal,
  type LocalDate,
  normaliseText,
  quoted,
} from '@carrel/core';
import type { DumpValue } from '@carrel/sql-dump';
import type { Findings } from '../report/findings';
import { ProblemOutcome } from '../report/move-report';
import type { KohaTable } from '../source/koha-tables';
import type { Instant, LocalTimes } from './local-times';

const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d/;

export interface RowSetting {
  table: KohaTable;
  /** The columns that name a row in the report. */
  key: string[];
  times: LocalTimes;
  /** Null in a look ahead, whose rows are reported when they are brought. */
  findings: Findings | null;
}

/** A row of Koha. A column that this version lacks is empty, and one that can't be read is reported. */
export class KohaRow {
  constructor(
    private readonly setting: RowSetting,
    private readonly values: DumpValue[],
  ) {}

  /** The number in its key. */
  get id(): number {
    return Number(this.raw(this.setting.key[0]));
  }

  get name(): string {
    return this.setting.key.flatMap((column) => this.raw(column) || []).join(' ');
  }

  get table(): string {
    return this.setting.table.name;
  }

  has(column: string): boolean {
    return this.setting.table.columns.has(column);
  }

  raw(column: string): string | null {
    return this.values[this.setting.table.columns.get(column)?.place ?? -1] ?? null;
  }

  text(column: string): string | null {
    const raw = this.raw(column);
    return (raw && normaliseText(raw)) || null;
  }

  int(column: string): number | null {
    const text = this.raw(column)?.trim();
    if (!text) return null;
    if (/^-?\d{1,10}(\.0*)?$/.test(text) && Math.abs(Number(text)) < 2 ** 31) return Number(text);
    return this.unreadable(column, 'a whole number');
  }

  flag(column: string, otherwise = false): boolean {
    const text = this.raw(column);
    return text ? text !== '0' : otherwise;
  }

  decimal(column: string): string | null {
    const text = this.raw(column)?.trim().replace(',', '.');
    if (!text || isDecimal(text)) return text || null;
    const rounded = Number(text).toFixed(6);
    return isDecimal(rounded) ? rounded : this.unreadable(column, 'an amount');
  }

  amount(column: string): Amount {
    return amountOf(this.decimal(column) ?? '0');
  }

  day(column: string): LocalDate | null {
    const text = this.dated(column);
    if (!text) return null;
    return this.isInUtc(column) ? this.setting.times.day(text.slice(0, 19)) : text.slice(0, 10);
  }

  instant(column: string): Instant | null {
    const text = this.dated(column);
    if (!text) return null;
    const [day, time] = [text.slice(0, 10), text.slice(11, 19) || '00:00:00'];
    return this.isInUtc(column) ? `${day} ${time}` : this.setting.times.instant(day, time);
  }

  bytes(column: string): Buffer {
    return Buffer.from(this.raw(column) ?? '', 'latin1');
  }

  repaired(column: string | null, message: string): void {
    this.report(ProblemOutcome.REPAIRED, column, message);
  }

  kept(column: string | null, message: string): void {
    this.report(ProblemOutcome.KEPT, column, message);
  }

  leftOut(column: string | null, message: string): void {
    this.report(ProblemOutcome.LEFT_OUT, column, message);
  }

  willNotRun(message: string): void {
    this.report(ProblemOutcome.WILL_NOT_RUN, null, message);
  }

  private report(outcome: ProblemOutcome, column: string | null, message: string): void {
    this.setting.findings?.add({ outcome, table: this.table, row: this.name, column, message });
  }

  private isInUtc(column: string): boolean {
    const { table, times } = this.setting;
    return times.areStampsInUtc && table.columns.get(column)?.type === 'timestamp';
  }

  private dated(column: string): string | null {
    const text = this.raw(column);
    if (!text) return null;
    const isReal =
      this.setting.times.isDay(text.slice(0, 10)) &&
      (text.length === 10 || TIME.test(text.slice(11)));
    return isReal ? text : this.unreadable(column, 'a date');
  }

  private unreadable(column: string, what: string): null {
    this.repaired(column, `${quoted(this.raw(column) ?? '')} is not ${what}, and counts as empty.`);
    return null;
  }
}
