import { CIRCULATION_EVENTS, HOLDS_LOST } from '@carrel/circulation';
import { Database, Outbox, type Transaction } from '@carrel/core';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Transport } from '../../writing';
import { MessagingChoices } from '../messaging/messaging-choices';
import { MessagingTopic } from '../messaging/topics';
import { NoticeQueue } from '../outbox/notice-queue';

interface HoldRow {
  holdId: number;
  patronId: number;
  libraryCode: string;
}

/** HOLD and CANCEL_HOLD_ON_LOST, from the pick-up library. */
@Injectable()
export class HoldNotices implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly choices: MessagingChoices,
    private readonly queue: NoticeQueue,
  ) {}

  onModuleInit(): void {
    this.outbox.listen(CIRCULATION_EVENTS.HOLD_WAITING, 'notices', (tx, { ids }) =>
      this.tellWaiting(tx, ids),
    );
    this.outbox.listen(HOLDS_LOST, 'notices', (tx, { ids }) => this.tellLost(tx, ids));
  }

  /** A hold that nobody hears of is never picked up, so a patron who chose nothing gets a letter. */
  private async tellWaiting(tx: Transaction, ids: number[]): Promise<void> {
    const holds = await this.holdsIn(tx, 'WAITING', ids);
    const choiceOf = await this.choices.inForce(
      tx,
      MessagingTopic.HOLD,
      holds.map(({ patronId }) => patronId),
    );
    await this.queue.add(
      tx,
      holds.map(({ holdId, ...to }) => {
        const { transports } = choiceOf(to.patronId);
        return {
          ...to,
          code: 'HOLD',
          transports: transports.length > 0 ? transports : [Transport.PRINT],
          about: [{ holdId, whileWaiting: true }],
        };
      }),
    );
  }

  private async tellLost(tx: Transaction, ids: number[]): Promise<void> {
    const holds = await this.holdsIn(tx, 'CANCELLED', ids);
    await this.queue.add(
      tx,
      holds.map(({ holdId, ...to }) => ({
        ...to,
        code: 'CANCEL_HOLD_ON_LOST',
        about: [{ holdId }],
      })),
    );
  }

  private holdsIn(tx: Transaction, state: string, ids: number[]): Promise<HoldRow[]> {
    return this.db.query(
      tx,
      `SELECT id AS holdId, patron_id AS patronId, pickup_library_code AS libraryCode FROM hold
       WHERE id IN (?) AND state = ? AND patron_id IS NOT NULL ORDER BY id`,
      [ids, state],
    );
  }
}
