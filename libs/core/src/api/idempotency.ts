import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Args } from '@nestjs/graphql';
import { createHash } from 'node:crypto';
import type { RequestContext, Transaction } from '../context/request-context';
import { Database } from '../database/database';
import { Housekeeping } from '../jobs/housekeeping';
import { ok, refuse, type Result } from '../results/result';
import { Clock, DAY } from '../time/clock';

const KEPT_FOR = 7 * DAY;

export function IdempotencyKeyArg(): ParameterDecorator {
  return Args('idempotencyKey', {
    type: () => String,
    nullable: true,
    description: 'Any text of your own. For a week, a repeat with the same key does nothing more.',
  });
}

const digestOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** Makes a mutation that would do harm twice safe to send again. */
@Injectable()
export class Idempotency implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly housekeeping: Housekeeping,
  ) {}

  onModuleInit(): void {
    this.housekeeping.add((ctx) =>
      this.db.execute(ctx, 'DELETE FROM idempotent_request WHERE created_at < ?', [
        this.clock.ago(KEPT_FOR),
      ]),
    );
  }

  /** A request's digest could be matched with a guess, such as a card and a barcode. Its key stays used. */
  async forgetRequests(tx: Transaction, resultIds: number[]): Promise<void> {
    await this.db.execute(
      tx,
      "UPDATE idempotent_request SET request_digest = '' WHERE result_id IN (?)",
      [resultIds],
    );
  }

  /**
   * Does the work in a transaction, once for a caller's key, and gives a repeat the id that the
   * first one gave. The key is claimed last, which costs a first request just one statement.
   */
  async transaction(
    ctx: RequestContext,
    key: string | null | undefined,
    request: unknown,
    work: (tx: Transaction) => Promise<Result<number>>,
  ): Promise<Result<number>> {
    if (!key) return this.db.transaction(ctx, work);
    const [keyDigest, requestDigest] = [digestOf([ctx.actor?.id, key]), digestOf(request)];
    const reused = refuse('KEY_REUSED', 'This key was used for another request.', 'idempotencyKey');
    const result = await this.db.transaction(ctx, async (tx) => {
      const done = await work(tx);
      if (!done.ok) return done;
      const row = [keyDigest, requestDigest, done.value, this.clock.now()];
      const { affectedRows } = await this.db.execute(
        tx,
        'INSERT IGNORE INTO idempotent_request VALUES (?)',
        [row],
      );
      return affectedRows > 0 ? done : reused;
    });
    if (result.ok) return result;
    const [first] = await this.db.query<{ id: number; digest: string }>(
      ctx,
      'SELECT result_id AS id, request_digest AS digest FROM idempotent_request WHERE key_digest = ?',
      [keyDigest],
    );
    if (!first) return result;
    return first.digest === requestDigest ? ok(first.id) : reused;
  }
}
