import {
  AuditLog,
  Clock,
  Database,
  Jobs,
  labelOf,
  Nightly,
  ok,
  refuse,
  RequestContext,
  type Result,
} from '@carrel/core';
import { Injectable } from '@nestjs/common';
import { Field, Int, ObjectType } from '@nestjs/graphql';
import { SCHEDULER_LOG } from '../scheduler-log';

const JOB_KIND = 'nightly-by-hand';

const ROWS = `SELECT id, name, last_run_at AS lastRunAt, changed, EXISTS (
    SELECT 1 FROM job WHERE subject_id = nightly_job.id AND kind = '${JOB_KIND}' AND state = 'PENDING'
  ) AS isAsked FROM nightly_job`;

interface Row {
  id: number;
  name: string;
  lastRunAt: Date | null;
  changed: number | null;
  isAsked: 0 | 1;
}

@ObjectType({
  description: "A job that Carrel runs by itself, once on each of the library's days.",
})
export class NightlyJob {
  @Field({ description: 'Identifies the job.' })
  name!: string;

  @Field({ description: 'What it counts, in words.' })
  label!: string;

  @Field(() => Date, { nullable: true, description: 'When its last run ended.' })
  lastRunAt!: Date | null;

  @Field(() => Int, {
    nullable: true,
    description: 'How many things that run changed. Null if it failed.',
  })
  changed!: number | null;

  @Field({ description: 'Whether a run that someone asked for is under way.' })
  isRunning!: boolean;
}

/** Remembers the last run of each nightly job, and runs one when asked. */
@Injectable()
export class NightlyJobs {
  constructor(
    private readonly db: Database,
    private readonly nightly: Nightly,
    private readonly jobs: Jobs,
    private readonly audit: AuditLog,
    clock: Clock,
  ) {
    nightly.watch((ctx, name, changed) =>
      db.execute(
        ctx,
        `INSERT INTO nightly_job (name, last_run_at, changed) VALUES (?, ?, ?)
         ON DUPLICATE KEY UPDATE last_run_at = VALUES(last_run_at), changed = VALUES(changed)`,
        [name, clock.now(), changed],
      ),
    );
    jobs.handle(JOB_KIND, {
      run: async ({ subjectId, stopping }) => {
        const ctx = RequestContext.unrestricted();
        const [{ name }] = await db.query<Row>(ctx, `${ROWS} WHERE id = ?`, [subjectId]);
        await nightly.runOne(ctx, name, stopping);
      },
    });
  }

  /** In the order in which they run. */
  async all(ctx: RequestContext): Promise<NightlyJob[]> {
    const rows = await this.db.query<Row>(ctx, ROWS);
    return this.nightly.names().map((name) => {
      const {
        lastRunAt = null,
        changed = null,
        isAsked = 0,
      } = rows.find((row) => row.name === name) ?? {};
      return { name, label: labelOf(name), lastRunAt, changed, isRunning: Number(isAsked) === 1 };
    });
  }

  /** Asking again while it runs adds nothing. */
  async runNow(ctx: RequestContext, name: string): Promise<Result<null>> {
    if (!this.nightly.names().includes(name))
      return refuse('NOT_FOUND', 'There is no such nightly job.', 'name');
    return this.db.transaction(ctx, async (tx) => {
      // Either way, this locks the row.
      await this.db.execute(
        tx,
        'INSERT INTO nightly_job (name) VALUES (?) ON DUPLICATE KEY UPDATE id = id',
        [name],
      );
      const [{ id, isAsked }] = await this.db.query<Row>(tx, `${ROWS} WHERE name = ?`, [name]);
      if (Number(isAsked)) return ok();
      await this.jobs.add(tx, JOB_KIND, id);
      await this.audit.record(tx, SCHEDULER_LOG, [
        {
          action: 'RUN',
          subjectType: 'nightly job',
          subjectId: name,
          changes: { isRunning: [false, true] },
        },
      ]);
      return ok();
    });
  }
}
