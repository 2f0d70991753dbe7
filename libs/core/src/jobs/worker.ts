import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { logFault } from '../results/api-error';
import { Housekeeping } from './housekeeping';
import { JobQueue } from './job-queue';
import { Jobs } from './jobs';

const SWEEP_INTERVAL_MS = 3000;

/** Makes this process one that takes jobs from the queue. */
@Injectable()
export class Worker implements OnModuleDestroy {
  private timer?: NodeJS.Timeout;
  private round?: Promise<void>;

  constructor(
    private readonly jobs: Jobs,
    private readonly queue: JobQueue,
    private readonly housekeeping: Housekeeping,
  ) {}

  start(): void {
    this.queue.listen((id) => this.jobs.run(id));
    this.timer = setInterval(() => this.lookAround(), SWEEP_INTERVAL_MS);
    this.lookAround();
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.timer);
    await this.round;
  }

  private lookAround(): void {
    this.round ??= this.housekeeping
      .scheduleIfDue()
      .then(() => this.jobs.sweep())
      .catch((error) => logFault('Worker', error))
      .finally(() => (this.round = undefined));
  }
}
