import {
  Clock,
  Database,
  DAY,
  inChunks,
  ok,
  refuse,
  RequestContext,
  type Result,
  sqlErrorCode,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan, Not } from 'typeorm';
import { cellOf, columnOfValues } from '../running/report-columns';
import { type Cell, ReportRunner } from '../running/report-runner';
import { Report } from '../saved/report.entity';
import { parseReport } from '../syntax/parse-report';
import { ReportResult } from './report-result.entity';

/** A saved report, or SQL that is being tried. */
export type Runnable = Pick<Report, 'name' | 'sql'> & { id?: number };

@Injectable()
export class ReportResults {
  constructor(
    private readonly db: Database,
    private readonly runner: ReportRunner,
    private readonly clock: Clock,
  ) {}

  /** Runs a report and keeps its rows. It takes a while, so it must not be called in a transaction. */
  async run(
    ctx: RequestContext,
    report: Runnable,
    answers: string[],
    keptDays = 1,
  ): Promise<Result<ReportResult>> {
    const parsed = parseReport(report.sql);
    if (!parsed.ok) return parsed;
    const [ranAt, started] = [this.clock.now(), performance.now()];
    const results = this.db.repository(ctx, ReportResult);
    const result = results.create({
      reportId: report.id ?? null,
      name: report.name,
      runnerId: ctx.actor?.id ?? null,
      answers,
      columns: [],
      buildsMarkup: parsed.value.buildsMarkup,
      milliseconds: 0,
      ranAt,
      expiresAt: new Date(ranAt.getTime() + keptDays * DAY),
    });
    await results.insert(result);
    const ran = await this.store(ctx, result.id, report.sql, answers);
    if (!ran.ok) {
      await results.delete(result.id);
      return ran;
    }
    const outcome = { ...ran.value, milliseconds: Math.round(performance.now() - started) };
    if (!(await results.update(result.id, outcome)).affected) return interrupted();
    if (report.id) await this.db.repository(ctx, Report).update(report.id, { lastRunAt: ranAt });
    return ok(Object.assign(result, outcome));
  }

  /** Keeps rows that come from elsewhere, for the caller alone. The first row's keys are the columns. */
  keep(
    ctx: RequestContext,
    name: string,
    objects: Record<string, unknown>[],
    milliseconds: number,
  ): Promise<ReportResult> {
    const names = Object.keys(objects[0] ?? {});
    const rows = objects.map((object) => names.map((key) => cellOf(object[key] ?? null)));
    const ranAt = this.clock.now();
    return this.db.transaction(ctx, async (tx) => {
      const result = await this.db.repository(tx, ReportResult).save({
        reportId: null,
        name: name.slice(0, 255),
        runnerId: ctx.actor?.id ?? null,
        answers: [],
        columns: names.map((key, index) =>
          columnOfValues(
            key,
            rows.map((row) => row[index]),
          ),
        ),
        buildsMarkup: false,
        rowCount: rows.length,
        milliseconds,
        ranAt,
        expiresAt: new Date(ranAt.getTime() + DAY),
      });
      for (const [index, part] of inChunks(rows, 500).entries())
        await this.addPart(tx, result.id, index * 500, part);
      return result;
    });
  }

  /** Anyone who may run a saved report may read its results. Any other is for whoever ran it. */
  async find(ctx: RequestContext, id: number): Promise<ReportResult | null> {
    const result = await this.db
      .repository(ctx, ReportResult)
      .findOneBy({ id, rowCount: Not(IsNull()), expiresAt: MoreThan(this.clock.now()) });
    const mayRead = result?.reportId
      ? ctx.may('reports.execute_reports')
      : result?.runnerId === ctx.actor?.id;
    return mayRead ? result : null;
  }

  /** The rows from `offset` on, a part at a time. It throws if the result is deleted meanwhile. */
  async *parts(
    ctx: RequestContext,
    { id, rowCount }: ReportResult,
    offset = 0,
  ): AsyncIterable<Cell[][]> {
    for (let next = offset; next < rowCount;) {
      const [part] = await this.db.query<{ firstRow: number; cells: string }>(
        ctx,
        `SELECT first_row AS firstRow, cells FROM report_result_part
         WHERE result_id = ? AND first_row <= ? ORDER BY first_row DESC LIMIT 1`,
        [id, next],
      );
      if (!part) throw new Error(`Report result ${id} was deleted while it was read.`);
      const rows = (JSON.parse(part.cells) as Cell[][]).slice(next - part.firstRow);
      next += rows.length;
      yield rows;
    }
  }

  private async addPart(
    ctx: RequestContext,
    id: number,
    firstRow: number,
    rows: Cell[][],
  ): Promise<void> {
    await this.db.execute(ctx, 'INSERT INTO report_result_part VALUES (?, ?, ?)', [
      id,
      firstRow,
      JSON.stringify(rows),
    ]);
  }

  private async store(
    ctx: RequestContext,
    id: number,
    sql: string,
    answers: string[],
  ): ReturnType<ReportRunner['run']> {
    let stored = 0;
    try {
      return await this.runner.run(ctx, sql, answers, async (rows) => {
        await this.addPart(ctx, id, stored, rows);
        stored += rows.length;
      });
    } catch (error) {
      if (sqlErrorCode(error)?.startsWith('ER_NO_REFERENCED_ROW')) return interrupted();
      throw error;
    }
  }
}

function interrupted(): Result<never> {
  return refuse(
    'INTERRUPTED',
    'Patrons were erased or anonymised while the report ran. Run it again.',
  );
}
