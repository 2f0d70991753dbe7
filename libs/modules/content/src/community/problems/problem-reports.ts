import {
  AuditLog,
  Clock,
  Database,
  enumFilter,
  EventType,
  List,
  type ListArgs,
  Lists,
  ok,
  Outbox,
  type Page,
  Preferences,
  refuseAll,
  type RequestContext,
  type Result,
  SortDirection,
} from '@carrel/core';
import { PatronSearch } from '@carrel/patrons';
import { Injectable } from '@nestjs/common';
import { Field, InputType } from '@nestjs/graphql';
import { In, Not } from 'typeorm';
import { MODERATION_LOG, overBulkLimit } from '../moderation/moderation';
import { OPAC_REPORT_PROBLEM } from '../preferences';
import { Allowances } from '../writing/allowances';
import { switchedOff } from '../writing/refusals';
import { lengthErrors, tidyLine, tidyText } from '../writing/typed-text';
import { ProblemReport, ProblemReportState } from './problem-report.entity';

export const PROBLEM_REPORTED = new EventType<{ reportId: number }>('ProblemReported');

const StateFilter = enumFilter('ProblemReportState', ProblemReportState);

export const PROBLEM_REPORT_LIST = new List<ProblemReport>({
  name: 'ProblemReport',
  node: ProblemReport,
  key: 'id',
  sorts: { REPORTED_AT: ['reportedAt'], SUBJECT: ['subject'] },
  defaultDirection: SortDirection.DESC,
  searches: ['subject', 'message', 'page'],
  filters: { state: { type: () => StateFilter, description: 'By how far staff have got.' } },
});

@InputType({ description: 'A problem with the public catalogue.' })
export class ProblemReportInput {
  @Field({ description: 'At most 100 characters.' })
  subject!: string;

  @Field({ description: 'Plain text, of at most 4,000 characters.' })
  message!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The path of the page. Anything but a path on this site is left out.',
  })
  page?: string | null;
}

// Staff follow it as a link, so it must not lead to another site, as "//" and "/\" would.
const LOCAL_PATH = /^\/(?![/\\])[\x21-\x7e]{0,1999}$/;

@Injectable()
export class ProblemReports {
  constructor(
    private readonly db: Database,
    private readonly lists: Lists,
    private readonly preferences: Preferences,
    private readonly patrons: PatronSearch,
    private readonly allowances: Allowances,
    private readonly outbox: Outbox,
    private readonly audit: AuditLog,
    private readonly clock: Clock,
  ) {}

  page(ctx: RequestContext, args: ListArgs): Promise<Page<ProblemReport>> {
    return this.lists.page(ctx, PROBLEM_REPORT_LIST, args);
  }

  async report(ctx: RequestContext, input: ProblemReportInput): Promise<Result<null>> {
    if (!(await this.preferences.get(ctx, OPAC_REPORT_PROBLEM)))
      return switchedOff(OPAC_REPORT_PROBLEM);
    const [subject, message] = [tidyLine(input.subject), tidyText(input.message)];
    const errors = [
      ...lengthErrors('subject', subject, 100),
      ...lengthErrors('message', message, 4000),
    ];
    if (errors.length > 0) return refuseAll(errors);
    const tooMany = await this.allowances.spend(ctx, 'report');
    if (tooMany) return tooMany;
    const patronId = ctx.actor?.id ?? 0;
    const libraryCode = (await this.patrons.byId(ctx, patronId))?.libraryCode;
    return this.db.transaction(ctx, async (tx) => {
      const { id } = await this.db.repository(tx, ProblemReport).save({
        patronId,
        libraryCode,
        subject,
        message,
        page: LOCAL_PATH.test(input.page ?? '') ? input.page : null,
        state: ProblemReportState.NEW,
        reportedAt: this.clock.now(),
      });
      await this.outbox.add(tx, PROBLEM_REPORTED, { reportId: id });
      return ok();
    });
  }

  async mark(
    ctx: RequestContext,
    ids: number[],
    state: ProblemReportState,
  ): Promise<Result<number>> {
    return (
      overBulkLimit(ids) ??
      this.db.transaction(ctx, async (tx) => {
        const reports = this.db.repository(tx, ProblemReport);
        const where = { id: In(ids), state: Not(state) };
        const changed = await reports.find({
          where,
          order: { id: 'ASC' },
          lock: { mode: 'pessimistic_write' },
        });
        await reports.update({ id: In(changed.map(({ id }) => id)) }, { state });
        await this.audit.record(
          tx,
          MODERATION_LOG,
          changed.map((report) => ({
            action: 'MODIFY',
            subjectType: 'problem report',
            subjectId: report.id,
            changes: { state: [report.state, state] },
          })),
        );
        return ok(changed.length);
      })
    );
  }
}
