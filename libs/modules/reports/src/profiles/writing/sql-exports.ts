import { ApiError, Database, groupBy, type RequestContext, type Result } from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { ReportRunner } from '../../sql';
import type { Layout } from '../csv-profile.entity';
import { type KnownTables, parseSqlColumns, type SqlColumn } from '../syntax/sql-columns';
import { SQL_USAGES, type Usage } from '../usages';
import { csvFile } from './csv-file';

type Keys = AsyncIterable<number[]> | Iterable<number[]>;

/** Writes rows of the Koha views through an SQL profile. */
@Injectable()
export class SqlExports {
  constructor(
    private readonly db: Database,
    private readonly runner: ReportRunner,
  ) {}

  async tables(ctx: RequestContext, usage: Usage): Promise<KnownTables> {
    const tables = SQL_USAGES[usage]?.tables;
    if (!tables) return new Map();
    const rows = await this.db.query<{ owner: string; name: string }>(
      ctx,
      `SELECT table_name AS owner, LOWER(column_name) AS name FROM information_schema.columns
       WHERE table_schema = DATABASE() AND table_name IN (?) ORDER BY ordinal_position`,
      [tables],
    );
    const held = groupBy(rows, ({ owner }) => owner);
    return new Map(
      tables.map((table) => [table, held.get(table)?.map(({ name }) => name) ?? null]),
    );
  }

  async columns(ctx: RequestContext, { usage, content }: Layout): Promise<Result<SqlColumn[]>> {
    return parseSqlColumns(content, await this.tables(ctx, usage));
  }

  /** A row for each key, in the order given. A key whose row is gone has none. */
  file(ctx: RequestContext, layout: Layout, keys: Keys): AsyncIterable<Buffer> {
    return csvFile(layout, this.rows(ctx, layout, keys));
  }

  /** The header, and then a chunk of rows for each chunk of keys. */
  async *rows(ctx: RequestContext, layout: Layout, keys: Keys): AsyncIterable<string[][]> {
    const source = SQL_USAGES[layout.usage]?.source;
    if (!source) throw new ApiError('INVALID', 'This usage does not list columns.');
    const columns = await this.columns(ctx, layout);
    if (!columns.ok) throw new ApiError('INVALID', columns.errors[0].message);
    const selected = columns.value.map(({ table, column }) => `\`${table}\`.\`${column}\``);
    const select = `SELECT ${[source.key, ...selected].join(', ')} FROM ${source.from}`;
    yield [columns.value.map(({ header }) => header)];
    for await (const chunk of keys) {
      const wanted = chunk.filter(Number.isSafeInteger);
      if (wanted.length === 0) continue;
      const found = await this.read(ctx, `${select} WHERE ${source.key} IN (${wanted.join()})`);
      yield wanted.map((key) => found.get(key)).filter((cells) => cells !== undefined);
    }
  }

  /** It runs as a report does, and so with the reports' account, time limit and local times. */
  private async read(ctx: RequestContext, sql: string): Promise<Map<number, string[]>> {
    const found = new Map<number, string[]>();
    const ran = await this.runner.run(ctx, sql, [], (rows) => {
      for (const [key, ...cells] of rows)
        found.set(
          Number(key),
          cells.map((cell) => String(cell ?? '')),
        );
    });
    if (!ran.ok) throw new ApiError(ran.errors[0].code, ran.errors[0].message);
    return found;
  }
}
