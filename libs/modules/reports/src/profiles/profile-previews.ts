import { CatalogExport } from '@carrel/catalog';
import {
  ApiError,
  Database,
  escapeLike,
  formatCount,
  type RequestContext,
  toRowId,
} from '@carrel/core';
import { TextWriter } from '@carrel/tabular';
import { Injectable } from '@nestjs/common';
import { Field, ObjectType } from '@nestjs/graphql';
import { DEFAULT_LAYOUT, type Layout } from './csv-profile.entity';
import { CsvProfiles, MOST_CHARACTERS, type ProfileValues, tidied } from './csv-profiles';
import { Usage } from './usages';
import { csvFile, type RowChunks, writtenCell } from './writing/csv-file';
import { LateOrderExports } from './writing/late-order-exports';
import { MarcExports } from './writing/marc-exports';
import { SqlExports } from './writing/sql-exports';

const SAMPLES = 5;
const MATCHES = '(record.title LIKE ? OR record.id = ?)';
const newestOf = (table: string, first: string): string =>
  `SELECT ${table}.id FROM ${table} JOIN record ON record.id = record_id WHERE ${MATCHES}
   ORDER BY ${first} DESC, ${table}.id DESC LIMIT ${SAMPLES}`;
const SAMPLE_IDS: Record<Usage, string> = {
  RECORDS: `SELECT id FROM record WHERE ${MATCHES} ORDER BY id DESC LIMIT ${SAMPLES}`,
  LOST_ITEMS: newestOf('item', 'lost_state <> 0'),
  BASKET: newestOf('order_line', 'cancelled_on IS NULL'),
  LATE_ORDERS: newestOf('order_line', 'quantity_received < quantity'),
  LATE_ISSUES: `SELECT issue.id FROM serial_issue issue JOIN serial_subscription ON serial_subscription.id = subscription_id
    JOIN record ON record.id = record_id WHERE ${MATCHES} ORDER BY status = 'EXPECTED' DESC, expected_on LIMIT ${SAMPLES}`,
};

@ObjectType({ description: 'What a CSV profile makes of a few records, items, orders or issues.' })
export class CsvProfilePreview {
  @Field(() => [String], { description: 'What is wrong with it. Each names its column.' })
  problems!: string[];

  @Field(() => [[String]], {
    description: 'The header and up to five rows. Empty if it is wrong.',
  })
  rows!: string[][];

  @Field({ description: 'The same rows as the text of the file.' })
  text!: string;
}

const refused = (problems: string[]): CsvProfilePreview => ({ problems, rows: [], text: '' });

@Injectable()
export class ProfilePreviews {
  constructor(
    private readonly db: Database,
    private readonly profiles: CsvProfiles,
    private readonly catalog: CatalogExport,
    private readonly marc: MarcExports,
    private readonly sql: SqlExports,
    private readonly lateOrders: LateOrderExports,
  ) {}

  async of(ctx: RequestContext, values: ProfileValues, search: string): Promise<CsvProfilePreview> {
    const layout = { ...DEFAULT_LAYOUT, ...tidied(values) } as Layout;
    layout.content = values.content?.trim() ?? '';
    if (layout.content.length > MOST_CHARACTERS)
      return refused([`A profile can have ${formatCount(MOST_CHARACTERS)} characters.`]);
    const errors = await this.profiles.errorsIn(ctx, layout);
    if (errors.length > 0) return refused(errors.map(({ message }) => message));

    const problems = new Set<string>();
    const rows: string[][] = [];
    try {
      for await (const chunk of await this.sample(ctx, layout, search, problems))
        rows.push(...chunk);
    } catch (error) {
      if (error instanceof ApiError) return refused([error.message]);
      throw error;
    }
    const writer = new TextWriter(layout.encoding);
    const written = rows.map((cells) => cells.map((cell) => writtenCell(cell, writer)));
    let text = '';
    const fitted = rows.map((cells) => cells.map((cell) => writer.fit(cell)));
    for await (const piece of csvFile({ ...layout, encoding: 'utf-8' }, [fitted])) text += piece;
    return { problems: [...problems], rows: written, text };
  }

  private async sample(
    ctx: RequestContext,
    layout: Layout,
    search: string,
    problems: Set<string>,
  ): Promise<RowChunks> {
    const ids = await this.ids(ctx, SAMPLE_IDS[layout.usage], search);
    if (layout.usage === Usage.LATE_ORDERS) return [await this.lateOrders.rows(ctx, layout, ids)];
    if (layout.usage !== Usage.RECORDS) return this.sql.rows(ctx, layout, [ids]);
    const records = this.catalog.read(ctx, [ids]);
    return this.marc.rows(ctx, layout, records, { onFailure: (message) => problems.add(message) });
  }

  private async ids(ctx: RequestContext, sql: string, search: string): Promise<number[]> {
    const parameters = [`%${escapeLike(search)}%`, toRowId(search)];
    return (await this.db.query<{ id: number }>(ctx, sql, parameters)).map(({ id }) => id);
  }
}
