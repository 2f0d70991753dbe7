import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { RequestContext } from '../context/request-context';
import { Database } from '../database/database';
import { withNamedLock } from '../database/named-lock';
import { Clock } from '../time/clock';
import { daysBetween } from '../time/local-date';
import { Jobs } from './jobs';

/** Brings things up to today, and says how many it changed. Running it again, or late, gives the same result. */
export type NightlyTask = (ctx: RequestContext, stopping?: AbortSignal) => Promise<number>;

/** Hears of each task's end. `changed` is null if it failed. */
export type NightlyWatcher = (
  ctx: RequestContext,
  name: string,
  changed: number | null,
) => Promise<unknown>;

const JOB_KIND = 'nightly';

/** Runs its tasks, in the order in which they were added, once on each of the library's days. */
@Injectable()
export class Nightly implements OnModuleInit {
  private readonly tasks = new Map<string, NightlyTask>();
  private readonly watchers: NightlyWatcher[] = [];

  constructor(
    private readonly dataSource: DataSource,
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

  names(): string[] {
    return [...this.tasks.keys()];
  }

  watch(watcher: NightlyWatcher): void {
    this.watchers.push(watcher);
  }

  /** Safe to call at any time and from any process: the day's job is added only once. */
  scheduleIfDue(): Promise<void> {
    return this.db.transaction(RequestContext.unrestricted(), async (tx) => {
      const today = await this.clock.today(tx);
      await this.jobs.add(tx, JOB_KIND, daysBetween('1970-01-01', today), `${JOB_KIND}:${today}`);
    });
  }

  /** Counts today's run as done, unless it has been asked for already. */
  async skipToday(ctx: RequestContext): Promise<void> {
    const today = await this.clock.today(ctx);
    await this.db.execute(
      ctx,
      "INSERT IGNORE INTO job (kind, subject_id, once_key, state) VALUES (?, ?, ?, 'DONE')",
      [JOB_KIND, daysBetween('1970-01-01', today), `${JOB_KIND}:${today}`],
    );
  }

  async run(ctx: RequestContext, stopping?: AbortSignal): Promise<Record<string, number>> {
    const changed: Record<string, number> = {};
    for (const name of this.names()) changed[name] = await this.runOne(ctx, name, stopping);
    return changed;
  }

  /** It waits for a run of the same task that is under way in any process. */
  async runOne(ctx: RequestContext, name: string, stopping?: AbortSignal): Promise<number> {
    const task = this.tasks.get(name);
    if (!task) throw new Error(`There is no nightly task called ${name}.`);
    let changed: number | null = null;
    const work = async (): Promise<void> => {
      try {
        changed = await task(ctx, stopping);
      } finally {
        if (!stopping?.aborted)
          for (const watcher of this.watchers) await watcher(ctx, name, changed);
      }
    };
    while (!(await withNamedLock(this.dataSource, `nightly:${name}`, 1, work)))
      stopping?.throwIfAborted();
    return changed ?? 0;
  }
}
