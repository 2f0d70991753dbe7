import {
  Clock,
  Database,
  type EditableTable,
  List,
  RecordEditor,
  RequestContext,
  type Result,
  StringFilter,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { REPORTS_LOG } from '../preferences';
import { parseReport } from '../syntax/parse-report';
import { Report } from './report.entity';

export type ReportValues = { [Name in 'name' | 'groupName' | 'notes' | 'sql']?: string | null };

export const REPORT_LIST = new List<Report>({
  name: 'Report',
  node: Report,
  key: 'id',
  sorts: { NAME: ['name'], GROUP: ['groupName', 'name'], LAST_RUN_AT: ['lastRunAt'], ID: ['id'] },
  searches: ['name', 'groupName', 'notes', 'sql'],
  filters: { groupName: { type: () => StringFilter, description: 'By group.' } },
});

export const REPORT_TABLE: EditableTable<Report> = {
  entity: Report,
  key: 'id',
  noun: 'report',
  auditModule: REPORTS_LOG,
  inUseWhile: 'a task is scheduled for it',
  check: ({ sql }) => {
    const parsed = sql ? parseReport(sql) : null;
    return parsed && !parsed.ok ? parsed.errors : [];
  },
};

@Injectable()
export class Reports {
  constructor(
    private readonly db: Database,
    private readonly editor: RecordEditor,
    private readonly clock: Clock,
  ) {}

  async find(ctx: RequestContext, id: number): Promise<Report | null> {
    return (await this.db.find(ctx, Report, [id]))[0] ?? null;
  }

  async groups(ctx: RequestContext): Promise<string[]> {
    const rows = await this.db.query<{ name: string }>(
      ctx,
      'SELECT DISTINCT group_name AS name FROM report WHERE group_name IS NOT NULL ORDER BY 1',
    );
    return rows.map(({ name }) => name);
  }

  create(ctx: RequestContext, values: ReportValues): Promise<Result<Report>> {
    const now = this.clock.now();
    return this.editor.create(ctx, REPORT_TABLE, {
      ...values,
      authorId: ctx.actor?.id,
      createdAt: now,
      updatedAt: now,
    });
  }

  update(ctx: RequestContext, id: number, values: ReportValues): Promise<Result<Report>> {
    return this.db.transaction(ctx, async (tx) => {
      const saved = await this.editor.update(tx, REPORT_TABLE, id, values);
      if (!saved.ok) return saved;
      saved.value.updatedAt = this.clock.now();
      await this.db.repository(tx, Report).update(id, { updatedAt: saved.value.updatedAt });
      return saved;
    });
  }

  delete(ctx: RequestContext, id: number): Promise<Result<Report>> {
    return this.editor.delete(ctx, REPORT_TABLE, id);
  }
}
