import { quoted } from '@carrel/core';
import { collationKey } from './collation-key';
import type { KohaRow } from './koha-row';

const NO_CODE = 'UNKNOWN';

/** The codes of libraries, patron categories or item types. Koha's database ignores their case. */
export class Codes {
  private readonly byKey = new Map<string, string>();

  constructor(
    private readonly noun: string,
    private readonly addStandIn: (code: string, name: string) => void,
  ) {}

  /** The code of a row that defines one. Null if it has none of its own, which is reported. */
  define(row: KohaRow, column: string): string | null {
    const code = row.text(column);
    if (code && !this.find(code)) {
      this.byKey.set(collationKey(code), code);
      return code;
    }
    row.leftOut(column, code ? `Another ${this.noun} has the same code.` : 'It has no code.');
    return null;
  }

  find(code: string | null): string | undefined {
    return code ? this.byKey.get(collationKey(code)) : undefined;
  }

  first(): string {
    return this.byKey.values().next().value ?? this.standIn(NO_CODE);
  }

  /** For a row that must be kept: a code that is not defined gets a stand-in. */
  required(row: KohaRow, column: string, fallback?: string | null): string {
    const given = row.text(column);
    if (given && this.find(given)) return this.spelled(row, column, given);
    if (!given) {
      const code = this.find(fallback ?? NO_CODE) ?? this.standIn(fallback ?? NO_CODE);
      row.repaired(column, `It has no ${this.noun}, and was given ${code}.`);
      return code;
    }
    row.repaired(column, `The ${this.noun} ${quoted(given)} is not defined, and was added.`);
    return this.standIn(given);
  }

  /** For a setting, where no code or a star means all. Undefined if it is for one that is gone, which is reported. */
  scope(row: KohaRow, column: string): string | null | undefined {
    const given = row.text(column);
    if (!given || given === '*') return null;
    if (this.find(given)) return this.spelled(row, column, given);
    row.leftOut(column, `It is for the ${this.noun} ${quoted(given)}, which is not defined.`);
    return undefined;
  }

  /** Null also for a code that is not defined. */
  optional(row: KohaRow, column: string): string | null {
    const given = row.text(column);
    if (!given) return null;
    if (this.find(given)) return this.spelled(row, column, given);
    row.repaired(column, `The ${this.noun} ${quoted(given)} is not defined, and counts as empty.`);
    return null;
  }

  private spelled(row: KohaRow, column: string, given: string): string {
    const code = this.find(given) ?? given;
    if (code !== given) row.repaired(column, `${quoted(given)} is now spelled ${code}.`);
    return code;
  }

  private standIn(given: string): string {
    const code = given.slice(0, 10).trim();
    if (!this.find(code)) this.addStandIn(code, `${given} (not defined in Koha)`);
    this.byKey.set(collationKey(given), code).set(collationKey(code), code);
    return code;
  }
}
