import { Injectable, type OnModuleInit } from '@nestjs/common';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { Clock, HOUR } from '../time/clock';
import { Jobs } from './jobs';

type Chore = (ctx: RequestContext) => Promise<unknown>;

const JOB_KIND = 'housekeeping';

/** Clears away what has expired, once an hour however many processes run. */
@Injectable()
export class Housekeeping implements OnModuleInit {
  private readonly chores: Chore[] = [];

  constructor(
    private readonly db: Database,
    private readonly jobs: Jobs,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(JOB_KIND, { run: () => this.run() });
    this.add((ctx) =>
      this.db.execute(
        ctx,
        "DELETE FROM job WHERE state = 'DONE' AND run_at < NOW() - INTERVAL 3 DAY",
      ),
    );
  }

  add(chore: Chore): void {
    this.chores.push(chore);
  }

  async scheduleIfDue(): Promise<void> {
    const hour = Math.floor(this.clock.now().getTime() / HOUR);

    await this.db.transaction(RequestContext.unrestricted(), (tx) =>
      this.jobs.add(tx, JOB_KIND, hour, `${JOB_KIND}:${hour}`),
    );
  }

  async run(): Promise<void> {
    for (const chore of this.chores) await chore(RequestContext.unrestricted());
  }
}
