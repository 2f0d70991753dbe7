import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Cron, CronExpression, Interval } from '@nestjs/schedule';
import { logFault } from '../monitoring/server-log';
import { Housekeeping } from './housekeeping';
import { JobQueue } from './job-queue';
import { Jobs } from './jobs';
import { Nightly } from './nightly';

const SWEEP_INTERVAL_MS = 3000;

/** Work that every worker looks for at each sweep. Two may be at it at once. */
export type Routine = (stopping: AbortSignal) => Promise<unknown>;

/** Makes this process one that takes jobs from the queue, and adds those that come by the clock. */
@Injectable()
export class Worker implements OnModuleDestroy {
  private isStarted = false;
  private readonly inHand = new Map<string, Promise<void>>();
  private readonly routines = new Map<string, Routine>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly jobs: Jobs,
    private readonly queue: JobQueue,
    private readonly housekeeping: Housekeeping,
    private readonly nightly: Nightly,
  ) {}

  addRoutine(name: string, routine: Routine): void {
    this.routines.set(name, routine);
  }

  start(): void {
    this.isStarted = true;
    this.queue.listen((id) => this.jobs.run(id));
    this.schedule();
    this.sweep();
  }

  @Interval(SWEEP_INTERVAL_MS)
  sweep(): void {
    this.unlessInHand('sweep', () => this.jobs.sweep());
    for (const [name, routine] of this.routines) {
      this.unlessInHand(name, async () => void (await routine(this.stopping.signal)));
    }
  }

  /** Often, since midnight depends on the library's time zone, and a missed night must be made up. */
  @Cron(CronExpression.EVERY_10_MINUTES)
  schedule(): void {
    this.unlessInHand('schedule', async () => {
      await this.housekeeping.scheduleIfDue();
      await this.nightly.scheduleIfDue();
    });
  }

  async onModuleDestroy(): Promise<void> {
    this.isStarted = false;
    this.stopping.abort();
    await Promise.all(this.inHand.values());
  }

  private unlessInHand(name: string, work: () => Promise<void>): void {
    if (!this.isStarted || this.inHand.has(name)) return;
    const done = work().catch((error) => logFault('Worker', error));
    this.inHand.set(
      name,
      done.finally(() => this.inHand.delete(name)),
    );
  }
}
