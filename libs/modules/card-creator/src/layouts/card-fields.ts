import { DATE_FORMAT } from '@carrel/admin';
import { Clock, Database, type LocalDate, Preferences, RequestContext } from '@carrel/core';
import { Injectable } from '@nestjs/common';

interface CardField {
  sql: string;
  isDate: boolean;
}

/** One patron's fields, as a card prints them. */
export type FieldValues = Record<string, string>;

const WITHHELD = /^(password|secret|flags|auth_method|login_attempts|overdrive_auth_token)/;

const DAY_PATTERNS: Record<string, string> = {
  us: '$2/$3/$1',
  metric: '$3/$2/$1',
  dmydot: '$3.$2.$1',
};

/** The `<firstname>`-style fields: the columns of Koha's `borrowers` and `branches`. */
@Injectable()
export class CardFields {
  private fields?: Map<string, CardField>;

  constructor(
    private readonly db: Database,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  async known(ctx: RequestContext): Promise<ReadonlyMap<string, CardField>> {
    return (this.fields ??= await this.readColumns(ctx));
  }

  /** By patron id. A patron who is no longer there has no entry. */
  async valuesOf(
    ctx: RequestContext,
    ids: number[],
    names: string[],
  ): Promise<Map<number, FieldValues>> {
    const known = await this.known(ctx);
    const fields = names.map((name) => known.get(name));
    const columns = fields.map((field, index) => `${field?.sql ?? 'NULL'} AS f${index}`);
    const rows = await this.db.query<Record<string, unknown>>(
      ctx,
      `SELECT borrowernumber AS id, ${columns.join(', ')}
       FROM borrowers LEFT JOIN branches USING (branchcode) WHERE borrowernumber IN (?)`,
      [[0, ...ids]],
    );
    const formatDay = await this.dayFormat(ctx);
    const valuesIn = (row: Record<string, unknown>): FieldValues => {
      const values: FieldValues = {};
      for (const [index, name] of names.entries()) {
        const value = row[`f${index}`] ?? '';
        values[name] = fields[index]?.isDate ? formatDay(value as LocalDate | Date) : String(value);
      }
      return values;
    };
    return new Map(rows.map((row) => [row['id'] as number, valuesIn(row)]));
  }

  private async dayFormat(ctx: RequestContext): Promise<(day: LocalDate | Date) => string> {
    const zone = await this.clock.zone(ctx);
    const pattern = DAY_PATTERNS[await this.preferences.get(ctx, DATE_FORMAT)] ?? '$&';
    return (day) =>
      (day instanceof Date ? zone.dateOf(day) : day).replace(/(\d+)-(\d+)-(\d+)/, pattern);
  }

  private async readColumns(ctx: RequestContext): Promise<Map<string, CardField>> {
    const fields = new Map<string, CardField>();
    for (const view of ['borrowers', 'branches']) {
      const sql = `SHOW COLUMNS FROM ${view}`;
      for (const { Field, Type } of await this.db.query<Record<string, string>>(ctx, sql)) {
        const name = Field.toLowerCase();
        if (WITHHELD.test(name)) continue;
        const field = { sql: `${view}.\`${Field}\``, isDate: /^(date|timestamp)/.test(Type) };
        fields.set(`${view}.${name}`, field);
        if (!fields.has(name)) fields.set(name, field);
      }
    }
    // As in Koha. The code itself is <branches.branchcode>.
    return fields.set('branchcode', { sql: 'branches.branchname', isDate: false });
  }
}
