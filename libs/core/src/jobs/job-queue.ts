import { Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import Bull from 'bull';
import { Redis } from '../redis/redis';
import { logFault } from '../monitoring/server-log';

const JOBS_AT_ONCE = 4;

/** The Bull queue that carries job ids to the workers. */
@Injectable()
export class JobQueue implements BeforeApplicationShutdown {
  private queue?: Bull.Queue<{ id: number }>;
  private isClosed = false;

  constructor(private readonly redis: Redis) {}

  /** Never fails the caller: if the ring is lost, the sweep rings again. */
  ring({ id, starts }: { id: number; starts: number }): void {
    if (this.isClosed) return;
    // The same id while the job waits, so rings don't pile up. A new one after each start, since
    // Bull would hold a killed worker's id for half a minute.
    this.open()
      .add({ id }, { jobId: `${id}.${starts}`, removeOnComplete: true, removeOnFail: true })
      .catch(() => undefined);
  }

  listen(run: (id: number) => Promise<void>): void {
    this.open()
      .process(JOBS_AT_ONCE, ({ data }) => run(data.id).catch((error) => logFault('Jobs', error)))
      .catch((error) => this.isClosed || logFault('Jobs', error));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.isClosed = true;
    // Closing talks to Redis, and would wait for ever if Redis has gone.
    if (this.redis.client.status === 'ready') await this.queue?.close();
  }

  private open(): Bull.Queue<{ id: number }> {
    this.queue ??= new Bull<{ id: number }>('jobs', {
      prefix: this.redis.prefix,
      createClient: () =>
        this.redis.newClient({ maxRetriesPerRequest: null, enableReadyCheck: false }),
    }).on('error', () => undefined);
    return this.queue;
  }
}
