import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Args } from '@nestjs/graphql';
import { createHash } from 'node:crypto';
import type { Transaction } from '../context/request-context';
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

  /** Does the work for a caller's key once, and gives a repeat the id that the first one gave. */
  async once(
    tx: Transaction,
    key: string | null | undefined,
    request: unknown,
    work: () => Promise<Result<number>>,
  ): Promise<Result<number>> {
    if (!key) return work();
    const keyDigest = digestOf([tx.actor?.id, key]);
    // A repeat that arrives meanwhile waits on this row until the first commits or rolls back.
    const { affectedRows } = await this.db.execute(
      tx,
      'INSERT IGNORE INTO idempotent_request VALUES (?, ?, NULL, ?)',
      [keyDigest, digestOf(request), this.clock.now()],
    );
    if (affectedRows === 0) {
      const [first] = await this.db.query<{ result: string }>(
        tx,
        'SELECT result FROM idempotent_request WHERE key_digest = ? AND request_digest = ?',
        [keyDigest, digestOf(request)],
      );
      return first
        ? ok(Number(first.result))
        : refuse('KEY_REUSED', 'This key was used for another request.', 'idempotencyKey');
    }
    const result = await work();
    if (result.ok) {
      await this.db.execute(tx, 'UPDATE idempotent_request SET result = ? WHERE key_digest = ?', [
        String(result.value),
        keyDigest,
      ]);
    }
    return result;
  }
}
