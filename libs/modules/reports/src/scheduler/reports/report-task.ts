import { DATE_FORMAT } from '@carrel/admin';
import {
  Clock,
  Database,
  Identities,
  ok,
  Preferences,
  refuse,
  RequestContext,
  type Result,
  type Transaction,
  type UserError,
  userError,
} from '@carrel/core';
import { type Enclosed, MessageEnclosures } from '@carrel/notices';
import { Injectable } from '@nestjs/common';
import { parseReport, ReportResults, Reports } from '../../sql';
import { bindAnswers } from '../../sql/syntax/bind-answers';
import { TaskMail } from '../runs/task-mail';
import { ownerContext } from '../runs/task-owner';
import { RunOutcome, TaskRun } from '../runs/task-run.entity';
import { type Ending, failed, skipped, type TaskWork } from '../runs/task-work';
import { ResultDelivery, ScheduledTask } from '../tasks/scheduled-task.entity';
import { resultMail, rowsInWords } from './result-mail';

const KEPT_DAYS = 7;
const FORMATS = { CSV: 'csv', XLSX: 'xlsx', LINK: null } as const;

const NO_ADDRESS =
  'A link needs the preference OPACBaseURL, which is empty. Set it, or mail a file.';
const IN_THE_OUTBOX =
  "The report's result is put in when this is sent. The outbox does not keep it.";

/** The message remembers how it was to go, so editing the task can't turn a link into a file. */
const enclosureKind = (delivery: ResultDelivery): string => `report-result:${delivery}`;

/** Runs a report and mails its result. The mail is made at sending, from the result that is kept. */
@Injectable()
export class ReportTask implements TaskWork {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly preferences: Preferences,
    private readonly identities: Identities,
    private readonly reports: Reports,
    private readonly results: ReportResults,
    private readonly mail: TaskMail,
    enclosures: MessageEnclosures,
  ) {
    for (const delivery of Object.values(ResultDelivery))
      enclosures.register(enclosureKind(delivery), (ctx, runId) =>
        this.enclose(ctx, runId, delivery),
      );
  }

  async errorsIn(tx: Transaction, task: ScheduledTask): Promise<UserError[]> {
    const report = await this.reports.find(tx, task.reportId ?? 0);
    if (!report) return [userError('NOT_FOUND', 'Choose a saved report.', 'reportId')];
    task.delivery ??= ResultDelivery.CSV;
    if (await this.lacksAddress(tx, task)) return [userError('INVALID', NO_ADDRESS, 'delivery')];
    const parsed = parseReport(report.sql);
    if (!parsed.ok) return parsed.errors;
    const bound = bindAnswers(parsed.value, task.answers, {
      today: await this.clock.today(tx),
      dateFormat: await this.preferences.get(tx, DATE_FORMAT),
    });
    return bound.ok ? [] : bound.errors;
  }

  async perform(ctx: RequestContext, task: ScheduledTask, run: TaskRun): Promise<Ending> {
    const report = await this.reports.find(ctx, task.reportId ?? 0);
    if (!report) return failed('The report has been deleted.');
    if (await this.lacksAddress(ctx, task)) return failed(NO_ADDRESS);
    const ran = await this.results.run(ctx, report, task.answers, KEPT_DAYS);
    if (!ran.ok) return failed(ran.errors.map(({ message }) => message).join(' '));
    const { id: resultId, rowCount } = ran.value;
    if (rowCount === 0 && task.skipsEmpty) return skipped('No rows, so no mail.');
    return {
      outcome: RunOutcome.DONE,
      detail: `Found ${rowsInWords(rowCount)}, and put the mail in the outbox.`,
      resultId,
      letter: {
        wording: { subject: task.name, body: IN_THE_OUTBOX },
        enclosure: { kind: enclosureKind(task.delivery ?? ResultDelivery.CSV), id: run.id },
      },
    };
  }

  private async lacksAddress(ctx: RequestContext, { delivery }: ScheduledTask): Promise<boolean> {
    return delivery === ResultDelivery.LINK && !(await this.mail.linkTo(ctx, ''));
  }

  private async enclose(
    ctx: RequestContext,
    runId: number,
    delivery: ResultDelivery,
  ): Promise<Result<Enclosed>> {
    const [run] = await this.db.find(ctx, TaskRun, [runId]);
    if (!run) return refuse('NOT_FOUND', 'Its task has been deleted.');
    const [task] = await this.db.find(ctx, ScheduledTask, [run.taskId]);
    const owner = await ownerContext(this.identities, task);
    if (!owner.ok) return owner;
    const result = await this.results.find(owner.value, run.resultId ?? 0);
    if (!result)
      return refuse(
        'NOT_FOUND',
        'The result is no longer kept: it expired, or patrons were erased. Run the task again.',
      );
    const zone = await this.clock.zone(ctx);
    return ok(
      await resultMail({
        result,
        parts: () => this.results.parts(ctx, result),
        format: FORMATS[delivery],
        link: await this.mail.linkTo(ctx, `reports/${result.reportId}?result=${result.id}`),
        ranAt: `${zone.dateOf(result.ranAt)} at ${zone.timeOf(result.ranAt)}`,
      }),
    );
  }
}
