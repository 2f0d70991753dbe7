import { DATE_FORMAT } from '@carrel/admin';
import {
  Clock,
  formatCount,
  ok,
  Preferences,
  refuse,
  type Refused,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import type { Connection as CoreConnection, FieldPacket } from 'mysql2';
import type { Connection } from 'mysql2/promise';
import { REPORT_TIME_LIMIT } from '../preferences';
import { bindAnswers, type Statement } from '../syntax/bind-answers';
import { type ParsedReport, parseReport } from '../syntax/parse-report';
import { ReportAccount } from './report-account';
import { type Cell, cellOf, columnOf, type ReportColumn } from './report-columns';
import { refusalOfSql } from './sql-errors';

export type { Cell, ReportColumn };

export const REPORT_LIMITS = { rows: 1_000_000, characters: 256_000_000, atOnce: 4 };
const PART = { rows: 1000, characters: 1_000_000 };

// Koha's own mode, in which a GROUP BY may leave columns out and a space may follow a function's name.
const LENIENT =
  "SET sql_mode = 'IGNORE_SPACE,NO_ENGINE_SUBSTITUTION', group_concat_max_len = 1048576";

export type TakeRows = (rows: Cell[][]) => Promise<unknown> | unknown;

export interface Ran {
  columns: ReportColumn[];
  rowCount: number;
}

@Injectable()
export class ReportRunner {
  private running = 0;

  constructor(
    private readonly account: ReportAccount,
    private readonly preferences: Preferences,
    private readonly clock: Clock,
  ) {}

  /** Hands the rows to `take` a part at a time. After a refusal, those taken so far are not the whole. */
  async run(
    ctx: RequestContext,
    sql: string,
    answers: string[],
    take: TakeRows,
  ): Promise<Result<Ran>> {
    const parsed = parseReport(sql);
    if (!parsed.ok) return parsed;
    const statement = bindAnswers(parsed.value, answers, {
      today: await this.clock.today(ctx),
      dateFormat: await this.preferences.get(ctx, DATE_FORMAT),
    });
    if (!statement.ok) return statement;
    return this.connected(ctx, (connection) =>
      readRows(connection, parsed.value, statement.value, take),
    );
  }

  /** Whether the database understands the SQL. It is not run. */
  async check(ctx: RequestContext, sql: string): Promise<Result<null>> {
    const parsed = parseReport(sql);
    if (!parsed.ok) return parsed;
    const blanks = parsed.value.prompts.map(() => '');
    const statement = bindAnswers(parsed.value, blanks, { today: '', dateFormat: '' });
    if (!statement.ok) return statement;
    // Without the comment, the server would not count blank lines at the top when it names a line.
    const text = `/**/${statement.value.sql}`;
    return this.connected(ctx, (connection) => connection.prepare(text).then(() => ok()));
  }

  private async connected<T>(
    ctx: RequestContext,
    work: (connection: Connection) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    if (this.running >= REPORT_LIMITS.atOnce)
      return refuse(
        'BUSY',
        `${REPORT_LIMITS.atOnce} reports are running, which is the limit. Try again shortly.`,
      );
    this.running++;
    try {
      const connection = await this.account.connect(ctx);
      return connection.ok ? await this.withinTime(ctx, connection.value, work) : connection;
    } finally {
      this.running--;
    }
  }

  /** The limit is kept from outside, because a statement can lift the server's own. */
  private async withinTime<T>(
    ctx: RequestContext,
    connection: Connection,
    work: (connection: Connection) => Promise<Result<T>>,
  ): Promise<Result<T>> {
    let timer: NodeJS.Timeout | undefined;
    let result: Result<T> | undefined;
    try {
      const seconds = await this.preferences.get(ctx, REPORT_TIME_LIMIT);
      await this.account.setClock(ctx, connection);
      await connection.query(LENIENT);
      await limitOnServer(connection, seconds + 5);
      await connection.query('START TRANSACTION READ ONLY');
      const late = new Promise<Refused>((stop) => {
        const message = `The report was stopped at the limit of ${seconds} s (ReportTimeLimit). Narrow it down, or raise the limit.`;
        timer = setTimeout(() => stop(refuse('TIME_LIMIT', message)), seconds * 1000);
      });
      return (result = await Promise.race([work(connection).catch(refusalOfSql), late]));
    } finally {
      clearTimeout(timer);
      if (result?.ok) await connection.end();
      else await this.account.kill(ctx, connection.threadId).finally(() => connection.destroy());
    }
  }
}

/** In case this process dies while its report runs. MariaDB and MySQL name the setting differently. */
async function limitOnServer(connection: Connection, seconds: number): Promise<void> {
  await connection
    .query('SET max_statement_time = ?', [seconds])
    .catch(() => connection.query('SET max_execution_time = ?', [seconds * 1000]));
}

async function readRows(
  connection: Connection,
  { renamed }: ParsedReport,
  { sql, values }: Statement,
  take: TakeRows,
): Promise<Result<Ran>> {
  // Only the callback form of the driver can stream.
  const { connection: core } = connection as unknown as { connection: CoreConnection };
  const stream = core.execute({ sql, rowsAsArray: true }, values).stream();
  core.once('error', (error) => stream.destroy(error));
  let fields: FieldPacket[] = [];
  stream.on('fields', (given: FieldPacket[]) => (fields = given));
  let part: Cell[][] = [];
  let [rowCount, characters, handedOver] = [0, 0, 0];
  for await (const row of stream as AsyncIterable<unknown[]>) {
    const cells = row.map(cellOf);
    for (const cell of cells) characters += String(cell).length;
    if (++rowCount > REPORT_LIMITS.rows || characters > REPORT_LIMITS.characters)
      return refuse(
        'TOO_MANY_ROWS',
        `The result is over the limit of ${formatCount(REPORT_LIMITS.rows)} rows or ${REPORT_LIMITS.characters / 1e6} million characters. Narrow it down.`,
      );
    if (part.push(cells) < PART.rows && characters - handedOver < PART.characters) continue;
    await take(part);
    [part, handedOver] = [[], characters];
  }
  if (part.length > 0) await take(part);
  return ok({ columns: fields.map((field) => columnOf(field, renamed)), rowCount });
}
