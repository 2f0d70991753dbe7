import { Injectable, type OnModuleInit } from '@nestjs/common';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { Clock } from '../time/clock';
import { daysBetween } from '../time/local-date';
import { Jobs } from './jobs';

/** Brings things up to today, and says how many it changed. Running it again, or late, gives the same result. */
export type NightlyTask = (ctx: RequestContext, stopping?: AbortSignal) => Promise<number>;

const JOB_KIND = 'nightly';

/** Runs its tasks, in the order in which they were added, once on each of the library's days. */
@Injectable()
export class Nightly implements OnModuleInit {
  private readonly tasks = new Map<string, NightlyTask>();

  constructor(
    private readonly db: Database,
    private readonly jobs: Jobs,
    private readonly clock: Clock,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(JOB_KIND, {
      run: async ({ stopping }) => void (await this.run(RequestContext.unrestricted(), stopping)),
    });
  }

  add(name: string, task: NightlyTask): void {
    this.tasks.set(name, task);
  }

  /** Safe to call at any time and from any process: the day's job is added only once. */
  scheduleIfDue(): Promise<void> {
    return this.db.transaction(RequestContext.unrestricted(), async (tx) => {
      const today = await this.clock.today(tx);
      await this.jobs.add(tx, JOB_KIND, daysBetween('1970-01-01', today), `${JOB_KIND}:${today}`);
    });
  }

  async run(ctx: RequestContext, stopping?: AbortSignal): Promise<Record<string, number>> {
    const changed: Record<string, number> = {};
    for (const [name, task] of this.tasks) changed[name] = await task(ctx, stopping);
    return changed;
  }
}
