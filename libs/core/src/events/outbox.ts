import { Injectable } from '@nestjs/common';
import { RequestContext, type Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { Jobs } from '../jobs/jobs';
import { Clock } from '../time/clock';
import { GatheredEvents } from './gathered-events';

/** Names an event and the shape of what it says. Payloads hold ids, not personal data. */
export class EventType<Payload extends object> {
  /** Ties the payload's type to the event. It has no value. */
  declare readonly payload: Payload;

  constructor(readonly name: string) {}
}

/** How a module tells later ones what happened. An event exists only if its transaction commits. */
@Injectable()
export class Outbox {
  private readonly jobKinds = new Map<string, string[]>();

  constructor(
    private readonly db: Database,
    private readonly jobs: Jobs,
    private readonly gathered: GatheredEvents,
    private readonly clock: Clock,
  ) {}

  async add<P extends object>(tx: Transaction, type: EventType<P>, payload: P): Promise<void> {
    const { insertId } = await this.db.execute(
      tx,
      'INSERT INTO event (created_at, type, payload) VALUES (?, ?, ?)',
      [this.clock.now(), type.name, JSON.stringify(payload)],
    );
    for (const kind of this.jobKinds.get(type.name) ?? [])
      await (this.gathered.has(kind) ? this.gathered : this.jobs).add(tx, kind, insertId);
  }

  /**
   * For an event of every scan at the desk, where a job for each would cost as much as the scan.
   * The listener hears a few seconds' events together, and each still exactly once.
   */
  gather<P extends object>(
    type: EventType<P>,
    listenerName: string,
    listener: (tx: Transaction, payloads: P[]) => Promise<void>,
  ): void {
    this.listen(type, listenerName, (tx, payload) => listener(tx, [payload]));
    this.gathered.register(`${type.name}:${listenerName}`, listener);
  }

  /** The listener runs as a job of its own, and what it writes is committed exactly once. */
  listen<P extends object>(
    type: EventType<P>,
    listenerName: string,
    listener: (tx: Transaction, payload: P) => Promise<void>,
  ): void {
    const kind = `${type.name}:${listenerName}`;
    this.jobKinds.set(type.name, [...(this.jobKinds.get(type.name) ?? []), kind]);
    this.jobs.handle(kind, {
      run: (job) =>
        this.db.transaction(RequestContext.unrestricted(), async (tx) => {
          // First, so that of two workers who both think the job theirs, the second does nothing.
          if (!(await this.jobs.finish(tx, job))) return;
          const [event] = await this.db.query<{ payload: string }>(
            tx,
            'SELECT payload FROM event WHERE id = ?',
            [job.subjectId],
          );
          if (event) await listener(tx, JSON.parse(event.payload));
        }),
    });
  }
}
